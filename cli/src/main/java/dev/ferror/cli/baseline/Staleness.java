package dev.ferror.cli.baseline;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import dev.ferror.checks.settings.Baseline;
import dev.ferror.cli.compile.Analysis;
import dev.ferror.cli.project.SourceFinder;
import dev.ferror.cli.source.RealPaths;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Tells which unused entries are stale: their mistake is gone. An entry is unused as well when the
 * run left its file or its check out, or could not compile the file, and then nothing is known.
 */
public final class Staleness {
  private final List<Path> folders;
  private final Map<Path, Set<String>> conclusive = new HashMap<>();
  private final Map<Path, ListMultimap<String, Path>> sourcesByName = new HashMap<>();

  /** For a run that was asked to check these folders. */
  public Staleness(Analysis analysis, List<Path> folders) {
    this.folders = folders.stream().map(RealPaths::of).toList();
    analysis
        .conclusiveChecks()
        .forEach(
            (origin, checks) -> {
              if (origin.file() != null) {
                conclusive.put(RealPaths.of(origin.file()), checks);
              }
            });
  }

  boolean isStale(Baseline.Entry entry, EntryPaths paths) {
    Optional<Path> file = paths.fileOf(entry);
    if (file.isPresent()) {
      return wasChecked(file.get(), entry);
    }
    Path base = RealPaths.of(paths.baseOf(entry));
    Path gone = base.resolve(EntryPaths.relative(entry));
    // The file may have moved to a module that this run did not check.
    return folders.stream().anyMatch(gone::startsWith)
        && sourcesByName
            .computeIfAbsent(base, Staleness::sourcesIn)
            .get(String.valueOf(gone.getFileName()))
            .stream()
            .allMatch(namesake -> wasChecked(namesake, entry));
  }

  private boolean wasChecked(Path file, Baseline.Entry entry) {
    return conclusive.getOrDefault(file, Set.of()).contains(entry.check());
  }

  private static ListMultimap<String, Path> sourcesIn(Path folder) {
    return Multimaps.index(SourceFinder.sourcesIn(folder), file -> file.getFileName().toString());
  }
}
