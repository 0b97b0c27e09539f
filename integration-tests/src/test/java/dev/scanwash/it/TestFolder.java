package dev.scanwash.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwash.catalog.Catalog;
import dev.scanwash.catalog.CatalogAddress;
import dev.scanwash.corpus.Corpus;
import dev.scanwash.forget.Forgetting;
import dev.scanwash.outbox.OutboxWorker;
import dev.scanwash.output.Draft;
import dev.scanwash.output.Sink;
import dev.scanwash.output.WordLabels;
import dev.scanwash.read.Settings;
import dev.scanwash.report.FolderViews;
import dev.scanwash.report.OutcomeSummary;
import dev.scanwash.scan.Limits;
import dev.scanwash.scan.Metadata;
import dev.scanwash.scan.Outcome;
import dev.scanwash.scan.Result;
import dev.scanwash.serve.Access;
import dev.scanwash.serve.Backend;
import dev.scanwash.serve.ReviewServer;
import dev.scanwash.serve.TokenFile;
import dev.scanwash.state.StateFolder;
import dev.scanwash.upload.Destination;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** An output folder with its catalog, and servers on it in this process. */
final class TestFolder implements AutoCloseable {
  final Path root;
  final Path out;
  final Settings settings;
  final Catalog catalog;
  final OutcomeSummary summary;
  final Forgetting forgetting;
  final List<String> remarks = new CopyOnWriteArrayList<>();
  private final Deque<AutoCloseable> running = new ArrayDeque<>();

  TestFolder(Path root, TestDatabase database) throws IOException {
    this(root, database.create(root.resolve("out")));
  }

  TestFolder(Path root, CatalogAddress address) throws IOException {
    this.root = root;
    out = root.resolve("out");
    settings = Settings.defaults().withCatalog(address.location()).withOutput(out.toString());
    catalog = settings.openCatalog(remarks::add);
    summary =
        new OutcomeSummary(
            new FolderViews(catalog, true),
            new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    StateFolder state = StateFolder.at(root.resolve("state"));
    forgetting =
        new Forgetting(
            summary.views(),
            state,
            Corpus.in(state.folder("corpus"), 1 << 30, 30),
            state.folder("blobs"));
  }

  /** A server that reads its uploads. */
  Client serve() throws IOException {
    return serve(null, 100, Destination.reader(settings, summary));
  }

  /** Without a destination, uploads wait. */
  Client serve(Path tokens, int queue, Destination... destinations) throws IOException {
    var outbox =
        new OutboxWorker(
            forgetting,
            new WordLabels(catalog.folder(), forgetting.corpus(), false),
            null,
            failure -> remarks.add(failure.toString()));
    running.push(outbox);
    var server =
        new ReviewServer(
            new Access(
                InetAddress.getLoopbackAddress(), 0, tokens == null ? null : new TokenFile(tokens)),
            new Backend(
                summary,
                forgetting,
                outbox,
                new Limits(1 << 20, 1 << 24, 10, 600),
                queue,
                List.of(destinations)),
            Throwable::toString,
            remarks::add);
    running.push(server);
    return new Client(server.url(), List.of());
  }

  Result commit(String id, String rows) throws IOException {
    return commit(MadeUp.draft(id, rows, Metadata.NONE)).result();
  }

  Outcome commit(Draft draft) throws IOException {
    return new Sink(settings.out(), catalog).commit(draft, "");
  }

  /** The options that name it on the command line. */
  String options() {
    return " --out ./out --catalog " + catalog.address();
  }

  void stopServers() throws Exception {
    while (!running.isEmpty()) {
      running.pop().close();
    }
  }

  @Override
  public void close() throws Exception {
    stopServers();
    catalog.close();
  }
}
