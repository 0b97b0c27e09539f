package dev.scanwash.page.decode;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.core.GreyImage;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.MachineFault;
import dev.scanwash.scan.RejectException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import javax.imageio.ImageIO;
import org.apache.pdfbox.filter.MissingImageReaderException;
import org.jspecify.annotations.Nullable;

/**
 * An open scan. Pages are decoded one at a time, so memory does not grow with their number. A fault
 * of the machine is an {@link UncheckedIOException}, and the scan may be tried again.
 */
public final class Document implements AutoCloseable {
  private final PageSource source;
  private final int pages;

  private Document(PageSource source, int pages) {
    this.source = source;
    this.pages = pages;
  }

  /** The reader of one kind of file. */
  interface PageSource extends Closeable {
    int count() throws IOException;

    GreyImage page(int index) throws IOException;

    default DecodedPage pageWithText(int index) throws IOException {
      return new DecodedPage(page(index), null);
    }
  }

  /**
   * Opens a file by its content, whatever its name says.
   *
   * @throws RejectException if it cannot be read
   */
  public static Document open(byte[] content, Limits limits) {
    limits.checkBytes(content.length);
    Format format = Format.of(content);
    format.checkWhole(content);
    return guarded(
        () -> {
          PageSource source =
              switch (format) {
                case PDF -> PdfPages.open(content, limits);
                case HEIF -> new HeifPicture(content, limits);
                default -> new ImagePages(content, format, limits);
              };
          try {
            limits.checkPages(source.count());
            if (source.count() < 1) {
              throw new RejectException(
                  RejectException.Code.EMPTY, "The file has no pages; scan the receipt again.");
            }
            return new Document(source, source.count());
          } catch (RuntimeException | IOException e) {
            source.close();
            throw e;
          }
        });
  }

  /** A quick guess, without decoding, at whether a file is still being written. */
  public static boolean looksUnfinished(byte[] content) {
    try {
      Format format = Format.of(content);
      format.checkWhole(content);
      if (format == Format.TIFF) {
        TiffFrames.of(content, Limits.DEFAULT);
      }
      return !format.endsAsUsual(content);
    } catch (RejectException e) {
      return e.code() == RejectException.Code.EMPTY || e.code() == RejectException.Code.TRUNCATED;
    }
  }

  /** The usual ending of a file by its content, such as {@code jpg}; {@code bin} for no scan. */
  public static String extension(InputStream file) throws IOException {
    return Format.extension(file.readNBytes(Format.HEAD));
  }

  /** Whether a viewer shows an image file's pixels as they are stored. */
  public static boolean isUnturned(byte[] content) {
    return Presentation.fromExif(content).orientation() <= 1;
  }

  public int pages() {
    return pages;
  }

  /**
   * A page as a viewer shows it, counting from 1.
   *
   * @throws RejectException if it cannot be read
   */
  public GreyImage page(int number) {
    return guarded(() -> source.page(number - 1));
  }

  /** The same, with any text that the file itself draws on it. */
  public DecodedPage pageWithText(int number) {
    return guarded(() -> source.pageWithText(number - 1));
  }

  /**
   * Decoders meet a damaged file with every kind of exception. They are kept from the disk where
   * they can be, so that its faults are not among those.
   */
  private static <T> T guarded(Callable<T> decoding) {
    ImageIO.setUseCache(false); // Or each image of a PDF goes through a temporary file.
    try {
      return decoding.call();
    } catch (RejectException | MachineFault e) {
      throw e;
    } catch (OutOfMemoryError e) {
      throw new RejectException(
          RejectException.Code.TOO_MANY_PIXELS,
          "The image does not fit in memory; scan at a lower resolution or give Java a larger heap.",
          e);
    } catch (Exception | StackOverflowError e) {
      throw explained(e);
    }
  }

  private static RuntimeException explained(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof EOFException) {
        return Format.truncated();
      }
      if (cause instanceof MissingImageReaderException || cause instanceof LinkageError) {
        return new MachineFault(
            "A decoder does not load (" + cause.getMessage() + "); install scanwash again.",
            failure);
      }
    }
    return damaged(
        requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName()), failure);
  }

  static RejectException damaged(String detail, @Nullable Throwable cause) {
    return new RejectException(
        RejectException.Code.DAMAGED,
        "The file is damaged ("
            + detail.replaceAll("\\s+", " ").strip()
            + "); export or scan it again.",
        cause);
  }

  @Override
  public void close() {
    try {
      source.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
