package dev.scanwash.evaluate;

import dev.scanwash.page.clean.Cleaners;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an evaluation comes to. Its fields are those of {@code evaluation.json}. */
public interface Findings {
  /** A heading and a row for each method. */
  List<List<String>> table();

  /** The same for the fields; empty if none were judged. */
  default List<List<String>> fieldTable() {
    return List.of();
  }

  /** Sentences that go under the tables. */
  List<String> remarks();

  /** Says which model ran, where its method's name does not. */
  static Stream<String> naming(Map<String, String> models) {
    return Stream.ofNullable(models.get(Cleaners.MODEL)).map(id -> "The model is " + id + ".");
  }

  /** A table from the columns in which some row has a figure. */
  static <R> List<List<String>> tabulate(
      List<R> rows, Function<R, String> name, List<Column<R>> columns) {
    List<Column<R>> shown =
        columns.stream()
            .filter(column -> rows.stream().anyMatch(row -> column.text().apply(row) != null))
            .toList();
    List<List<String>> table = new ArrayList<>();
    table.add(Stream.concat(Stream.of("reader"), shown.stream().map(Column::heading)).toList());
    rows.forEach(
        row ->
            table.add(
                Stream.concat(
                        Stream.of(name.apply(row)),
                        shown.stream()
                            .map(column -> Objects.toString(column.text().apply(row), "")))
                    .toList()));
    return table;
  }

  /** The mean of the figures that there are. */
  static @Nullable Double mean(Stream<OptionalDouble> figures) {
    OptionalDouble mean = figures.flatMapToDouble(OptionalDouble::stream).average();
    return mean.isPresent() ? mean.getAsDouble() : null;
  }

  /** A column, whose text is null in a row that has no such figure. */
  record Column<R>(String heading, Function<R, @Nullable String> text) {
    Column(String heading, int decimals, Function<R, @Nullable Double> figure) {
      this(heading, row -> format(figure.apply(row), decimals));
    }

    private static @Nullable String format(@Nullable Double value, int decimals) {
      return value == null ? null : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
  }
}
