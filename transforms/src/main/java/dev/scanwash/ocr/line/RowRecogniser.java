package dev.scanwash.ocr.line;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Reading;
import dev.scanwash.ocr.Word;
import dev.scanwash.page.layout.Rows;
import dev.scanwash.page.layout.TextLine;
import java.util.List;

/** A recogniser that can also cut its own lines out of a page. */
public interface RowRecogniser extends LineRecogniser, AutoCloseable {
  /** The words of some lines that stand side by side, with their boxes on the page. */
  List<Word> readRow(List<TextLine> row, GreyImage page);

  /** Reads some lines of a page, row by row. */
  default Reading readPage(List<TextLine> lines, GreyImage page) {
    return filter().tidy(Rows.of(lines).stream().map(row -> readRow(row, page)).toList(), page);
  }

  /** What suits the errors that it makes. */
  WordFilter filter();

  @Override
  void close();
}
