package dev.scanwash.page.geometry;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import java.util.List;
import java.util.function.Predicate;

/**
 * How a straightened page lies in its scan.
 *
 * @param width of the scan, as a viewer shows it
 * @param rotation clockwise quarter turns that made it upright, in degrees
 * @param skew the clockwise slant that the text had after those, in degrees
 * @param parts of the page that were mapped in another way; a later one lies over an earlier one
 * @param sheets the separate receipts on the page, in reading order; empty if there is only one
 */
public record Placement(
    int width,
    int height,
    int rotation,
    double skew,
    Homography toPage,
    List<Part> parts,
    List<Sheet> sheets) {
  /** A region of the page, and the mapping from the scan that it was drawn with. */
  public record Part(Box onPage, Homography toPage) {}

  /** One of several receipts. */
  public record Sheet(Box onPage, Box inScan) {}

  /** A stored placement may lack the lists. */
  public Placement {
    parts = requireNonNullElse(parts, List.of());
    sheets = requireNonNullElse(sheets, List.of());
  }

  public Placement(int width, int height, int rotation, double skew, Homography toPage) {
    this(width, height, rotation, skew, toPage, List.of(), List.of());
  }

  Placement with(List<Part> ownParts, List<Sheet> ownSheets) {
    return new Placement(width, height, rotation, skew, toPage, ownParts, ownSheets);
  }

  /** Where a box of the page lies in the scan. */
  public Box inScan(Box onPage) {
    return mapping(part -> part.onPage.contains(onPage.centre()))
        .inverse()
        .apply(onPage)
        .within(width, height);
  }

  /** The mapping that took a point of the scan onto the page. */
  public Homography toPageAt(Point inScan) {
    return mapping(part -> part.onPage.contains(part.toPage.apply(inScan)));
  }

  /** Where a box of the scan lies on the page. */
  public Box onPage(Box inScan) {
    return toPageAt(inScan.centre()).apply(inScan);
  }

  private Homography mapping(Predicate<Part> holds) {
    return parts.stream()
        .filter(holds)
        .reduce((under, over) -> over)
        .map(Part::toPage)
        .orElse(toPage);
  }
}
