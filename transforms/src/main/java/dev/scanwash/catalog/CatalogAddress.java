package dev.scanwash.catalog;

import java.io.Serializable;
import java.nio.file.Path;
import org.apache.commons.lang3.Strings;

/**
 * Where a catalog is. It holds no password, so it may be in a job's graph and in a log.
 *
 * @param location the absolute path of an SQLite file, or a JDBC URL of PostgreSQL
 */
public record CatalogAddress(String location) implements Serializable {
  private static final String POSTGRESQL = "jdbc:postgresql:";

  /** Takes what {@code --catalog} takes. */
  public static CatalogAddress of(String text) {
    if (text.startsWith(POSTGRESQL)) {
      if (text.matches("(?is).*(password=|//[^/?]*@).*")) {
        throw new IllegalArgumentException(
            "The catalog's URL may hold no password; give that in the variable PGPASSWORD, and the user as ?user=NAME.");
      }
      return new CatalogAddress(text);
    }
    String file = Strings.CS.removeStart(text, "jdbc:sqlite:");
    if (file.isEmpty() || file.startsWith("jdbc:") || file.contains("://")) {
      throw new IllegalArgumentException(
          "The catalog must be a file on this machine, or jdbc:postgresql://HOST/DATABASE?user=NAME.");
    }
    return at(Path.of(file));
  }

  public static CatalogAddress at(Path file) {
    return new CatalogAddress(file.toAbsolutePath().normalize().toString());
  }

  /** Whether several machines can use it at once. */
  public boolean isShared() {
    return location.startsWith(POSTGRESQL);
  }

  @Override
  public String toString() {
    return location;
  }
}
