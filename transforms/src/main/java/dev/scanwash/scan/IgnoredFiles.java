package dev.scanwash.scan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of a folder that are passed over. Any other may be an expense, and gets an outcome. */
final class IgnoredFiles {
  private static final String SCAN =
      "(?:jpe?g|png|tiff?|hei[cf]|avif|webp|bmp|gif|p[bgpn]m|jp2|pdf)";

  private static final Pattern LABEL =
      Pattern.compile("(?is).*\\.(gt\\.txt|boxes\\.tsv|fields\\.json)");

  private static final Pattern OWN_OUTPUT =
      Pattern.compile(
          "(?is).*\\."
              + SCAN
              + "\\.(txt|json|hocr)|.*\\.(error\\.json|corrections\\.jsonl|readings\\.jsonl)|(summary|items)\\.csv|summary\\.xlsx|report\\.html|evaluation\\.json|reviews\\.ndjson");

  private static final Pattern UNFINISHED =
      Pattern.compile("(?is).*\\.(tmp|part|partial|crdownload|download|filepart)");

  /**
   * Hidden files, an editor's locks and backups, and what file browsers and photo programs leave.
   */
  private static final Pattern LITTER =
      Pattern.compile(
          "(?is)(\\.|~\\$).*|.*(~|\\.xmp|\\.aae|:Zone\\.Identifier)|(eh)?thumbs\\.db|desktop\\.ini|Icon\\r");

  /** Another tool's label, such as a.words.txt, which is one only beside a scan of that name. */
  private static final Pattern OTHER_LABEL = Pattern.compile("(?s).+\\.[a-z]+\\.(txt|tsv|json)");

  private IgnoredFiles() {}

  static boolean include(Path file) {
    return Stream.of(LABEL, OWN_OUTPUT, UNFINISHED, LITTER)
            .anyMatch(kind -> kind.matcher(String.valueOf(file.getFileName())).matches())
        || labelsAScan(file);
  }

  static boolean isSidecar(Path file) {
    return LABEL.matcher(file.toString()).matches();
  }

  private static boolean labelsAScan(Path file) {
    if (!OTHER_LABEL.matcher(String.valueOf(file.getFileName())).matches()) {
      return false;
    }
    Path bare = Names.withEnding(file, false, "");
    return Stream.of(".jpg", ".jpeg", ".png", ".tif", ".pdf")
        .anyMatch(ending -> Files.exists(Names.withEnding(bare, false, ending)));
  }
}
