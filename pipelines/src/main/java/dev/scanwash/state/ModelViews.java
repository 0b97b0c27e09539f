package dev.scanwash.state;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.bundle.ModelStore;
import dev.scanwash.model.bundle.StoreEvent;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.report.Terminal;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the model store and the runs' records say, as values and as text. */
public record ModelViews(StateFolder state) {
  /** Of a run's pages, this many of the worst and of the best are printed. */
  private static final int SHOWN = 5;

  /**
   * A stored model.
   *
   * @param card absent if its file is damaged
   * @param gate the verdict of the last run that made or judged it
   * @param errors its own and those of the model that was live then, on that run's pages
   */
  public record Model(
      String id,
      boolean live,
      Bundle.@Nullable Card card,
      RunRecord.@Nullable Verdict gate,
      RunRecord.@Nullable Errors errors) {}

  /** A model or a run, with all that is known of it. */
  public record Details(@Nullable Model model, @Nullable RunRecord run, List<StoreEvent> changes) {}

  /** One line of the history, which is a run or a change of the live model. */
  public record Happening(
      String time, String what, @Nullable String model, String by, String reason) {}

  /** Oldest first. */
  public List<Model> list() throws IOException {
    ModelStore store = state.models();
    String live = store.live().id();
    Map<String, RunRecord> runs = state.runs().byCandidate();
    List<Model> models = new ArrayList<>();
    for (String id : Stream.concat(store.ids().stream(), Stream.of(live)).distinct().toList()) {
      RunRecord run = runs.get(id);
      models.add(
          new Model(
              id,
              id.equals(live),
              cardOf(id),
              run == null ? null : run.verdictOnCandidate(),
              run == null ? null : run.errors()));
    }
    models.sort(comparing(model -> model.card == null ? "" : model.card.created()));
    return models;
  }

  private Bundle.@Nullable Card cardOf(String id) throws IOException {
    try {
      return state.models().get(id).card();
    } catch (ScanwashException e) {
      return null;
    }
  }

  /** Of a model, or without one of the latest run. */
  public Details show(@Nullable String id) throws IOException {
    RunRecord run =
        id == null ? state.runs().latest().orElse(null) : state.runs().byCandidate().get(id);
    String shown = id == null && run != null ? run.candidate() : id;
    Model model = list().stream().filter(each -> each.id.equals(shown)).findFirst().orElse(null);
    if (run == null && model == null) {
      throw new ScanwashException(
          id == null
              ? "No run is recorded in " + state.shared() + "; name a model."
              : "There is no model "
                  + id
                  + " in "
                  + state.shared()
                  + "; see scanwash models list.");
    }
    return new Details(
        model,
        run,
        state.models().log().stream()
            .filter(event -> event.from().equals(shown) || event.to().equals(shown))
            .toList());
  }

  /** Oldest first. */
  public List<Happening> history() throws IOException {
    return Stream.concat(
            state.runs().all().stream()
                .map(
                    run ->
                        new Happening(
                            run.started(),
                            "run: " + run.verdict(),
                            run.candidate(),
                            "retrain",
                            run.reason())),
            state.models().log().stream().map(ModelViews::happening))
        .sorted(comparing(each -> Instant.parse(each.time)))
        .toList();
  }

  private static Happening happening(StoreEvent event) {
    return new Happening(
        event.time(),
        event.action() + " from " + event.from(),
        event.to(),
        event.by(),
        event.reason());
  }

  public static String describeModels(List<Model> models) {
    return table(
        List.of("", "id", "created", "stages", "parent", "CER", "gate", "data"),
        models.stream().map(ModelViews::row));
  }

  private static List<String> row(Model model) {
    Bundle.Card card = model.card;
    return card == null
        ? List.of("", model.id, "", "", "", "", "", "damaged")
        : List.of(
            model.live ? "*" : "",
            model.id,
            toSeconds(card.created()),
            card.stages(),
            requireNonNullElse(card.parent(), ""),
            errors(model, card),
            Objects.toString(model.gate, ""),
            card.data());
  }

