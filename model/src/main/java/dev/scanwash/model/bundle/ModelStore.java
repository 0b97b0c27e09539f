package dev.scanwash.model.bundle;

import static java.util.Objects.requireNonNullElse;

import dev.scanwash.model.core.Folder;
import dev.scanwash.model.core.Json;
import dev.scanwash.model.core.ScanwashException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Immutable bundles named by their ids, and a pointer to the live one. Every change is one atomic
 * update of the pointer, so no promotion is lost.
 */
public record ModelStore(Folder folder) implements Serializable {
  private static final int FORMAT = 1;
  private static final String POINTER = "live.json";

  private static final String ENDING = ".bundle";

  /** How many promotions can be undone in a row. */
  private static final int MOST_UNDONE = 100;

  private static final int MOST_EVENTS = 2000;

  /**
   * What {@code live.json} holds.
   *
   * @param history the models that were promoted and not rolled back, oldest first; the last is
   *     live
   */
  record Pointer(int format, List<String> history, List<StoreEvent> log) {
    /** An earlier release wrote no log. */
    Pointer {
      log = requireNonNullElse(log, List.of());
    }

    private Pointer then(List<String> models, StoreEvent event) {
      return new Pointer(
          FORMAT,
          latest(models, MOST_UNDONE + 1),
          latest(Stream.concat(log.stream(), Stream.of(event)).toList(), MOST_EVENTS));
    }

    private static <T> List<T> latest(List<T> all, int most) {
      return all.subList(Math.max(0, all.size() - most), all.size());
    }
  }

  /** Stores a bundle, unless a whole copy is there already, and gives its id. */
  public String add(Bundle bundle) throws IOException {
    String id = bundle.id();
    if (!isWhole(id)) {
      folder.write(id + ENDING, BundleFormat.encode(bundle));
    }
    return id;
  }

  /** Opens a stored bundle, or the shipped one, and verifies it. */
  public Bundle get(String id) throws IOException {
    Optional<byte[]> file =
        id.matches("\\p{XDigit}+") ? folder.read(id + ENDING) : Optional.empty();
    Bundle bundle =
        file.map(content -> BundleFormat.decode(content, folder + "/" + id + ENDING))
            .orElseGet(Bundle::shipped);
    if (!bundle.id().equals(id)) {
      throw new ScanwashException(
          "There is no model " + id + " in " + folder + "; see scanwash models list.");
    }
    return bundle;
  }

  public List<String> ids() throws IOException {
    return folder.list().stream()
        .filter(name -> name.endsWith(ENDING))
        .map(name -> name.substring(0, name.length() - ENDING.length()))
        .toList();
  }

  /** The id that was promoted last, if any was. */
  public Optional<String> promoted() throws IOException {
    return history().stream().reduce((earlier, later) -> later);
  }

  /** The latest promoted bundle that is whole, or else the shipped one. */
  public Bundle live() throws IOException {
    return live(history());
  }

  private Bundle live(List<String> history) throws IOException {
    for (int i = history.size() - 1; i >= 0; i--) {
      if (isWhole(history.get(i))) {
        return get(history.get(i));
      }
      LoggerFactory.getLogger(ModelStore.class)
          .error("Model {} is damaged or missing, and is passed over", history.get(i));
    }
    return Bundle.shipped();
  }

  /** The latest changes of the live model, oldest first. */
  public List<StoreEvent> log() throws IOException {
    return pointer(folder.read(POINTER)).log();
  }

  public void promote(String id, StoreEvent.Cause cause) throws IOException {
    add(get(id));
    folder.update(POINTER, file -> Json.write(promoted(pointer(file), id, cause)));
  }

  /**
   * Promotes a model that was judged against another, unless a third has gone live since. Says
   * whether it is live.
   */
  public boolean promoteOver(String parent, String id, StoreEvent.Cause cause) throws IOException {
    add(get(id));
    folder.update(
        POINTER,
        file -> {
          Pointer old = pointer(file);
          return Json.write(
              live(old.history()).id().equals(parent) ? promoted(old, id, cause) : old);
        });
    return live().id().equals(id);
  }

  private Pointer promoted(Pointer old, String id, StoreEvent.Cause cause) throws IOException {
    List<String> history = new ArrayList<>(old.history());
    if (history.isEmpty()) {
      history.add(add(Bundle.shipped())); // So that a rollback finds it, even after an upgrade.
    }
    String last = history.get(history.size() - 1);
    if (last.equals(id)) {
      return new Pointer(FORMAT, history, old.log());
    }
    history.add(id);
    return old.then(history, cause.event("promote", last, id));
  }

  /** Undoes the last promotion, and gives the id that is live again. */
  public String rollback(StoreEvent.Cause cause) throws IOException {
    folder.update(
        POINTER,
        file -> {
          Pointer old = pointer(file);
          List<String> history = old.history();
          int last = history.size() - 1;
          if (last < 1) {
            throw new ScanwashException(
                "There is no promotion to roll back; see scanwash models list.");
          }
          return Json.write(
              old.then(
                  history.subList(0, last),
                  cause.event("rollback", history.get(last), history.get(last - 1))));
        });
    return live().id();
  }

  /** Removes those of some bundles that no rollback can come to, and gives their ids. */
  public List<String> drop(Collection<String> unwanted) throws IOException {
    List<String> history = history();
    List<String> dropped =
        ids().stream().filter(id -> unwanted.contains(id) && !history.contains(id)).toList();
    for (String id : dropped) {
      folder.delete(id + ENDING);
    }
    return dropped;
  }

  private boolean isWhole(String id) throws IOException {
    try {
      return folder
          .read(id + ENDING)
          .map(file -> BundleFormat.decode(file, id).id().equals(id))
          .orElse(false);
    } catch (ScanwashException e) {
      return false;
    }
  }

  private List<String> history() throws IOException {
    return pointer(folder.read(POINTER)).history();
  }

  private Pointer pointer(Optional<byte[]> file) {
    try {
      Pointer pointer =
          file.isEmpty()
              ? new Pointer(FORMAT, List.of(), List.of())
              : Json.read(file.get(), Pointer.class);
      if (pointer.format() != FORMAT) {
        throw new IOException("format " + pointer.format());
      }
      return pointer;
    } catch (IOException e) {
      throw new ScanwashException(
          folder
              + "/"
              + POINTER
              + " is damaged or from a later release; upgrade, or delete it and promote a model.",
          e);
    }
  }
}
