package dev.scanwash.it;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.ScanEntry;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.output.Draft;
import dev.scanwash.page.geometry.Placement;
import dev.scanwash.read.Assembly;
import dev.scanwash.read.PageInfo;
import dev.scanwash.read.PageReport;
import dev.scanwash.read.ResultOptions;
import dev.scanwash.scan.CleanerId;
import dev.scanwash.scan.Filing;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.Millis;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Drafts of scans whose words are given, and whose fields are then found as usual. */
final class MadeUp {
  private static final int WIDTH = 400;
  private static final int HEIGHT = 600;

  private MadeUp() {}

  /** Rows are parted by a bar. The scan's bytes are its text. */
  static Draft draft(String id, String rows, Metadata metadata) {
    return draft(
        ScanInfo.of(id, null, null, null)
            .withMetadata(metadata)
            .opened(Sha256.of(rows), 1, CleanerId.of("none")),
        Map.of(0, rows));
  }

  /** A sheet with a receipt in each of some columns, which are found in the order of the map. */
  static Draft draft(ScanInfo scan, Map<Integer, String> columns) {
    List<List<Word>> rows = new ArrayList<>();
    List<Placement.Sheet> sheets = new ArrayList<>();
    columns.forEach(
        (column, text) -> {
          var box = new Box(column * WIDTH, 0, WIDTH, HEIGHT);
          sheets.add(new Placement.Sheet(box, box));
          String[] lines = text.split("\\|");
          for (int row = 0; row < lines.length; row++) {
            List<Word> words = new ArrayList<>();
            int x = box.x() + 10;
            for (String word : lines[row].split(" ")) {
              words.add(new Word(word, 99, new Box(x, 10 + 30 * row, 12 * word.length(), 20)));
              x += 12 * word.length() + 12;
            }
            rows.add(words);
          }
        });
    var placement =
        new Placement(
            2 * WIDTH,
            HEIGHT,
            0,
            0,
            Homography.IDENTITY,
            List.of(),
            sheets.size() > 1 ? sheets : List.of());
    var page =
        new PageInfo(
            scan, 1, new Box(0, 0, 2 * WIDTH, HEIGHT), placement, Millis.NONE, null, null, null);
    return Assembly.of(
        List.of(
            new PageReport(page, new Reading(rows), "made-up", null, List.of(), List.of(), true)),
        ResultOptions.DEFAULT,
        true);
  }

  /** Enters rows without files, which is quick. */
  static void enter(Catalog catalog, List<Result> results) throws IOException {
    catalog.update(
        records -> {
          for (Result result : results) {
            long time = records.tick();
            records.scans().enter(ScanEntry.of(result), time);
            records.decisions().file(result.filed(new Filing(time, 0, "", null)), time);
          }
        });
  }
}
