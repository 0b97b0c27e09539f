package dev.scanwash.kafka;

import java.io.Serializable;
import java.util.List;

/** The names of the four topics. */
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

  public List<String> all() {
    return List.of(scans(), results(), rejects(), metrics());
  }
}
