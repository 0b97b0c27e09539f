package dev.scanwash.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.model.core.Json;
import dev.scanwash.output.index.IndexEntry;
import dev.scanwash.scan.Correction;
import dev.scanwash.scan.Filing;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * The files of one scan. Its JSON is written last and deleted first, so where that is, the other
 * files are whole and its own.
 *
 * @param stem how their names start: the scan's id, or its place under {@code replaced/}
 */
record ScanFiles(BeamFolder folder, String stem) {
  private static final String TEXT = ".txt";
  private static final String PDF = ".pdf";
  private static final String HOCR = ".hocr";

  static ScanFiles replaced(BeamFolder folder, String id, String sha256) {
    return new ScanFiles(folder, OutputFolder.replacedStem(id, sha256));
  }

  String resultName() {
    return stem + OutputFolder.RESULT;
  }

  String rejectName() {
    return stem + OutputFolder.REJECT;
  }

  Optional<Result> result() throws IOException {
    return parse(resultName(), Result.class)
        .filter(result -> result.pages() != null && result.id() != null && result.sha256() != null);
  }

  Optional<Reject> reject() throws IOException {
    return parse(rejectName(), Reject.class)
        .filter(reject -> reject.code() != null && reject.id() != null);
  }

  private <T> Optional<T> parse(String name, Class<T> type) throws IOException {
    Optional<byte[]> file = folder.read(name);
    try {
      return file.isEmpty() ? Optional.empty() : Optional.of(Json.read(file.get(), type));
    } catch (IOException e) {
      return Optional.empty(); // The file is not scanwash's.
    }
  }

  String correctionsName() {
    return stem + OutputFolder.CORRECTIONS;
  }

  /** A result of these files, with the corrections that stand beside it. */
  Result withCorrections(Result result) throws IOException {
    return result.edit().corrections(corrections(folder.read(correctionsName()), result)).done();
  }

  /** A line that is damaged, or is about another scan that had this name, does not count. */
  List<Correction> corrections(Optional<byte[]> file, Result result) {
    List<Correction> all = new ArrayList<>();
    for (String line : new String(file.orElse(new byte[0]), UTF_8).strip().lines().toList()) {
      try {
        all.add(Json.read(line.getBytes(UTF_8), Correction.class));
      } catch (IOException e) {
        LoggerFactory.getLogger(ScanFiles.class)
            .error("A line of {} is damaged, and is passed over", correctionsName(), e);
      }
    }
    return all.stream()
        .filter(
            each ->
                result.sha256().equals(each.sha256())
                    && each.fields() != null
                    && each.seen() != null)
        .toList();
  }

  IndexEntry entryFor(Result result) throws IOException {
    return IndexEntry.of(resultName(), withCorrections(result));
  }

  /** Copies what a new reading of the same bytes does not make again. */
  void copyHistory(ScanFiles target) throws IOException {
    copy(OutputFolder.READINGS, target);
    copy(OutputFolder.CORRECTIONS, target);
  }

  /** Writes all but the JSON. */
  void writeContent(Result result, Draft draft, OutputFolder formats) throws IOException {
    var waiting = WaitingPictures.in(folder);
    List<Draft.Page> pages = draft.pages();
    for (Draft.Page page : pages) {
      Optional<Pictures> pictures = waiting.get(draft.outcome().scanInfo(), page.number());
      if (pictures.isPresent()) {
        put(OutputFolder.beforeName(stem, page.number()), pictures.get().before());
        put(OutputFolder.cleanedName(stem, page.number()), pictures.get().cleaned());
      }
    }
    put(stem + TEXT, result.text().getBytes(UTF_8));
    if (formats.pdf()) {
      put(
          stem + PDF,
          SearchablePdf.of(
              pages.stream().map(Draft.Page::reading).toList(), i -> cleaned(pages.get(i))));
    }
    if (formats.hocr()) {
      String name = stem.substring(stem.lastIndexOf('/') + 1);
      List<Hocr.Sheet> sheets =
          pages.stream()
              .map(
                  page ->
                      new Hocr.Sheet(
                          OutputFolder.cleanedName(name, page.number()),
                          page.bounds(),
                          page.reading()))
              .toList();
      put(stem + HOCR, Hocr.of(sheets).getBytes(UTF_8));
    }
  }

  private byte[] cleaned(Draft.Page page) throws IOException {
    return folder
        .read(OutputFolder.cleanedName(stem, page.number()))
        .orElseThrow(
            () ->
                new RejectException(
                    RejectException.Code.INCOMPLETE,
                    "A cleaned page was removed from the output folder before the PDF was made; send the scan again."));
  }

  /** Copies all but the JSON. */
  void copyContent(Result result, ScanFiles target) throws IOException {
    for (String ending : endings(result)) {
      copy(ending, target);
    }
  }

  private void copy(String ending, ScanFiles target) throws IOException {
    Optional<byte[]> file = folder.read(stem + ending);
    if (file.isPresent()) {
      target.put(target.stem + ending, file.get());
    }
  }

  /** Writes the JSON, which names its pictures where they are, and gives what it holds. */
  Result writeResult(Result result, Filing filing) throws IOException {
    Result filed = result.filed(filing, page -> OutputFolder.cleanedName(stem, page));
    put(resultName(), Json.write(filed));
    return filed;
  }

  void writeReject(Reject reject) throws IOException {
    put(rejectName(), Json.write(reject));
  }

  void delete(Result result) throws IOException {
    folder.delete(resultName());
    for (String ending : endings(result)) {
      folder.delete(stem + ending);
    }
  }

  private static List<String> endings(Result result) {
    return Stream.concat(
            Stream.of(TEXT, PDF, HOCR, OutputFolder.CORRECTIONS, OutputFolder.READINGS),
            result.pages().stream()
                .map(Result.Page::page)
                .flatMap(
                    page ->
                        Stream.of(
                            OutputFolder.beforeName("", page), OutputFolder.cleanedName("", page))))
        .toList();
  }

  /**
   * Tells a name that collides with another scan's files, which is bad input, from a failing disk.
   */
  private void put(String name, byte[] content) throws IOException {
    try {
      folder.write(name, content);
    } catch (IOException | InvalidPathException e) {
      if (e instanceof IOException failure && !folder.isObstructed(name)) {
        throw failure;
      }
      throw new RejectException(
          RejectException.Code.BAD_ID,
          "The id's files cannot be made, because a file or folder in the output is in their way; send the scan under another id.",
          e);
    }
  }
}
