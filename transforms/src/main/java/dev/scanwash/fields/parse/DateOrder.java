package dev.scanwash.fields.parse;

import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.util.Locale;

/** The orders of day, month and year in a date that is written in digits. */
public enum DateOrder {
  DMY,
  MDY,
  YMD;

  public static DateOrder of(Locale locale) {
    String pattern =
        DateTimeFormatterBuilder.getLocalizedDateTimePattern(
            FormatStyle.SHORT, null, IsoChronology.INSTANCE, locale);
    if (pattern.indexOf('d') < pattern.indexOf('M')) {
      return DMY;
    }
    return pattern.indexOf('y') < pattern.indexOf('M') ? YMD : MDY;
  }
}
