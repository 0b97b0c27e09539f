package dev.scanwash.doctor;

import static java.util.Objects.requireNonNull;

import ai.djl.Device;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.CatalogAddress;
import dev.scanwash.kafka.Brokers;
import dev.scanwash.migration.FolderCatalog;
import dev.scanwash.model.bundle.Bundle;
import dev.scanwash.model.core.Engines;
import dev.scanwash.model.core.GreyImage;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.infer.DeviceChoice;
import dev.scanwash.model.infer.Devices;
import dev.scanwash.model.infer.Generator;
import dev.scanwash.ocr.engine.CrnnEngine;
import dev.scanwash.ocr.engine.OcrEngine;
import dev.scanwash.ocr.engine.TesseractEngine;
import dev.scanwash.ocr.tesseract.Languages;
import dev.scanwash.storage.BeamFolder;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.jspecify.annotations.Nullable;

/** Each method says in a few words what it found, or throws with what is wrong. */
public final class Checks {
  /** What the natives of OpenCV and Tesseract were built against. */
  private static final Runtime.Version LEAST_GLIBC = Runtime.Version.parse("2.35");

  private static final int TILE = 256;
  private static final int TIMED_TILES = 16;

  private Checks() {}

  public static String glibc() {
    if (!Platform.isLinux()) {
      return "not needed on " + System.getProperty("os.name");
    }
    return requireGlibc(
        NativeLibrary.getInstance("c")
            .getFunction("gnu_get_libc_version")
            .invokeString(new Object[0], false));
  }

  static String requireGlibc(String version) {
    if (Runtime.Version.parse(version).compareTo(LEAST_GLIBC) < 0) {
      throw new ScanwashException(
          version + " is older than " + LEAST_GLIBC + "; use Ubuntu 22.04, Debian 12 or later.");
    }
    return version;
  }

  /** Loads the libraries that would otherwise load with the first scan that needs them. */
  public static String natives() {
    Loader.load(opencv_imgproc.class);
    Loader.load(avformat.class);
    return "OpenCV, FFmpeg, PyTorch "
        + Engines.torch().getVersion()
        + " and ONNX Runtime "
        + Engines.onnx().getVersion()
        + " load";
  }

  public static String device(DeviceChoice choice) {
    choice.require();
    if (!choice.equals(DeviceChoice.CPU) && !Devices.here().faults().isEmpty()) {
      throw new ScanwashException("auto takes " + Devices.here().describe());
    }
    return "auto takes " + Devices.here().describe();
  }

  /** Times a tile that is full of print, after a round that warms the device up. */
  public static String tile(Bundle model, Device device) {
    List<GreyImage> tiles =
        Collections.nCopies(
            TIMED_TILES, GreyImage.draw(TILE, TILE, (x, y) -> (x + y) % 8 < 2 ? 0 : 255));
    try (var generator = new Generator(model, device)) {
      generator.clean(tiles);
      long start = System.nanoTime();
      generator.clean(tiles);
      return String.format(
          Locale.ROOT,
          "%.1f ms a tile with model %s",
          (System.nanoTime() - start) / 1e6 / TIMED_TILES,
          model.id());
    }
  }

  public static String engine(OcrEngine.Factory factory, String languages) {
    factory.open(languages).close();
    return "opens with " + languages;
  }

  /** In the languages that it would read, which are English if the reader has the others. */
  public static String tesseractBesideCrnn(Languages installed, String languages) {
    boolean covered = CrnnEngine.reads(Bundle.shipped(), languages);
    return engine(TesseractEngine.factory(installed), covered ? Languages.DEFAULT : languages);
  }

  public static String broker(Brokers brokers) throws InterruptedException {
    return "cluster " + brokers.clusterId() + " answers at " + brokers;
  }

  /** It makes no catalog for a folder that has none yet. */
  public static String catalog(CatalogAddress address, @Nullable BeamFolder out)
      throws IOException {
    boolean isNamed = out != null && FolderCatalog.exists(out);
    if (isNamed) {
      try (Catalog catalog = FolderCatalog.open(requireNonNull(out), address, remark -> {})) {
        return catalog.read(
            records ->
                address
                    + " has "
                    + records.counts().of(null).get("all")
                    + " scans and "
                    + records.uploads().count(null)
                    + " waiting uploads");
      }
    }
    return address + " will be used; " + Catalog.probe(address);
  }

  public static String folder(BeamFolder folder) throws IOException {
    folder.probe();
    return folder + " can be written";
  }
}
