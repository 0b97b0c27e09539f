package dev.scanwash.fields.feature;

/** The weights that every topic has. All but the first calibrate a winner's log odds. */
public enum Constant implements Feature {
  NONE_OF_THESE,
  CALIBRATION_SLOPE,
  CALIBRATION_OFFSET,

  /** What its log odds gain if the longer values that start with it would do too. */
  CALIBRATION_LONGER_VALUES
}
