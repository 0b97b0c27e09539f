package dev.scanwash.fields;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a document is. */
public enum Kind {
  RECEIPT,
  INVOICE,
  TICKET,
  CREDIT_NOTE,
  /** Also a pro forma invoice. */
  QUOTATION,
  /** Such as a menu, or the back of a receipt. */
  OTHER;

  /** As a field's value. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static Optional<Kind> of(@Nullable Field field) {
    return Arrays.stream(values())
        .filter(kind -> field != null && kind.id().equals(field.value()))
        .findFirst();
  }

  /** Whether taking one for the other would leave the books as they are. */
  public boolean isBookedLike(Kind other) {
    return isBooked() == other.isBooked() && (this == CREDIT_NOTE) == (other == CREDIT_NOTE);
  }

  /** Whether money has changed hands, or must. */
  public boolean isBooked() {
    return this != QUOTATION && this != OTHER;
  }
}
