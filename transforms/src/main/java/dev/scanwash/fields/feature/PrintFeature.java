package dev.scanwash.fields.feature;

/** How well and how often a value is printed. Several topics have these. */
public enum PrintFeature implements Feature {
  SECOND_ENGINE_AGREES,
  SECOND_ENGINE_DISAGREES,
  CONFIDENCE_BELOW_98,
  CONFIDENCE_BELOW_90,
  CONFIDENCE_BELOW_60,
  NOT_READ_ANYWHERE,
  PRINTED_IN_TWO_ROWS,
  PRINTED_IN_THREE_ROWS
}
