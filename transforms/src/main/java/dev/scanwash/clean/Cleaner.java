package dev.scanwash.clean;

import dev.scanwash.model.GreyImage;

/** Makes a straightened page easier to read, and keeps its size. */
@FunctionalInterface
public interface Cleaner {
  GreyImage clean(GreyImage page);
}
