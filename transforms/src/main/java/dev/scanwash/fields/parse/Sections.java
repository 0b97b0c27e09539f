package dev.scanwash.fields.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URL;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads files of {@code key = value} lines under {@code [headings]}. Nothing in them is escaped.
 */
public final class Sections {
  private Sections() {}

  /** The resource that lies beside a class. */
  public static Map<String, Map<String, String>> of(Class<?> owner, String name) {
    // Through the class, because on a cluster a library's own loader does not see the job's jar.
    URL file = requireNonNull(owner.getResource(name));
    Map<String, Map<String, String>> sections = new LinkedHashMap<>();
    Map<String, String> section = new LinkedHashMap<>();
    for (String line : Uncheck.get(() -> IOUtils.toString(file, UTF_8)).lines().toList()) {
      if (line.startsWith("[")) {
        section = new LinkedHashMap<>();
        sections.put(line.substring(1, line.length() - 1), section);
      } else if (!line.isBlank() && !line.startsWith("#")) {
        section.put(
            StringUtils.substringBefore(line, " = "), StringUtils.substringAfter(line, " = "));
      }
    }
    return sections;
  }

  /** The parts of a value between its commas. */
  public static List<String> list(Map<String, String> section, String key) {
    return List.of(StringUtils.splitByWholeSeparator(section.getOrDefault(key, ""), ", "));
  }
}
