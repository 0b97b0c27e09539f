package dev.scanwash.scan;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.scanwash.vision.Box;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a person decided about one receipt.
 *
 * @param sha256 of the scan that they saw
 * @param time an ISO-8601 instant
 * @param receipt which of the scan's is at its place now, counting from 1; 0 if none is
 * @param fields the values that they changed; null removes a field, and none approves the row
 * @param seen the row's values before that
 * @param by the name of their token
 * @param place absent only if an earlier release stored it
 */
public record Correction(
    int format,
    String sha256,
    String time,
    int receipt,
    @JsonInclude(content = JsonInclude.Include.ALWAYS) Map<String, @Nullable String> fields,
    Map<String, String> seen,
    @Nullable String by,
    @Nullable Place place) {
  public static final int FORMAT = 1;

  /** Where a receipt is in its scan. It has no box if it is the scan's only one. */
  public record Place(int page, @Nullable Integer lastPage, @Nullable Box box) {
    /** Of each of a result's receipts. */
    public static List<Place> in(Result result) {
      return result.receipts() == null
          ? List.of(new Place(1, null, null))
          : result.receipts().stream()
              .map(each -> new Place(each.page(), each.lastPage(), each.box()))
              .toList();
    }

    /** Two readings never find quite the same box, so it is enough that most of each is shared. */
    boolean isSameAs(Place other) {
      if (page != other.page || !Objects.equals(lastPage, other.lastPage)) {
        return false;
      }
      if (box == null || other.box == null) {
        return box == null && other.box == null;
      }
      long width =
          (long) Math.min(box.right(), other.box.right()) - Math.max(box.x(), other.box.x());
      long height =
          (long) Math.min(box.bottom(), other.box.bottom()) - Math.max(box.y(), other.box.y());
      return box.overlaps(other.box) && 2 * width * height > Math.max(area(box), area(other.box));
    }

    private static long area(Box box) {
      return (long) box.width() * box.height();
    }
  }

  /** The same, numbered by a reading. One without a place takes that of its number there. */
  public Correction placedIn(Result reading) {
    List<Place> places = Place.in(reading);
    Place own =
        place == null && receipt >= 1 && receipt <= places.size() ? places.get(receipt - 1) : place;
    List<Integer> found =
        IntStream.range(0, places.size())
            .filter(i -> own != null && own.isSameAs(places.get(i)))
            .boxed()
            .toList();
    int number = found.size() == 1 ? found.get(0) + 1 : places.indexOf(own) + 1;
    return new Correction(format, sha256, time, number, fields, seen, by, own);
  }
}
