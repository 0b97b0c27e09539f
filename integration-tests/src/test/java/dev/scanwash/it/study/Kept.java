package dev.scanwash.it.study;

import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.Json;
import dev.scanwash.score.Tally;
import java.io.IOException;
import java.util.List;
import org.apache.commons.io.function.IOSupplier;

/** Keeps what took long to measure in a folder, so that a study that is repeated goes on. */
record Kept(Folder folder) {
  private record Pages(List<Tally> tallies) {}

  List<Tally> tallies(String name, IOSupplier<List<Tally>> measure) throws IOException {
    String file = name + ".json";
    if (folder.read(file).isEmpty()) {
      folder.write(file, Json.write(new Pages(measure.get())));
    }
    return Json.read(folder.require(file), Pages.class).tallies();
  }
}
