package dev.scanwash.review;

import static java.util.Objects.requireNonNull;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.ocr.Word;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.StoredOutcomes;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.vision.Codecs;
import dev.scanwash.vision.Resampling;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * Keeps what a result's corrections teach: its shop's name, and the true text of misread words.
 *
 * @param keepsPages whether pages may be added to the corpus
 */
public record Lessons(BeamFolder out, LearntShops shops, Corpus corpus, boolean keepsPages) {
  /** Takes a stored result whose corrections have changed. What was undone is unlearnt. */
  public void learnFrom(Result result) throws IOException {
    shops.learnFrom(result);
    corpus
        .corrected()
        .remove(
            Corpus.fingerprints(
                result.sha256(), result.pages().get(result.pages().size() - 1).page()));
    Map<Integer, List<Word>> misread = keepsPages ? Misreadings.in(result) : Map.of();
    for (Result.Page page : result.pages()) {
      List<Word> words = misread.get(page.page());
      if (words != null) {
        corpus.offerCorrected(
            Corpus.fingerprint(result.sha256(), page.page()), words, () -> uncleaned(result, page));
      }
    }
  }

  /** The report's picture is smaller than the page was, but shows the same damage. */
  private GreyImage uncleaned(Result result, Result.Page page) throws IOException {
    Result.Picture size = requireNonNull(page.picture());
    GreyImage small =
        Codecs.decode(
            out.require(OutputFolder.beforeName(StoredOutcomes.stem(result), page.page())));
    return Resampling.spread(small, size.width(), size.height());
  }
}
