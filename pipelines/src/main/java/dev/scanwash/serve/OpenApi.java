package dev.scanwash.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.scanwash.model.core.Json;
import java.io.IOException;
import java.util.List;
import org.apache.commons.io.IOUtils;

/** The description of the routes, with the schema of a result among its types. */
final class OpenApi {
  private OpenApi() {}

  static void send(Exchange exchange) throws IOException {
    ObjectNode description = read("openapi.json");
    ObjectNode result = read("result.schema.json");
    ObjectNode types = description.withObject("/components/schemas");
    types.setAll(result.withObject("/$defs"));
    types.set("Result", result.remove(List.of("$defs", "$schema")));
    exchange.send(200, description);
  }

  private static ObjectNode read(String name) throws IOException {
    String json = IOUtils.toString(requireNonNull(OpenApi.class.getResource(name)), UTF_8);
    return Json.read(
        json.replace("#/$defs/", "#/components/schemas/").getBytes(UTF_8), ObjectNode.class);
  }
}
