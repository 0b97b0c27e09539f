package dev.scanwash.fields.parse;

import java.time.LocalDate;
import java.time.chrono.JapaneseChronology;
import java.time.chrono.JapaneseEra;
import java.time.chrono.MinguoChronology;
import java.time.chrono.ThaiBuddhistChronology;
import java.util.OptionalInt;

/** A count of years that some country's receipts use beside the common one. */
public enum Era {
  COMMON(LocalDate.of(1, 1, 1)),
  HEISEI(LocalDate.from(JapaneseChronology.INSTANCE.date(JapaneseEra.HEISEI, 1, 12, 31))),
  REIWA(LocalDate.from(JapaneseChronology.INSTANCE.date(JapaneseEra.REIWA, 1, 12, 31))),
  MINGUO(LocalDate.from(MinguoChronology.INSTANCE.date(1, 12, 31))),
  BUDDHIST(LocalDate.from(ThaiBuddhistChronology.INSTANCE.date(1, 12, 31)));

  /** Two digits below this are a year of this century, and from the next on of the last. */
  private static final int CENTURY_ENDS = 50;

  private static final int CENTURY_STARTS = 90;

  /** Reiwa's year 12 is 2030, and 2012 is long past. Thailand's year 2555 is 2012 too. */
  private static final int LATEST_REIWA = 12;

  private static final int BUDDHIST_CENTURY = 2500;

  private final int yearsBefore;

  Era(LocalDate inFirstYear) {
    yearsBefore = inFirstYear.getYear() - 1;
  }

  /** The era that a letter or a word before a year names. */
  static Era named(String name) {
    return name.matches("R.*|令和") ? REIWA : HEISEI;
  }

  /** The year that some digits mean after this era's name. */
  int yearAfterName(String digits) {
    return yearsBefore + Integer.parseInt(digits);
  }

  /** The year that some digits mean in a country of this era, if a receipt can be from then. */
  OptionalInt year(String digits) {
    int written = Integer.parseInt(digits);
    int year =
        switch (digits.length()) {
          case 4 -> written > BUDDHIST_CENTURY ? BUDDHIST.yearsBefore + written : written;
          case 3 -> this == MINGUO ? yearsBefore + written : 0;
          default -> ofTwoDigits(written, digits.length());
        };
    return year >= 1900 + CENTURY_STARTS && year < 2000 + CENTURY_ENDS
        ? OptionalInt.of(year)
        : OptionalInt.empty();
  }

  private int ofTwoDigits(int written, int length) {
    if (this == REIWA && written >= 1 && written <= LATEST_REIWA) {
      return yearsBefore + written;
    }
    if (this == BUDDHIST && written >= CENTURY_ENDS) {
      return yearsBefore + BUDDHIST_CENTURY + written;
    }
    return length < 2 ? 0 : written + (written < CENTURY_ENDS ? 2000 : 1900);
  }
}
