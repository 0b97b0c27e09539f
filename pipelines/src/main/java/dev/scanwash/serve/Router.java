package dev.scanwash.serve;

import static java.util.stream.Collectors.joining;

import dev.scanwash.catalog.CatalogException;
import dev.scanwash.upload.Uploads;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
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
  private record Route(
      String method, String path, Open open, List<String> parameters, Action action) {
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
  Router(Guard guard, Backend backend, Uploads uploads, Function<Throwable, String> failures) {
    this.guard = guard;
    this.failures = failures;
    var scans = new ScanRoutes(backend.catalog(), backend.forgetting());
    var taking = new UploadRoutes(uploads, backend.limits(), scans);
    var lists = new ListRoutes(backend.catalog());
    var corrections = new CorrectionRoutes(backend.catalog(), backend.outbox());
    routes =
        List.of(
            page("/", (exchange, rest) -> Assets.send(exchange, "index.html")),
            page("/page/*", Assets::send),
            page("/api/openapi.json", (exchange, rest) -> OpenApi.send(exchange)),
            session("POST", (exchange, rest) -> guard.signIn(exchange)),
            session("DELETE", (exchange, rest) -> guard.signOut(exchange)),
            data(
                "GET",
                "/api/scans",
                (exchange, rest) -> lists.list(exchange),
                ListRoutes.FILTERS,
                "sort",
                "after",
                "limit"),
            data(
                "POST",
                "/api/scans",
                (exchange, rest) -> taking.post(exchange),
                UploadRoutes.PARAMETERS,
                "name"),
            data("GET", "/api/scans/*", scans::get, List.of("result")),
            data("PUT", "/api/scans/*", taking::put, UploadRoutes.PARAMETERS),
            data("DELETE", "/api/scans/*", scans::delete, List.of()),
            data("PUT", "/api/corrections/*", corrections::put, List.of()),
            data("DELETE", "/api/corrections/*", corrections::undo, List.of("receipt")),
            data("GET", "/api/pictures/*", scans::picture, List.of("page", "before")),
            data("GET", "/api/originals/*", scans::original, List.of()),
            data("GET", "/api/tables/*", lists::table, ListRoutes.FILTERS),
            data(
                "GET",
                "/api/changes",
                (exchange, rest) -> lists.changes(exchange),
                List.of("after", "limit")),
            data("GET", "/api/metrics", (exchange, rest) -> lists.metrics(exchange), List.of()));
  }

  private static Route page(String path, Action action) {
    return new Route("GET", path, Open.TO_ALL, List.of(), action);
  }

  private static Route session(String method, Action action) {
    return new Route(method, "/api/session", Open.TO_THIS_SITE, List.of(), action);
  }

  private static Route data(
      String method, String path, Action action, List<String> parameters, String... further) {
    return new Route(
        method,
        path,
        Open.WITH_TOKEN,
        Stream.concat(parameters.stream(), Stream.of(further)).toList(),
        action);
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
      exchange.refuse(e instanceof CatalogException ? 503 : 500, failures.apply(e));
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
    route.action.run(
        route.open == Open.TO_ALL ? exchange : admit(exchange, route),
        Exchange.decode(route.rest(exchange.path()).orElseThrow()));
  }

  /** Refuses what would else be passed over in silence, such as the mark of a partial body. */
  private Exchange admit(Exchange exchange, Route route) throws IOException {
    guard.checkSite(exchange);
    Caller caller = route.open == Open.WITH_TOKEN ? guard.identify(exchange) : Caller.ANYONE;
    exchange.parameters().requireAmong(route.parameters);
    if (exchange.header("Content-Range").isPresent()) {
      throw new Problem(400, "A body cannot come in parts; send it whole, without Content-Range.");
    }
    if (exchange
        .header("Content-Encoding")
        .filter(coding -> !coding.equalsIgnoreCase("identity"))
        .isPresent()) {
      throw new Problem(415, "Send the body as it is, without Content-Encoding.");
    }
    return exchange.of(caller);
  }
}
