package dev.scanwash.page.codes;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.NotFoundException;
import com.google.zxing.PlanarYUVLuminanceSource;
import com.google.zxing.Result;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.multi.qrcode.QRCodeMultiReader;
import com.google.zxing.oned.MultiFormatOneDReader;
import dev.scanwash.codes.Code;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.page.geometry.Placement;
import dev.scanwash.page.geometry.StraightenedPage;
import dev.scanwash.page.layout.TextLine;
import dev.scanwash.vision.Box;
import dev.scanwash.vision.Homography;
import dev.scanwash.vision.Point;
import dev.scanwash.vision.Pyramid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads the codes on a straightened page, with ZXing. */
public final class CodeFinder {
  /** How far from the text a code may end, in pixels of the page. */
  private static final int BEYOND = 25 * TextLine.TEXT_HEIGHT;

  /** The share of a scan's pixels that are no lighter than its paper. */
  private static final double PAPER = 0.9;

  /** Bar codes are level on such a page, so one row of pixels in this many is tried. */
  private static final int ROW_STEP = 6;

  /** Print can pass for a bar code on one row, but not for the same one on two. */
  private static final int FEWEST_ROWS = 2;

  /**
   * ZXing gives the middles of a QR code's corner marks. Its edge lies about this share of their
   * distance further out.
   */
  private static final double QR_MARGIN = 0.15;

  private static final Map<DecodeHintType, Object> BARS =
      Map.of(
          DecodeHintType.POSSIBLE_FORMATS,
          List.of(
              BarcodeFormat.CODE_128,
              BarcodeFormat.CODE_39,
              BarcodeFormat.ITF,
              BarcodeFormat.EAN_13,
              BarcodeFormat.UPC_A));

  private CodeFinder() {}

  /**
   * The codes of a page. It was cropped to its text, so what lies above and below it in the scan is
   * searched too.
   */
  public static List<Code> find(GreyImage scan, StraightenedPage straight, int page) {
    Placement placement = straight.placement();
    GreyImage image = straight.image();
    if (!placement.sheets().isEmpty()) {
      return find(
          new Pyramid(image), Homography.IDENTITY, Box.covering(image), page, placement::inScan);
    }
    Box all = placement.toPage().apply(Box.covering(scan));
    int top = Math.min(0, Math.max(-BEYOND, all.y()));
    int bottom = Math.max(image.height(), Math.min(image.height() + BEYOND, all.bottom()));
    var area = new Box(0, top, image.width(), bottom - top);
    Homography back = placement.toPage().inverse();
    Box used = back.apply(area).within(scan.width(), scan.height());
    return find(
        new Pyramid(used.of(scan)),
        Homography.shift(used.x(), used.y()).then(placement.toPage()),
        area,
        page,
        box -> back.apply(box).within(scan.width(), scan.height()));
  }

  /** Draws and searches only those places in an area of the page that could hold a code. */
  private static List<Code> find(
      Pyramid source, Homography toPage, Box area, int page, UnaryOperator<Box> inScan) {
    Homography toSmall =
        Homography.shift(-area.x(), -area.y()).then(Homography.scale(CodePlaces.SCALE));
    Box small = toSmall.apply(area);
    List<Code> codes = new ArrayList<>();
    for (Box place :
        CodePlaces.in(source.draw(toPage.then(toSmall), small.width(), small.height(), PAPER))) {
      Box box = toSmall.inverse().apply(place);
      Homography toPlace = Homography.shift(-box.x(), -box.y());
      GreyImage drawn = source.draw(toPage.then(toPlace), box.width(), box.height(), PAPER);
      codes.addAll(find(drawn, page, found -> inScan.apply(toPlace.inverse().apply(found))));
    }
    return codes;
  }

  private static List<Code> find(GreyImage image, int page, UnaryOperator<Box> inScan) {
    var bitmap =
        new BinaryBitmap(
            new HybridBinarizer(
                new PlanarYUVLuminanceSource(
                    image.pixels(),
                    image.width(),
                    image.height(),
                    0,
                    0,
                    image.width(),
                    image.height(),
                    false)));
    Stream<Code> squares =
        squares(bitmap).stream()
            .filter(found -> found.getResultPoints().length > 0)
            .map(
                found -> {
                  Box marks = box(List.of(found));
                  return code(
                      found, page, inScan.apply(marks.grown((int) (QR_MARGIN * marks.width()))));
                });
    Stream<Code> bars =
        bars(bitmap).stream().map(rows -> code(rows.get(0), page, inScan.apply(box(rows))));
    return Stream.concat(squares, bars).toList();
  }

  private static List<Result> squares(BinaryBitmap bitmap) {
    try {
      return List.of(
          new QRCodeMultiReader().decodeMultiple(bitmap, Map.of(DecodeHintType.TRY_HARDER, true)));
    } catch (NotFoundException e) {
      return List.of();
    }
  }

  /** Each bar code, as the rows on which it was read. */
  private static List<List<Result>> bars(BinaryBitmap bitmap) {
    var reader = new MultiFormatOneDReader(BARS);
    Map<String, List<Result>> found = new LinkedHashMap<>();
    for (int y = 0; y < bitmap.getHeight(); y += ROW_STEP) {
      row(reader, bitmap, y)
          .ifPresent(
              bars -> found.computeIfAbsent(bars.getText(), unused -> new ArrayList<>()).add(bars));
    }
    return found.values().stream().filter(rows -> rows.size() >= FEWEST_ROWS).toList();
  }

  private static Optional<Result> row(MultiFormatOneDReader reader, BinaryBitmap bitmap, int y) {
    try {
      return Optional.of(reader.decodeRow(y, bitmap.getBlackRow(y, null), BARS));
    } catch (NotFoundException e) {
      return Optional.empty();
    }
  }

  private static Box box(List<Result> found) {
    return Box.around(
        found.stream()
            .flatMap(result -> Arrays.stream(result.getResultPoints()))
            .map(point -> new Point(point.getX(), point.getY()))
            .toList());
  }

  private static Code code(Result found, int page, Box box) {
    return new Code(found.getBarcodeFormat().name(), found.getText(), page, box);
  }
}
