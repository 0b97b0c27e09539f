package dev.scanwash.read;

import dev.scanwash.codes.Code;
import dev.scanwash.fields.layout.Row;
import dev.scanwash.ocr.Reading;
import dev.scanwash.page.geometry.Placement;
import dev.scanwash.vision.Box;
import java.util.ArrayList;
import java.util.List;

/**
 * What one page has of one receipt.
 *
 * @param box in the scan
 * @param firstWord where its words start among those of the page
 */
record ReceiptPart(PageReport report, Reading reading, Box box, int firstWord) {
  /** A page's sheets lie one below the other, so the order of its words stays. */
  static List<ReceiptPart> of(PageReport report) {
    Placement placement = report.info().placement();
    if (placement.sheets().isEmpty()) {
      var whole = new Box(0, 0, placement.width(), placement.height());
      return List.of(new ReceiptPart(report, report.reading(), whole, 0));
    }
    List<ReceiptPart> parts = new ArrayList<>();
    int firstWord = 0;
    for (Placement.Sheet sheet : placement.sheets()) {
      var reading =
          new Reading(
              report.reading().rows().stream()
                  .filter(row -> sheet.onPage().contains(row.get(0).box().centre()))
                  .toList());
      parts.add(new ReceiptPart(report, reading, sheet.inScan(), firstWord));
      firstWord += reading.words().size();
    }
    return parts;
  }

  int page() {
    return report.info().number();
  }

  List<Row> rows() {
    return Row.of(reading, page(), report.info().placement()::inScan, report.rereadings());
  }

  List<Code> codes() {
    return report.info().content().codes().stream()
        .filter(code -> box.contains(code.box().centre()))
        .toList();
  }

  List<Box> unread() {
    Placement placement = report.info().placement();
    return report.unread().stream()
        .filter(
            line ->
                placement.sheets().stream()
                    .allMatch(
                        sheet ->
                            sheet.inScan().equals(box) == sheet.onPage().contains(line.centre())))
        .toList();
  }

  boolean otherScript() {
    return report.reading().hasForeignText();
  }
}
