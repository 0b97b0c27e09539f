package dev.scanwash.serve;

import dev.scanwash.model.core.ScanwashException;
import dev.scanwash.output.OutputFolder;
import dev.scanwash.scan.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** The file of {@code --token-file}. It is read for each request, so a change counts at once. */
public record TokenFile(Path file) {
  private static final int MOST_WORDS = 3;

  /** One line. It is never printed. */
  record Token(String secret, Caller caller) {
    @Override
    public String toString() {
      return caller.toString();
    }
  }

  /** Fails now if no token could be read from it. */
  public void check() throws IOException {
    if (read().isEmpty()) {
      throw new ScanwashException(
          "--token-file holds no token; make one with `openssl rand -hex 24`.");
    }
  }

  List<Token> read() throws IOException {
    List<String> lines = TextFiles.decode(Files.readAllBytes(file)).lines().toList();
    Map<String, Token> tokens = new LinkedHashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String[] words = StringUtils.split(lines.get(i));
      if (words.length > 0 && tokens.put(words[0], parse(words, i + 1)) != null) {
        throw wrong(i + 1, "repeats the token of an earlier one");
      }
    }
    return List.copyOf(tokens.values());
  }

  private static Token parse(String[] words, int line) {
    if (words.length > MOST_WORDS || !words[0].matches("[!-~]+") || words[0].equals("#")) {
      throw wrong(line, "must be TOKEN, TOKEN NAME or TOKEN NAME TENANT, with a token in ASCII");
    }
    String tenant = words.length == MOST_WORDS ? words[2] : null;
    if (tenant != null && (tenant.contains("/") || !OutputFolder.isUsable(tenant + "/scan"))) {
      throw wrong(line, "has a tenant that cannot name a folder");
    }
    return new Token(words[0], new Caller(words.length > 1 ? words[1] : null, tenant));
  }

  private static ScanwashException wrong(int line, String what) {
    return new ScanwashException("Line " + line + " of --token-file " + what + ".");
  }
}
