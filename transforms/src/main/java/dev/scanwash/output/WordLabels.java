package dev.scanwash.output;

import static java.util.Objects.requireNonNull;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Word;
import dev.scanwash.review.Misreadings;
import dev.scanwash.scan.FileNames;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Resampling;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * Keeps the true text of the words that a person has corrected, with their page, in the corpus.
 *
 * @param keepsPages whether pages may be added to the corpus
 */
public record WordLabels(BeamFolder out, Corpus corpus, boolean keepsPages) {
  /** Takes a result whose corrections have changed. What was undone is unlearnt. */
  public void learnFrom(Result stored) throws IOException {
    corpus
        .corrected()
        .remove(
            Corpus.fingerprints(
                stored.sha256(), stored.pages().get(stored.pages().size() - 1).page()));
    Map<Integer, List<Word>> misread =
        keepsPages ? Misreadings.in(new ScanFiles(out, stored.stem()).withWords(stored)) : Map.of();
    for (Result.Page page : stored.pages()) {
      List<Word> words = misread.get(page.page());
      if (words != null) {
        corpus.offerCorrected(
            Corpus.fingerprint(stored.sha256(), page.page()), words, () -> uncleaned(stored, page));
      }
    }
  }

  /** The report's picture is smaller than the page was, but shows the same damage. */
  private GreyImage uncleaned(Result result, Result.Page page) throws IOException {
    Result.Picture size = requireNonNull(page.picture());
    GreyImage small = Codecs.decode(out.require(FileNames.before(result.stem(), page.page())));
    return Resampling.spread(small, size.width(), size.height());
  }
}
