package dev.scanwash.vision;

/** A position in pixels, from the top left corner of an image. */
public record Point(double x, double y) {}
