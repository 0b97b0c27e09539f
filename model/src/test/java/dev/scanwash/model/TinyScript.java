package dev.scanwash.model;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a TorchScript file whose network gives the mean of each quarter of each channel. */
public final class TinyScript {
  private static final String CODE =
      """
      class Net(Module):
        __parameters__ = []
        __buffers__ = []
        training : bool
        def forward(self: __torch__.Net, x: Tensor) -> Tensor:
          return torch.adaptive_avg_pool2d(x, [2, 2])
      """;

  private TinyScript() {}

  public static Path write(Path file) throws IOException {
    Map<String, String> entries =
        Map.of(
            "version", "3\n",
            "code/__torch__.py", CODE,
            "constants.pkl", "\200\2).",
            "data.pkl", "\200\2c__torch__\nNet\n)\201}(X\10\0\0\0training\211ub.");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (var entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry("net/" + entry.getKey()));
        zip.write(entry.getValue().getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return file;
  }
}
