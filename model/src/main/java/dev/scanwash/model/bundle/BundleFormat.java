package dev.scanwash.model.bundle;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.model.core.Sha256;
import dev.scanwash.model.net.FinderNetwork;
import dev.scanwash.model.net.ReaderLayout;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A bundle as a file: a ZIP of {@code bundle.json} and {@code weights.bin}. See docs/formats.md.
 */
public final class BundleFormat {
  private static final int VERSION = 2;
  private static final String MANIFEST = "bundle.json";
  private static final String WEIGHTS = "weights.bin";

  private BundleFormat() {}

  record Manifest(
      int format,
      String architecture,
      String sha256,
      @Nullable Map<String, Bundle.Network> networks,
      Bundle.Card card) {}

  public static byte[] encode(Bundle bundle) {
    return encode(bundle, Deflater.DEFAULT_COMPRESSION);
  }

  /** At a {@link Deflater}'s level. Weights hardly shrink, so a run's own files are not packed. */
  public static byte[] encode(Bundle bundle, int level) {
    byte[] weights = encodeTensors(bundle.tensors());
    boolean described = !bundle.networks().isEmpty(); // A bundle of format 1 stays as it was.
    var manifest =
        new Manifest(
            described ? VERSION : 1,
            bundle.architecture().id(),
            Sha256.of(weights),
            described ? bundle.networks() : null,
            bundle.card());
    var file = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(file)) {
      zip.setLevel(level);
      zip.putNextEntry(new ZipEntry(MANIFEST));
      zip.write(Json.write(manifest));
      zip.putNextEntry(new ZipEntry(WEIGHTS));
      zip.write(weights);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toByteArray();
  }

  public static Bundle read(Path file) throws IOException {
    return decode(Files.readAllBytes(file), file.toString());
  }

  /**
   * Opens a bundle and verifies its checksum.
   *
   * @param source what to call the file in an error
   */
  public static Bundle decode(byte[] file, String source) {
    try (var zip = new ZipInputStream(new ByteArrayInputStream(file))) {
      Manifest manifest = Json.read(next(zip, MANIFEST), Manifest.class);
      if (manifest.format() > VERSION) {
        throw new ScanwashException(
            source + " has bundle format " + manifest.format() + "; upgrade scanwash to use it.");
      }
      byte[] weights = next(zip, WEIGHTS);
      if (!Sha256.of(weights).equals(manifest.sha256())) {
        throw new IOException("its checksum does not match");
      }
      var bundle =
          new Bundle(
              Architecture.withId(manifest.architecture()),
              decodeTensors(weights),
              requireNonNullElse(manifest.networks(), Map.of()),
              manifest.card());
      for (var network : bundle.networks().entrySet()) {
        check(bundle, network.getKey(), network.getValue(), source);
      }
      return bundle;
    } catch (IOException e) {
      throw new ScanwashException(
          source
              + " is damaged or is not a bundle ("
              + e.getMessage()
              + "); restore it or use another.",
          e);
    }
  }

  private static void check(Bundle bundle, String name, Bundle.Network network, String source)
      throws IOException {
    if (network.alphabet() != null
        && Arrays.stream(ReaderLayout.values())
            .noneMatch(known -> known.id().equals(network.layout()))) {
      throw new ScanwashException(
          source
              + " has the unknown reader '"
              + network.layout()
              + "'; upgrade scanwash to use it.");
    }
    if (name.equals(Bundle.FINDER) && !network.layout().equals(FinderNetwork.LAYOUT)) {
      throw new ScanwashException(
          source
              + " has the unknown line finder '"
              + network.layout()
              + "'; upgrade scanwash to use it.");
    }
    Map<String, float[]> tensors = bundle.network(name);
    for (var shape : network.shapes().entrySet()) {
      if (tensors.getOrDefault(shape.getKey(), new float[0]).length
          != shape.getValue().stream().reduce(1L, Math::multiplyExact)) {
        throw new IOException(name + "/" + shape.getKey() + " is not of its stated shape");
      }
    }
  }

  private static byte[] next(ZipInputStream zip, String name) throws IOException {
    ZipEntry entry = zip.getNextEntry();
    if (entry == null || !entry.getName().equals(name)) {
      throw new IOException("it has no " + name);
    }
    return zip.readAllBytes();
  }

  static byte[] encodeTensors(Map<String, float[]> tensors) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new DataOutputStream(bytes)) {
      out.writeInt(tensors.size());
      for (var tensor : new TreeMap<>(tensors).entrySet()) {
        var values = ByteBuffer.allocate(tensor.getValue().length * Float.BYTES);
        values.asFloatBuffer().put(tensor.getValue());
        out.writeUTF(tensor.getKey());
        out.writeInt(tensor.getValue().length);
        out.write(values.array());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static Map<String, float[]> decodeTensors(byte[] bytes) throws IOException {
    var in = new DataInputStream(new ByteArrayInputStream(bytes));
    Map<String, float[]> tensors = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      String name = in.readUTF();
      float[] values = new float[in.readInt()];
      ByteBuffer.wrap(in.readNBytes(values.length * Float.BYTES)).asFloatBuffer().get(values);
      tensors.put(name, values);
    }
    return tensors;
  }
}
