package dev.scanwash.beam;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.scanwash.fields.Extraction;
import dev.scanwash.scan.Origin;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.Result;
import dev.scanwash.score.Drift;
import dev.scanwash.score.Tally;
import dev.scanwash.score.WindowMetrics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.state.StateSpec;
import org.apache.beam.sdk.state.StateSpecs;
import org.apache.beam.sdk.state.TimeDomain;
import org.apache.beam.sdk.state.Timer;
import org.apache.beam.sdk.state.TimerSpec;
import org.apache.beam.sdk.state.TimerSpecs;
import org.apache.beam.sdk.state.ValueState;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.WithKeys;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.jspecify.annotations.Nullable;

/**
 * Sums outcomes for each model and window. Windows close on the workers' clock, because a quiet
 * topic or an idle partition would hold a watermark back for ever.
 */
public final class SumWindows extends PTransform<PCollection<Outcome>, PCollection<WindowMetrics>> {
  private static final long serialVersionUID = 1;

  private final long lengthMillis;

  private SumWindows(long lengthMillis) {
    this.lengthMillis = lengthMillis;
  }

  public static SumWindows of(Duration length) {
    return new SumWindows(Math.max(1, length.toMillis()));
  }

  @Override
  public PCollection<WindowMetrics> expand(PCollection<Outcome> outcomes) {
    return outcomes
        .apply("Key", WithKeys.of((Outcome outcome) -> modelOf(outcome)))
        .setCoder(KvCoder.of(StringUtf8Coder.of(), JsonCoder.of(Outcome.class)))
        .apply("Sum", ParDo.of(new Sum(lengthMillis)))
        .setCoder(JsonCoder.of(WindowMetrics.class));
  }

  /** A repeat comes back from the output folder, and an earlier model may have read it. */
  private static String modelOf(Outcome outcome) {
    return outcome.result() != null
        ? outcome.result().model()
        : outcome.scanInfo().cleaner().name();
  }

  /** Adds each outcome to its window, and to the counters that monitoring scrapes. */
  static final class Sum extends DoFn<KV<String, Outcome>, WindowMetrics> {
    private static final long serialVersionUID = 1;

    private final long lengthMillis;

    @StateId("sum")
    final StateSpec<ValueState<WindowSum>> sumSpec =
        StateSpecs.value(JsonCoder.of(WindowSum.class));

    /** It outlives the windows. A newly promoted model starts its own. */
    @StateId("drift")
    final StateSpec<ValueState<Drift>> driftSpec = StateSpecs.value(JsonCoder.of(Drift.class));

    @TimerId("end")
    final TimerSpec endSpec = TimerSpecs.timer(TimeDomain.PROCESSING_TIME);

    Sum(long lengthMillis) {
      this.lengthMillis = lengthMillis;
    }

    @ProcessElement
    public void process(
        @Element KV<String, Outcome> element,
        @StateId("sum") ValueState<WindowSum> state,
        @StateId("drift") ValueState<Drift> drift,
        @TimerId("end") Timer end) {
      long now = end.getCurrentRelativeTime().getMillis();
      WindowSum sum = state.read();
      if (sum == null) {
        sum =
            WindowSum.empty(
                element.getKey(), (Math.floorDiv(now, lengthMillis) + 1) * lengthMillis);
        end.offset(org.joda.time.Duration.millis(sum.end() - now)).setRelative();
      }
      Outcome outcome = element.getValue();
      Origin origin = outcome.scanInfo().origin();
      long latency = origin == null ? 0 : Math.max(0, now - origin.sent());
      state.write(sum.plus(outcome, latency));
      count(outcome, latency);
      drift.write(follow(requireNonNullElse(drift.read(), Drift.NONE), outcome.result()));
    }

    @OnTimer("end")
    public void close(
        @StateId("sum") ValueState<WindowSum> state,
        @StateId("drift") ValueState<Drift> drift,
        OutputReceiver<WindowMetrics> out) {
      out.output(
          requireNonNull(state.read())
              .metrics(lengthMillis, requireNonNullElse(drift.read(), Drift.NONE)));
      state.clear();
    }

    private static Drift follow(Drift before, @Nullable Result result) {
      if (result == null) {
        return before;
      }
      Drift after =
          (result.review() == null
                  ? before
                  : before.plusTotal(
                      result.extractions().stream().noneMatch(Extraction::doubtsTotal)))
              .plusConfidence(result.confidence());
      Metrics.counter("scanwash", "drifting").inc(after.falls().isEmpty() ? 0 : 1);
      return after;
    }

    /**
     * Beam's counters have no labels, so each is counted again under a name that holds the model.
     */
    private static void count(Outcome outcome, long latency) {
      Result result = outcome.result();
      Tally tally =
          result == null || result.metrics() == null ? Tally.NONE : result.metrics().counts();
      Map<String, Long> counts = new HashMap<>();
      counts.put("scans", result == null ? 0L : 1L);
      counts.put("rejects", result == null ? 1L : 0L);
      counts.put("pages", result == null ? 0L : result.pages().size());
      counts.put("confidence_sum", result == null ? 0L : Math.round(result.confidence()));
      counts.put("latency_millis_sum", latency);
      counts.put("reviews", result != null && result.needsReview() ? 1L : 0L);
      counts.put("expired", outcome.scanInfo().expired());
      counts.put("characters", tally.characters());
      counts.put("edits", tally.edits());
      counts.put("words", tally.words());
      counts.put("words_right", tally.matched());
      for (String prefix : List.of("", "model_" + modelOf(outcome) + "_")) {
        counts.forEach((name, amount) -> Metrics.counter("scanwash", prefix + name).inc(amount));
      }
    }
  }
}
