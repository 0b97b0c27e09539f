package dev.scanwash.serve;

import dev.scanwash.model.core.ScanwashException;
import java.io.IOException;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The one wrapper of Jetty's server. */
final class HttpServer implements AutoCloseable {
  /** An upload that waits for its result holds one. */
  private static final int THREADS = 400;

  /** Room for the longest id and the most metadata, with every byte escaped. */
  private static final int HEADER_BYTES = 48 << 10;

  private final Server server = new Server(new QueuedThreadPool(THREADS, 4));
  private final ServerConnector connector;
  private final Access access;

  /** Takes the port at once, so that nothing else is started if it is in use. */
  HttpServer(Access access) {
    this.access = access;
    var http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(HEADER_BYTES);
    http.setMaxResponseHeaderSize(HEADER_BYTES);
    // An id may hold any character. The router sees the raw path, and never maps it to a file.
    http.setUriCompliance(UriCompliance.UNSAFE);
    connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(access.address().getHostAddress());
    connector.setPort(access.port());
    server.addConnector(connector);
    server.setErrorHandler(
        (request, response, callback) -> {
          new Exchange(request, response, callback)
              .refuse(
                  response.getStatus(),
                  "The request cannot be handled: "
                      + request.getAttribute(ErrorHandler.ERROR_MESSAGE)
                      + ".");
          return true;
        });
    try {
      connector.open();
    } catch (IOException e) {
      throw new ScanwashException(
          "The server cannot listen on "
              + access
              + "; choose a free port, and an address of this machine.",
          e);
    }
  }

  void start(Handler handler) throws IOException {
    server.setHandler(handler);
    try {
      server.start();
    } catch (Exception e) {
      throw new IOException("the server does not start", e);
    }
  }

  String url() {
    String host =
        access.address().isAnyLocalAddress() ? "localhost" : access.address().getHostAddress();
    return "http://"
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + connector.getLocalPort()
        + "/";
  }

  @Override
  public void close() throws IOException {
    try {
      server.stop();
      connector.close();
    } catch (Exception e) {
      throw new IOException("the server does not stop", e);
    }
  }
}
