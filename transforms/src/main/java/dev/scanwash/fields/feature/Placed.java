package dev.scanwash.fields.feature;

/** A feature that counts only together with a keyword. */
public enum Placed implements Feature {
  LABELLED,
  LABELLED_IN_A_TABLE,
  UNDER_THE_HEADING
}
