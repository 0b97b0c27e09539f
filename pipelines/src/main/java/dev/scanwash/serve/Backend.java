package dev.scanwash.serve;

import dev.scanwash.forget.Forgetting;
import dev.scanwash.kafka.CorrectionsTopic;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.review.Lessons;
import dev.scanwash.scan.Limits;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.upload.Destination;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a server works on.
 *
 * @param queue how many uploads may wait
 * @param destinations one for each thread that passes uploads on
 * @param topic where corrections are published, if there is a broker
 */
public record Backend(
    OutcomeSummary summary,
    Lessons lessons,
    Forgetting forgetting,
    Limits limits,
    int queue,
    List<Destination> destinations,
    @Nullable CorrectionsTopic topic) {
  BeamFolder out() {
    return lessons.out();
  }
}
