package dev.scanwash.read;

import dev.scanwash.corpus.Corpus;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.output.Draft;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.output.Pictures;
import dev.scanwash.output.Sink;
import dev.scanwash.output.WaitingFiles;
import dev.scanwash.scan.CleanerId;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.RejectException;
import dev.scanwash.scan.Scan;
import dev.scanwash.scan.ScanInfo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.io.function.IOTriFunction;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The steps that a scan goes through, in their order, for one thread. Natives load when a step
 * first needs them.
 */
public final class Steps implements AutoCloseable {
  private final Settings settings;
  private final CrashGuard guard;
  private final TimedEngines engines;
  private final StraightenStep straighten;
  private final CodesStep codes;
  private final CleanStep clean;
  private final ReadStep read;
  private @Nullable Sink sink;

  public Steps(Settings settings) {
    this.settings = settings;
    guard = new CrashGuard(settings.attempts());
    engines = new TimedEngines(settings, guard);
    straighten = new StraightenStep(engines);
    codes = new CodesStep(engines);
    clean = new CleanStep(settings.models(), settings.device(), guard);
    read = new ReadStep(engines, settings);
  }

  /** Runs a step, and turns a failure that is the page's fault into its report. */
  public static <T> Optional<T> attempt(
      PageInfo page, Consumer<PageReport> failures, Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (RuntimeException e) {
      failures.accept(PageReport.failed(page, e));
      return Optional.empty();
    }
  }

  /** Fixes a scan's model and opens its file, unless it is reported as a failure. */
  public Optional<OpenScan> open(Scan scan, Consumer<PageReport> failures) {
    ScanInfo info = scan.scanInfo().opened(Sha256.of(scan.content()), 1, settings.cleanerNow());
    if (scan.problem() != null) {
      failures.accept(PageReport.failed(PageInfo.blank(info, 1), scan.problem()));
      return Optional.empty();
    }
    return attempt(
        PageInfo.blank(info, 1),
        failures,
        () -> open(keepOriginal(info, scan.content()), scan.content()));
  }

  private ScanInfo keepOriginal(ScanInfo scan, byte[] content) {
    OutputFolder out = settings.out();
    if (out != null && (out.originals() || out.pdf()) && content.length > 0) {
      Uncheck.run(() -> WaitingFiles.in(out.folder()).putOriginal(scan, content));
    }
    return scan;
  }

  /** Opens the file of a scan whose model is fixed. */
  public OpenScan open(ScanInfo scan, byte[] content) {
    if (settings.out() != null) {
      OutputFolder.checkId(scan.id());
    }
    return new OpenScan(scan, content, settings.limits(), guard);
  }

  /** Gives each page of a scan either to one consumer or to the other. */
  public void decode(Scan scan, Consumer<PageImage> pages, Consumer<PageReport> failures) {
    try (OpenScan opened = open(scan, failures).orElse(null)) {
      if (opened != null) {
        opened.decodeAll(pages, failures);
      }
    }
  }

  /** The steps between decoding and cleaning. */
  public PageImage prepare(PageImage scan) {
    return offerToCorpus(findCodes(straighten(scan), scan.image()));
  }

  public PageImage straighten(PageImage scan) {
    return checked("straighten", scan, straighten::apply);
  }

  private PageImage findCodes(PageImage page, GreyImage scan) {
    return settings.results().fields() ? codes.apply(page, scan) : page;
  }

  private PageImage offerToCorpus(PageImage page) {
    if (settings.corpus() != null && page.info().content().drawn() == null) {
      settings.corpus().offer(page.info().scanInfo(), page.info().number(), page.image());
    }
    return page;
  }

  /** Cleans a whole page with the cleaner that its scan was given. */
  public PageImage clean(PageImage page) {
    return checked("clean", page, clean::apply);
  }

  /** Cleans a whole page with another model, or with a classical cleaner. */
  public PageImage clean(PageImage page, CleanerId cleaner) {
    return clean(page.with(page.info().cleanedBy(cleaner)));
  }

  public List<PageTile> cut(PageImage page) {
    return checked("tile", page, clean::cut);
  }

  public List<PageTile> clean(List<PageTile> tiles) {
    return clean.apply(tiles);
  }

  /** The steps between cleaning and the wait for the scan's other pages. */
  public PageReport read(PageImage page) {
    return keepPictures(page, checked("read", page, read::apply));
  }

  private PageReport keepPictures(PageImage page, PageReport report) {
    if (settings.out() == null) {
      return report;
    }
    Pictures pictures = Pictures.of(page.beforeCleaning(), page.image());
    WaitingFiles waiting = WaitingFiles.in(settings.out().folder());
    Uncheck.run(() -> waiting.put(page.info().scanInfo(), page.info().number(), pictures));
    return report.withPicturesWaiting();
  }

  /** Finds a scan's fields in the reports on its pages, and scores its text. */
  public Draft assemble(Collection<PageReport> reports) {
    return Assembly.of(reports, settings.results(), settings.out() != null);
  }

  /** The steps that know the output folder: learnt shops, duplicates, audits, files and rows. */
  public Outcome commit(Draft draft) {
    return commit(draft, Sink::commit);
  }

  /** The same for a scan that has a result already. A reject leaves that result as it is. */
  Outcome commitAgain(Draft draft) {
    return commit(draft, Sink::commitAgain);
  }

  private Outcome commit(Draft draft, IOTriFunction<Sink, Draft, String, Outcome> step) {
    OutputFolder out = settings.out();
    if (out == null) {
      return draft.outcome();
    }
    ScanInfo scan = draft.outcome().scanInfo();
    try {
      if (sink == null) {
        sink = new Sink(out, settings.openCatalog(LoggerFactory.getLogger(Steps.class)::warn));
      }
      Outcome outcome = step.apply(sink, draft, settings.checksum(scan));
      Reject reject = outcome.reject();
      if (reject != null
          && reject.code().equals(RejectException.Code.FORGOTTEN.id())
          && settings.corpus() != null) {
        settings.corpus().forget(Corpus.fingerprints(scan.sha256(), scan.pages()));
      }
      return outcome;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("ReturnValueIgnored") // Of the sample, it only matters whether it fails.
  private static <T> T checked(String verb, PageImage page, Function<PageImage, T> step) {
    return Blame.checked(verb, page.info(), () -> step.apply(page), step::apply);
  }

  @Override
  public void close() {
    engines.close();
    clean.close();
    if (sink != null) {
      sink.catalog().close();
      sink = null;
    }
  }
}
