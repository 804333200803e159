package dev.ferror.cli.baseline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ferror.checks.settings.Baseline;
import dev.ferror.cli.source.RealPaths;
import dev.ferror.cli.source.Source;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the files that a baseline's entries name. Their paths start at the folder where it was
 * written from, which the baseline does not record.
 */
final class EntryPaths {
  private final Path folder;
  private final Path workingDirectory;
  private final Map<String, Optional<Path>> existing = new HashMap<>();

  EntryPaths(Path baseline, Path workingDirectory) {
    this.folder = baseline.resolveSibling("").normalize();
    this.workingDirectory = workingDirectory;
  }

  /** The real path of an entry's file, unless that has been moved or deleted. */
  Optional<Path> fileOf(Baseline.Entry entry) {
    return existing.computeIfAbsent(
        entry.path(),
        key ->
            Stream.concat(
                    Stream.iterate(folder, Objects::nonNull, Path::getParent),
                    Stream.of(workingDirectory))
                .map(base -> base.resolve(relative(entry)))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(RealPaths::of));
  }

  /** Whether a finding is in the file that an entry was written for. */
  boolean isOwn(Baseline.Entry entry, Source source) {
    Path file = source.origin().file();
    return entry.path().equals(source.origin().relativeUri())
        || (file != null && fileOf(entry).equals(Optional.of(RealPaths.of(file))));
  }

  /**
   * Whether the entry's code may have moved to a source, or the source is in another checkout. An
   * entry whose file is still there must not accept the same mistake in another module's class of
   * the same name.
   */
  boolean mayHaveMovedTo(Baseline.Entry entry, Source source) {
    Path file = source.origin().file();
    return file == null
        || fileOf(entry).isEmpty()
        || (!file.startsWith(folder) && file.endsWith(relative(entry)));
  }

  /**
   * The folder that the path of a file that is gone started at: the one in which more of the path
   * is left, or else the outer one.
   */
  Path baseOf(Baseline.Entry entry) {
    Path relative = relative(entry);
    int lead = namesLeft(folder, relative) - namesLeft(workingDirectory, relative);
    return lead > 0 || (lead == 0 && !folder.startsWith(workingDirectory))
        ? folder
        : workingDirectory;
  }

  private static int namesLeft(Path base, Path relative) {
    int left = 0;
    while (left < relative.getNameCount()
        && Files.exists(base.resolve(relative.subpath(0, left + 1)))) {
      left++;
    }
    return left;
  }

  static Path relative(Baseline.Entry entry) {
    try {
      return Path.of(URLDecoder.decode(entry.path().replace("+", "%2B"), UTF_8));
    } catch (IllegalArgumentException e) {
      return Path.of("-"); // It was edited by hand, and names no file.
    }
  }
}
