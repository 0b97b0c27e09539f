package dev.scanwash.output;

import dev.scanwash.output.index.IndexEntry;
import dev.scanwash.output.index.IndexSearch;
import dev.scanwash.scan.Reject;
import dev.scanwash.scan.Result;
import dev.scanwash.storage.BeamFolder;
import dev.scanwash.storage.StoredFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** Removes every version of some scans from an output folder. It may be cut short and repeated. */
public final class Eraser {
  private static final Pattern FILE =
      Pattern.compile("(?s)(?:replaced/\\p{XDigit}{12}/)?(.*?)(?:\\.error)?\\.json");

  private final BeamFolder out;
  private final Selection selection;
  private final IndexSearch search;
  private final Set<String> segments;
  private final List<IndexEntry> entries = new ArrayList<>();

  /** Finds the scans. */
  public Eraser(BeamFolder out, Selection selection) throws IOException {
    this.out = out;
    this.selection = selection;
    search =
        new IndexSearch(
            out,
            Stream.concat(selection.ids().stream(), selection.prefixes().stream()).toList(),
            this::isSelected);
    Map<String, List<IndexEntry>> indexed = search.find();
    segments = indexed.keySet();
    indexed.values().forEach(entries::addAll);
    var stored = new StoredOutcomes(out);
    for (String id : selection.ids()) { // A sink may not have come to its entry yet.
      stored.entryFor(id + OutputFolder.RESULT).filter(this::isSelected).ifPresent(entries::add);
      stored.reject(id).ifPresent(entries::add);
    }
  }

  private boolean isSelected(IndexEntry entry) {
    Result result = entry.result();
    if (result != null) {
      return selection.has(result.id()) || selection.ids().contains(StoredOutcomes.stem(result));
    }
    Reject reject = entry.reject();
    return selection.has(
        reject != null ? reject.id() : FILE.matcher(entry.file()).replaceFirst("$1"));
  }

  /** What the index has of them. One file may have several entries. */
  public List<IndexEntry> entries() {
    return entries;
  }

  public void erase() throws IOException {
    for (IndexEntry entry : entries) {
      Result result = entry.result();
      if (result != null) {
        out.exclusively(OutputFolder.lockOf(result.id()), () -> erase(result));
      } else if (entry.reject() != null) {
        out.delete(entry.file());
      }
      out.deleteEmptyFolders(entry.file());
    }
    BeamFolder large = out.child(OutputFolder.LARGE_RESULTS);
    List<StoredFile> copies = new ArrayList<>();
    large.walk(copies::add);
    for (StoredFile copy : copies) {
      if (selection.has(
          Strings.CS.removeEnd(
              StringUtils.substringAfter(copy.name(), "/"), OutputFolder.RESULT))) {
        large.delete(copy.name());
        large.deleteEmptyFolders(copy.name());
      }
    }
    search.erase(segments);
  }

  private boolean erase(Result result) throws IOException {
    new ScanFiles(out, StoredOutcomes.stem(result)).delete(result);
    return true;
  }
}
