package dev.scanwash.retrain;

import dev.scanwash.beam.JsonCoder;
import dev.scanwash.corpus.Corpus;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.ListCoder;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Redistribute;
import org.apache.beam.sdk.values.TypeDescriptor;

/**
 * The bounded job. Only names flow through it; tiles are files, so memory does not grow with them.
 */
public final class RetrainPipeline {
  private RetrainPipeline() {}

  public static Pipeline build(
      Run run, Corpus corpus, List<Input> inputs, PipelineOptions options) {
    Pipeline pipeline = Pipeline.create(options);
    pipeline
        .apply("List", Create.of(inputs).withCoder(JsonCoder.of(Input.class)))
        .apply("SpreadInputs", Redistribute.arbitrarily())
        .apply("Prepare", ParDo.of(new PrepareInputs(run, corpus)))
        .setCoder(JsonCoder.of(Run.Counts.class))
        .apply("Count", Combine.globally(RetrainPipeline::sum))
        .apply("Train", ParDo.of(new TrainCandidates(run)))
        .apply("SpreadPages", Redistribute.arbitrarily())
        .apply("Validate", ParDo.of(new ReadValidation(run)))
        .setCoder(JsonCoder.of(ReadValidation.Answer.class))
        .apply(
            "Wrap",
            MapElements.into(new TypeDescriptor<List<ReadValidation.Answer>>() {})
                .via(answer -> List.of(answer)))
        .setCoder(ListCoder.of(JsonCoder.of(ReadValidation.Answer.class)))
        .apply("Collect", Combine.globally(RetrainPipeline::join))
        .apply("Publish", ParDo.of(new Publish(run)));
    return pipeline;
  }

  private static List<ReadValidation.Answer> join(Iterable<List<ReadValidation.Answer>> lists) {
    return StreamSupport.stream(lists.spliterator(), false).flatMap(List::stream).toList();
  }

  private static Run.Counts sum(Iterable<Run.Counts> counts) {
    return StreamSupport.stream(counts.spliterator(), false)
        .reduce(Run.Counts.NONE, Run.Counts::plus);
  }
}