  /** A figure stands only beside the parent's from the same pages. */
  private static String errors(Model model, Bundle.Card card) {
    Double parent =
        model.errors != null
            ? Double.valueOf(model.errors.parent())
            : card.scores().get("parentCer");
    Double own =
        model.errors != null ? Double.valueOf(model.errors.candidate()) : card.scores().get("cer");
    return parent == null || own == null
        ? ""
        : Terminal.figure(parent) + "->" + Terminal.figure(own);
  }

  public static String describeHistory(List<Happening> all) {
    return table(
        List.of("time", "what", "model", "by", "reason"),
        all.stream()
            .map(
                each ->
                    List.of(
                        toSeconds(each.time),
                        each.what,
                        requireNonNullElse(each.model, ""),
                        each.by,
                        each.reason)));
  }

  public static String describe(Details details) {
    return Stream.of(
            Stream.ofNullable(details.model).map(model -> describeModels(List.of(model))),
            Stream.ofNullable(details.run).flatMap(ModelViews::describe),
            Stream.of(details.changes)
                .filter(all -> !all.isEmpty())
                .map(all -> describeHistory(all.stream().map(ModelViews::happening).toList())))
        .flatMap(parts -> parts)
        .collect(joining("\n\n"));
  }

  private static Stream<String> describe(RunRecord run) {
    String used =
        run.inputs().entrySet().stream()
            .map(role -> role.getValue().size() + " " + role.getKey())
            .collect(joining(", "));
    List<String> parts = new ArrayList<>();
    parts.add(
        "The run of "
            + toSeconds(run.started())
            + " from model "
            + run.parent()
            + ": "
            + run.verdict()
            + ". "
            + Terminal.safe(run.reason())
            + "\nIts files: "
            + (used.isEmpty() ? "none" : used)
            + ".");
    if (!run.evidence().isEmpty()) {
      parts.add(Terminal.table(run.evidence()));
    }
    List<RunRecord.PageChange> pages = run.pages();
    if (!pages.isEmpty()) {
      long worse =
          pages.stream().filter(page -> page.candidate().errors() > page.parent().errors()).count();
      long better =
          pages.stream().filter(page -> page.candidate().errors() < page.parent().errors()).count();
      Stream<List<String>> rows =
          IntStream.range(0, pages.size())
              .filter(i -> i < SHOWN || i >= pages.size() - SHOWN || changesAField(pages.get(i)))
              .mapToObj(i -> row(pages.get(i)));
      parts.add(
          "Of "
              + pages.size()
              + " pages, "
              + better
              + " got better and "
              + worse
              + " worse. These changed most, or in a field:\n"
              + table(List.of("page", "wrong characters (%)", "total", "date"), rows));
    }
    return parts.stream();
  }

  private static boolean changesAField(RunRecord.PageChange page) {
    return !page.parent().total().equals(page.candidate().total())
        || !page.parent().date().equals(page.candidate().date());
  }

  private static List<String> row(RunRecord.PageChange page) {
    Stream<Function<RunRecord.Reading, String>> cells =
        Stream.of(
            reading -> Terminal.figure(reading.errors()),
            RunRecord.Reading::total,
            RunRecord.Reading::date);
    return Stream.concat(
            Stream.of(page.page()),
            cells.map(
                cell -> Terminal.change(cell.apply(page.parent()), cell.apply(page.candidate()))))
        .toList();
  }

  private static String table(List<String> heading, Stream<List<String>> rows) {
    return Terminal.table(
        Stream.concat(
                Stream.of(heading), rows.map(row -> row.stream().map(Terminal::safe).toList()))
            .toList());
  }

  private static String toSeconds(String instant) {
    return instant.replaceFirst("\\.\\d+", "");
  }
}
