package dev.scanwash.read;

import dev.scanwash.geometry.Placement;
import dev.scanwash.scan.Millis;
import dev.scanwash.scan.Ticket;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a page.
 *
 * @param number counts from 1
 * @param bounds of the page's image at this stage
 * @param damage what the model saw on it, if the model has a classifier
 */
public record PageInfo(
    Ticket ticket,
    int number,
    Box bounds,
    Placement placement,
    Millis millis,
    @Nullable String damage) {
  /** The page of a scan that failed before it had an image. */
  public static PageInfo blank(Ticket ticket, int number) {
    return new PageInfo(
        ticket,
        number,
        new Box(0, 0, 0, 0),
        new Placement(0, 0, 0, 0, Homography.IDENTITY),
        Millis.NONE,
        null);
  }

  public PageInfo spending(Millis more) {
    return new PageInfo(ticket, number, bounds, placement, millis.plus(more), damage);
  }

  public PageInfo withDamage(@Nullable String kind) {
    return new PageInfo(ticket, number, bounds, placement, millis, kind);
  }

  /** For all tiles but the first, which speaks for the page. */
  public PageInfo abridged() {
    return new PageInfo(ticket.withoutTruth(), number, bounds, placement, Millis.NONE, damage);
  }

  public String key() {
    return ticket.key() + "/" + number;
  }
}
