package dev.scanwash.serve;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.Strings;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.LoggerFactory;

/** The table of routes, which {@code openapi.json} describes. */
final class Router extends Handler.Abstract {
  private final Guard guard;
  private final List<Route> routes;
  private final Function<Throwable, String> failures;

  /** Answers a request. It gets the rest of the path, decoded. */
  @FunctionalInterface
  private interface Action {
    void run(Exchange exchange, String rest) throws IOException, InterruptedException;
  }

  /** Who may take a route. */
  private enum Open {
    TO_ALL,
    TO_THIS_SITE,
    WITH_TOKEN
  }

  /** A path that ends in a star takes any rest. */
  private record Route(String method, String path, Open open, Action action) {
    Optional<String> rest(String asked) {
      String start = Strings.CS.removeEnd(path, "*");
      return (path.endsWith("*")
              ? asked.startsWith(start) && !asked.equals(start)
              : asked.equals(path))
          ? Optional.of(asked.substring(start.length()))
          : Optional.empty();
    }
  }

  /** Takes what explains a fault of the machine. */
  Router(Guard guard, ScanRoutes scans, FileRoutes files, Function<Throwable, String> failures) {
    this.guard = guard;
    this.failures = failures;
    routes =
        List.of(
            new Route(
                "GET",
                "/",
                Open.TO_ALL,
                (exchange, rest) -> FileRoutes.asset(exchange, "index.html")),
            new Route("GET", "/page/*", Open.TO_ALL, FileRoutes::asset),
            new Route(
                "GET",
                "/api/openapi.json",
                Open.TO_ALL,
                (exchange, rest) -> FileRoutes.asset(exchange, "openapi.json")),
            new Route(
                "POST",
                "/api/session",
                Open.TO_THIS_SITE,
                (exchange, rest) -> guard.signIn(exchange)),
            new Route(
                "DELETE",
                "/api/session",
                Open.TO_THIS_SITE,
                (exchange, rest) -> guard.signOut(exchange)),
            data("GET", "/api/scans", (exchange, rest) -> scans.list(exchange)),
            data("GET", "/api/scans/*", scans::get),
            data("PUT", "/api/scans/*", scans::put),
            data("DELETE", "/api/scans/*", scans::delete),
            data("PUT", "/api/corrections/*", scans.corrections()::put),
            data("DELETE", "/api/corrections/*", scans.corrections()::undo),
            data("GET", "/api/pictures/*", files::picture),
            data("GET", "/api/tables/*", files::table),
            data("GET", "/api/metrics", (exchange, rest) -> files.metrics(exchange)));
  }

  private static Route data(String method, String path, Action action) {
    return new Route(method, path, Open.WITH_TOKEN, action);
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    var exchange = new Exchange(request, response, callback);
    try {
      route(exchange);
    } catch (Problem e) {
      exchange.refuse(e.status(), String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      exchange.refuse(503, "The server is stopping.");
    } catch (IOException | RuntimeException e) {
      LoggerFactory.getLogger(Router.class).error("A request failed", e);
      exchange.refuse(500, failures.apply(e));
    }
    return true;
  }

  private void route(Exchange exchange) throws IOException, InterruptedException {
    guard.checkHost(exchange);
    List<Route> there =
        routes.stream().filter(route -> route.rest(exchange.path()).isPresent()).toList();
    if (there.isEmpty()) {
      throw new Problem(
          404, "There is nothing at this address; /api/openapi.json lists the routes.");
    }
    Route route =
        there.stream()
            .filter(each -> each.method.equals(exchange.method()))
            .findFirst()
            .orElse(null);
    if (route == null) {
      String allowed = there.stream().map(Route::method).collect(joining(", "));
      exchange.with("Allow", allowed).refuse(405, "This address takes " + allowed + ".");
      return;
    }
    if (route.open != Open.TO_ALL) {
      guard.checkSite(exchange);
    }
    if (route.open == Open.WITH_TOKEN) {
      guard.checkToken(exchange);
    }
    route.action.run(exchange, Exchange.decode(route.rest(exchange.path()).orElseThrow()));
  }
}
