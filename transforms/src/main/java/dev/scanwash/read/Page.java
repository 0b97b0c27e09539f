package dev.scanwash.read;

import dev.scanwash.model.GreyImage;

/** A page on its way through the steps. */
public record Page(PageInfo info, GreyImage image) {}
