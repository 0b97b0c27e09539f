package dev.scanwash.kafka;

import java.io.Serializable;
import java.util.List;

/** The names of the topics. */
public record Topics(String prefix) implements Serializable {
  public String scans() {
    return prefix + ".scans";
  }

  public String results() {
    return prefix + ".results";
  }

  public String rejects() {
    return prefix + ".rejects";
  }

  public String metrics() {
    return prefix + ".metrics";
  }

  public String corrections() {
    return prefix + ".corrections";
  }

  /** Those that the job needs. The one for corrections is made when it is first used. */
  public List<String> all() {
    return List.of(scans(), results(), rejects(), metrics());
  }
}
