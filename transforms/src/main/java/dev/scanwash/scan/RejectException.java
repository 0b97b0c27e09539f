package dev.scanwash.scan;

import dev.scanwash.model.core.ScanwashException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Thrown when a scan cannot be read. The message is a sentence that says what to do. */
public final class RejectException extends ScanwashException {
  private static final long serialVersionUID = 1;

  /** Why a scan was rejected. The ids are stable. */
  public enum Code {
    EMPTY,
    NOT_AN_IMAGE,
    UNSUPPORTED_FORMAT,
    TRUNCATED,
    DAMAGED,
    ENCRYPTED,
    TOO_MANY_BYTES,
    TOO_MANY_PIXELS,
    TOO_MANY_PAGES,
    LANGUAGE,
    ENGINE,
    BAD_ID,
    BAD_URI,
    UNREADABLE_FILE,
    TIMEOUT,
    CRASHED,
    EXPIRED,
    FORGOTTEN,
    INCOMPLETE,
    INTERNAL;

    /** The code as it appears in a reject, such as {@code not-an-image}. */
    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final Code code;

  public RejectException(Code code, String message) {
    this(code, message, null);
  }

  public RejectException(Code code, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.code = code;
  }

  public Code code() {
    return code;
  }

  /** Says which page it was, when there are several. */
  public RejectException onPage(int page, int pages) {
    return pages == 1
        ? this
        : new RejectException(
            code, "Page " + page + " of " + pages + ": " + getMessage(), getCause());
  }
}
