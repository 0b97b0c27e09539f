package dev.scanwash.page.geometry;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.layout.Evening;
import dev.scanwash.page.layout.FoundLine;
import dev.scanwash.page.layout.LineFinder;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Pyramid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Makes a page upright and level, dark on white, with text of one height and strength and only
 * paper around it. All of that follows from the lines that the finder sees.
 */
public record Straightener(LineFinder finder, Legibility reader) {
  /** A page with no text is shrunk to this, to keep the later steps quick. */
  private static final double MOST_PIXELS_WITHOUT_TEXT = 4e6;

  /** What lies outside the scan is filled with the grey that this share of it does not exceed. */
  private static final double PAPER_QUANTILE = 0.7;

  public StraightenedPage straighten(GreyImage image) {
    var scan = new Pyramid(image);
    Optional<Survey> survey = Survey.of(scan, finder);
    if (survey.isEmpty()) {
      return leftAlone(scan);
    }
    List<Sheet> sheets = Sheets.of(survey.get());

    List<StraightenedPage> pages = sheets.stream().map(sheet -> straighten(scan, sheet)).toList();
    return pages.size() == 1
        ? pages.get(0)
        : StraightenedPage.stack(
            pages,
            sheets.stream()
                .map(sheet -> sheet.outline().bounds().within(image.width(), image.height()))
                .toList());
  }

  private StraightenedPage straighten(Pyramid scan, Sheet sheet) {
    Pyramid darkOnLight = sheet.isNegative() ? scan.inverted() : scan;
    Frame frame = Frame.around(sheet.lines());
    GreyImage drawn =
        Grain.of(darkOnLight.draw(frame.toPage(), frame.width(), frame.height(), PAPER_QUANTILE))
            .removed();
    List<FoundLine> level = Perspective.level(sheet.lines(), frame.toPage());
    level.stream()
        .filter(line -> line.isNegative() != sheet.isNegative())
        .forEach(line -> DarkBands.invert(line.asText(), drawn));
    GreyImage even = Evening.of(drawn, level.stream().map(FoundLine::asText).toList());
    WayUp way = WayUp.of(even, level, frame.in(scan.bounds()).rotation() != 0, reader);
    return finish(way.righted(drawn), way.righted(even), frame.flipped(way), scan.bounds(), sheet);
  }

  /** Shrinks an upright page's large print, and masks what is not paper. */
  private StraightenedPage finish(
      GreyImage drawn, GreyImage even, Frame frame, Box scan, Sheet sheet) {
    List<TextLine> lines =
        Perspective.level(sheet.lines(), frame.toPage()).stream().map(FoundLine::asText).toList();
    List<Placement.Part> parts = new ArrayList<>();
    List<TextLine> evened = new ArrayList<>();
    for (TextLine line : lines) {
      Optional<Placement.Part> shrunk = LargePrint.shrink(line, lines, drawn, reader);
      shrunk.ifPresent(
          part -> parts.add(new Placement.Part(part.onPage(), frame.toPage().then(part.toPage()))));
      if (shrunk.isEmpty()) {
        evened.add(line);
      }
    }
    GreyImage page = parts.isEmpty() ? even : Evening.of(drawn, evened);
    return new StraightenedPage(
        sheet.outline().mapped(frame.toPage()).mask(page), frame.in(scan).with(parts, List.of()));
  }

  /** No text was found, so only a huge page is changed. */
  private static StraightenedPage leftAlone(Pyramid scan) {
    Box whole = scan.bounds();
    Pyramid.View page =
        scan.exactly(
            Math.min(1, Math.sqrt(MOST_PIXELS_WITHOUT_TEXT / whole.width() / whole.height())));
    return new StraightenedPage(
        page.image(), new Placement(whole.width(), whole.height(), 0, 0, page.fromWhole()));
  }
}
