package dev.scanwash.beam;

import dev.scanwash.page.clean.Tile;
import dev.scanwash.page.clean.Tiling;
import dev.scanwash.read.PageImage;
import dev.scanwash.read.PageInfo;
import dev.scanwash.read.PageTile;
import dev.scanwash.read.Settings;
import dev.scanwash.read.Steps;
import dev.scanwash.scan.Millis;
import java.util.List;

/**
 * Cuts pages into tiles. A classical cleaner works here, on the whole page, and its tiles pass the
 * generator by. So the job has one shape, and a savepoint fits it whatever the cleaner.
 */
final class TilePages extends StepFn<PageImage, PageTile> {
  private static final long serialVersionUID = 1;

  TilePages(Settings settings) {
    super(settings);
  }

  @ProcessElement
  public void process(@Element PageImage page, MultiOutputReceiver out) {
    Steps.attempt(page.info(), out.get(FAILED)::output, () -> cut(page))
        .ifPresent(tiles -> tiles.forEach(out.get(done)::output));
  }

  private List<PageTile> cut(PageImage page) {
    long start = System.nanoTime();
    List<Tile> tiles =
        page.info().usesGenerator()
            ? steps().cut(page)
            : Tiling.WIDE.cut(steps().clean(page).image());
    PageInfo info = page.info().spending(Millis.cleaning(Millis.since(start)));
    return tiles.stream()
        .map(tile -> new PageTile(tile.index() == 0 ? info : info.abridged(), tile))
        .toList();
  }
}
