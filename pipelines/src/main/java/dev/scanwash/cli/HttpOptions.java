package dev.scanwash.cli;

import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.serve.Access;
import dev.scanwash.serve.TokenFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code serve} and {@code stream --http} share. */
final class HttpOptions {
  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "Where the server listens. Any but loopback needs --token-file. Default: ${DEFAULT-VALUE}.")
  String host = "127.0.0.1";

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description =
          "A file with the secrets, of which every request for data must show one. Each line is TOKEN, TOKEN NAME or TOKEN NAME TENANT.")
  @Nullable Path tokenFile;

  @Option(
      names = "--max-queue",
      paramLabel = "N",
      description = "How many uploads may wait to be read. Default: ${DEFAULT-VALUE}.")
  int queue = 1000;

  Access access(int port) throws IOException {
    if (port < 0 || port > 65_535 || queue < 1) {
      throw new UsageException("The port must be from 0 to 65535, and --max-queue at least 1.");
    }
    InetAddress address;
    try {
      address = InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new UsageException("--host " + host + " is no address.");
    }
    if (tokenFile == null && !address.isLoopbackAddress()) {
      throw new UsageException(
          "Receipts are private, so --host " + host + " needs --token-file FILE.");
    }
    return new Access(address, port, tokenFile == null ? null : tokens(tokenFile));
  }

  private static TokenFile tokens(Path file) throws IOException {
    var tokens = new TokenFile(file);
    try {
      tokens.check();
    } catch (ScanwashException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
    return tokens;
  }
}
