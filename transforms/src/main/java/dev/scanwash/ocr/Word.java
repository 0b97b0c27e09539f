package dev.scanwash.ocr;

import dev.scanwash.vision.Box;

/** A word that was read, with a confidence from 0 to 100. */
public record Word(String text, double confidence, Box box) {

  public Word at(Box place) {
    return new Word(text, confidence, place);
  }
}
