package dev.scanwash.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.CatalogAddress;
import dev.scanwash.corpus.Corpus;
import dev.scanwash.migration.FolderCatalog;
import dev.scanwash.model.bundle.BundleFormat;
import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.model.infer.DeviceChoice;
import dev.scanwash.ocr.engine.CrnnEngine;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.ocr.engine.TesseractEngine;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.page.clean.Cleaners;
import dev.scanwash.scan.CleanerId;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.ScanInfo;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How scans are read, and where what comes of them is kept.
 *
 * @param lang for scans that do not name their own
 * @param catalog of the output folder, if it is not the default one
 * @param attempts where workers note what they are about to do, to spot a scan that kills them
 */
public record Settings(
    String cleaner,
    Models models,
    DeviceChoice device,
    OcrEngine.Factory ocr,
    String lang,
    Limits limits,
    @Nullable OutputFolder out,
    @Nullable CatalogAddress catalog,
    @Nullable Corpus corpus,
    @Nullable Folder attempts,
    ResultOptions results)
    implements Serializable {
  /** The shipped model and English, with nothing written anywhere. */
  public static Settings defaults() {
    return new Settings(
        Cleaners.MODEL,
        Models.SHIPPED,
        DeviceChoice.AUTO,
        CrnnEngine.factory(Languages.BUILT_IN, DeviceChoice.AUTO),
        Languages.DEFAULT,
        Limits.DEFAULT,
        null,
        null,
        null,
        null,
        ResultOptions.DEFAULT);
  }

  /** What a scan would get now, under a name that {@code --cleaner} takes. */
  public CleanerId resolve(String name) {
    return name.equals(Cleaners.MODEL)
        ? new CleanerId.Model(models.current())
        : new CleanerId.Classical(name);
  }

  public CleanerId cleanerNow() {
    return resolve(cleaner);
  }

  /** A checksum of all that shapes a scan's files, apart from its bytes, true text and model. */
  public String checksum(ScanInfo scan) {
    List<Object> options =
        List.of(
            ocr,
            requireNonNullElse(scan.lang(), lang),
            requireNonNullElse(scan.locale(), ""),
            limits,
            results.fingerprint(),
            out != null && out.pdf(),
            out != null && out.hocr());
    // Stored results hold this, so the usual screening adds nothing to it.
    String screening =
        out == null || (out.duplicates() && out.audit() == 0)
            ? ""
            : out.duplicates() + " " + out.audit();
    return Sha256.of(options + screening).substring(0, 12);
  }

  /** Uses {@code model} or a classical cleaner such as {@code flatten}. */
  public Settings withCleaner(String name) {
    if (!name.equals(Cleaners.MODEL)) {
      Cleaners.classical(name);
    }
    return new Settings(
        name, models, device, ocr, lang, limits, out, catalog, corpus, attempts, results);
  }

  /** Uses a bundle in place of the shipped one. */
  public Settings withModel(Path bundle) throws IOException {
    return new Settings(
        cleaner,
        Models.fixed(BundleFormat.read(bundle)),
        device,
        ocr,
        lang,
        limits,
        out,
        catalog,
        corpus,
        attempts,
        results);
  }

  /** Reads languages such as {@code deu+eng}, from a folder of Tesseract's language files. */
  public Settings withLanguages(String languages, Path tessdata) {
    var installed = new Languages(tessdata.toAbsolutePath().toString());
    installed.locate(languages);
    return withOcr(TesseractEngine.factory(installed), languages);
  }

  /** The same, read by another engine. */
  public Settings withOcr(OcrEngine.Factory engine, String languages) {
    return new Settings(
        cleaner, models, device, engine, languages, limits, out, catalog, corpus, attempts,
        results);
  }

  /** Reads dates and currencies as a locale such as {@code en-US} writes them. */
  public Settings withLocale(Locale locale) {
    return withResults(
        new ResultOptions(
            results.fields(), locale, results.skipBadPages(), results.minConfidence()));
  }

  public Settings withResults(ResultOptions options) {
    return new Settings(
        cleaner, models, device, ocr, lang, limits, out, catalog, corpus, attempts, options);
  }

  /** Also writes each scan's text, result and cleaned pages to a path or a Beam URI. */
  public Settings withOutput(String folder) {
    return new Settings(
        cleaner,
        models,
        device,
        ocr,
        lang,
        limits,
        new OutputFolder(BeamFolder.at(folder), false, false),
        catalog,
        corpus,
        attempts,
        results);
  }

  /**
   * Keeps the output folder's records in another catalog than an SQLite file in that folder.
   * Workers on several machines need one in PostgreSQL.
   *
   * @param location a file, or {@code jdbc:postgresql://HOST/DATABASE?user=NAME}. Each process
   *     takes the password from {@code PGPASSWORD}.
   */
  public Settings withCatalog(String location) {
    return new Settings(
        cleaner,
        models,
        device,
        ocr,
        lang,
        limits,
        out,
        CatalogAddress.of(location),
        corpus,
        attempts,
        results);
  }

  /** Opens the output folder's catalog, which the caller must close. */
  public Catalog openCatalog(Consumer<String> remarks) throws IOException {
    BeamFolder folder = requireNonNull(out).folder();
    return FolderCatalog.open(
        folder,
        requireNonNullElse(catalog, FolderCatalog.defaultFor(folder, Path.of(".scanwash"))),
        remarks);
  }
}
