package dev.scanwash.corpus;

import dev.scanwash.ocr.Word;
import java.util.List;

/**
 * A straightened page on which a person has corrected some words.
 *
 * @param words with their true texts
 */
public record CorrectedPage(byte[] png, List<Word> words) {}
