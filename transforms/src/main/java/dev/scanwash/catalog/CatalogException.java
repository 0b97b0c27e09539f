package dev.scanwash.catalog;

import dev.scanwash.model.core.ScanwashException;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** The database is away, full or damaged. What was asked of it may be asked again. */
public final class CatalogException extends ScanwashException {
  private static final long serialVersionUID = 1;

  CatalogException(CatalogAddress address, Throwable cause) {
    super(
        "The catalog "
            + address
            + " cannot be used ("
            + StringUtils.substringBefore(
                String.valueOf(ExceptionUtils.getRootCause(cause).getMessage()), "\n")
            + "); check that it runs or has room, and that this user may write to it.",
        cause);
  }
}
