package dev.scanwash.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import dev.scanwash.scan.FileNames;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.Result;
import dev.scanwash.scan.ScanInfo;
import java.io.IOException;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/** Writes the files that a draft becomes, apart from its JSON. */
record DraftFiles(OutputFolder formats, Draft draft) {
  private WaitingFiles waiting() {
    return WaitingFiles.in(formats.folder());
  }

  private ScanInfo scan() {
    return draft.outcome().scanInfo();
  }

  /** The name that its original gets under a stem, if it is kept. */
  Optional<String> originalName(String stem) throws IOException {
    return formats.originals()
        ? waiting().extension(scan()).map(extension -> FileNames.original(stem, extension))
        : Optional.empty();
  }

  /** Takes the pictures that an earlier release has written under the plain name. */
  void adoptPictures() throws IOException {
    for (Draft.Page page : draft.pages()) {
      Optional<Pictures> found =
          page.waiting()
              ? Optional.empty()
              : Pictures.readFrom(formats.folder(), scan().id(), page.number());
      if (found.isPresent()) {
        waiting().put(scan(), page.number(), found.get());
      }
    }
  }

  void write(Result result, ScanFiles files) throws IOException {
    String stem = files.stem();
    for (Draft.Page page : draft.pages()) {
      Optional<Pictures> pictures = waiting().get(scan(), page.number());
      if (pictures.isPresent()) {
        files.put(FileNames.before(stem, page.number()), pictures.get().before());
        files.put(FileNames.cleaned(stem, page.number()), pictures.get().cleaned());
      }
    }
    Optional<String> original = originalName(stem);
    if (original.isPresent()) {
      writeOriginal(original.get(), files);
    }
    files.put(stem + ScanFiles.TEXT, result.text().getBytes(UTF_8));
    if (formats.pdf()) {
      files.put(stem + ScanFiles.PDF, pdf(result, files));
    }
    if (formats.hocr()) {
      String name = stem.substring(stem.lastIndexOf('/') + 1);
      List<Hocr.Sheet> sheets =
          draft.pages().stream()
              .map(
                  page ->
                      new Hocr.Sheet(
                          FileNames.cleaned(name, page.number()), page.bounds(), page.reading()))
              .toList();
      files.put(stem + ScanFiles.HOCR, Hocr.of(sheets).getBytes(UTF_8));
    }
  }

  /** A power cut can damage what waits, and a damaged original must not pass for the scan. */
  void writeOriginal(String name, ScanFiles files) throws IOException {
    try (var in =
        new DigestInputStream(waiting().original(scan()), DigestUtils.getSha256Digest())) {
      files.put(
          name,
          out -> {
            in.transferTo(out);
            if (!HexFormat.of().formatHex(in.getMessageDigest().digest()).equals(scan().sha256())) {
              throw incomplete("The scan's original was damaged");
            }
          });
    }
  }

  /** A scan from an earlier release's savepoint has no original, so it gets its cleaned pages. */
  private byte[] pdf(Result result, ScanFiles files) throws IOException {
    if (waiting().extension(scan()).isPresent()) {
      try (InputStream in = waiting().original(scan())) {
        Set<Integer> drawn =
            draft.pages().stream()
                .filter(Draft.Page::drawn)
                .map(Draft.Page::number)
                .collect(toSet());
        return SearchablePdf.of(in.readAllBytes(), result.pages(), drawn);
      }
    }
    List<Result.Page> cleaned =
        draft.pages().stream()
            .map(
                page ->
                    new Result.Page(
                        page.number(),
                        page.bounds().width(),
                        page.bounds().height(),
                        0,
                        0,
                        null,
                        page.reading().words(),
                        null,
                        null))
            .toList();
    return SearchablePdf.of(
        cleaned,
        (document, page) ->
            PDImageXObject.createFromByteArray(
                document,
                files
                    .folder()
                    .read(FileNames.cleaned(files.stem(), page.page()))
                    .orElseThrow(() -> incomplete("A cleaned page was removed")),
                "page"));
  }

  private static RejectException incomplete(String what) {
    return new RejectException(
        RejectException.Code.INCOMPLETE,
        what + " in the output folder before its files were made; send the scan again.");
  }
}
