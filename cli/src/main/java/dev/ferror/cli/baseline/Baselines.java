package dev.ferror.cli.baseline;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Sets;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.ferror.checks.settings.Baseline;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.source.AtomicFile;
import dev.ferror.cli.source.CannotRunException;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The baselines of a run's sources, each read once. */
public final class Baselines {
  /** An entry whose mistake is gone, and which would accept it if it came back. */
  public record Stale(Path file, Baseline.Entry entry) {}

  private record Opened(Baseline baseline, EntryPaths paths) {}

  private final Function<Source, Optional<Path>> fileOf;
  private final Path workingDirectory;
  private final Consumer<Problem> problems;
  private final Map<Path, Opened> opened = new HashMap<>();

  /** A baseline that cannot be read accepts nothing, and {@code problems} is told. */
  public Baselines(
      Function<Source, Optional<Path>> fileOf, Path workingDirectory, Consumer<Problem> problems) {
    this.fileOf = fileOf;
    this.workingDirectory = workingDirectory;
    this.problems = problems;
  }

  /** The baselines that some sources have. */
  public Set<Path> filesOf(List<Source> sources) {
    return sources.stream()
        .flatMap(source -> fileOf.apply(source).stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Reads a baseline afresh, and ends the run if it cannot. */
  public void require(Path file) {
    try {
      opened.put(
          file,
          new Opened(Baseline.read(file, nameOf(file)), new EntryPaths(file, workingDirectory)));
    } catch (Baseline.UnreadableException e) {
      throw new CannotRunException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The findings that no baseline holds, in their order. */
  public List<Finding> fresh(List<Finding> findings) {
    Set<Finding> fresh = Sets.newIdentityHashSet();
    findings.stream()
        .collect(Collectors.groupingBy(finding -> fileOf.apply(finding.source())))
        .forEach(
            (file, group) ->
                fresh.addAll(file.map(found -> match(found, group).fresh()).orElse(group)));
    return findings.stream().filter(fresh::contains).toList();
  }

  /** The stale entries of a baseline, given all the findings of a run. */
  public List<Stale> staleIn(Path file, List<Finding> findings, Staleness staleness) {
    List<Finding> own =
        findings.stream().filter(f -> fileOf.apply(f.source()).equals(Optional.of(file))).toList();
    return match(file, own).unused().stream()
        .filter(entry -> staleness.isStale(entry, open(file).paths()))
        .map(entry -> new Stale(file, entry))
        .toList();
  }

  /** Removes the stale entries and changes nothing else. Returns a sentence that says so. */
  public String prune(Path file, List<Finding> findings, Staleness staleness) {
    require(file);
    List<Baseline.Entry> stale =
        staleIn(file, findings, staleness).stream().map(Stale::entry).toList();
    if (!stale.isEmpty()) {
      save(file, open(file).baseline().linesWithout(stale));
    }
    opened.remove(file);
    return "Removed %d stale %s from %s."
        .formatted(stale.size(), stale.size() == 1 ? "entry" : "entries", nameOf(file));
  }

  /** Ends the run if a file is there that a baseline must not replace. */
  @CanIgnoreReturnValue
  public Baseline requireReplaceable(Path file) {
    try {
      return Baseline.toReplace(file, nameOf(file));
    } catch (Baseline.UnreadableException e) {
      throw new CannotRunException(e.getMessage() + "; it was left as it is", e);
    }
  }

  /**
   * Accepts these findings, and returns a sentence that says so. The comments stay, and so do the
   * entries of files that the run has not looked at.
   *
   * @param isCovered says of a real path whether the run has checked or excluded it
   */
  public String write(Path file, List<Finding> findings, Predicate<Path> isCovered) {
    Baseline old = requireReplaceable(file);
    EntryPaths paths = new EntryPaths(file, workingDirectory);
    List<Baseline.Entry> kept =
        Match.of(old, paths, findings).unused().stream()
            .filter(entry -> paths.fileOf(entry).filter(isCovered.negate()).isPresent())
            .toList();
    save(
        file,
        old.linesFor(Stream.concat(kept.stream(), findings.stream().map(Finding::entry)).toList()));
    return "Wrote %d %s to %s%s."
        .formatted(
            findings.size(),
            findings.size() == 1 ? "finding" : "findings",
            nameOf(file),
            kept.isEmpty() ? "" : ", and kept " + kept.size() + " of other files");
  }

  public String nameOf(Path file) {
    return (file.startsWith(workingDirectory) ? workingDirectory.relativize(file) : file)
        .toString();
  }

  private Match match(Path file, List<Finding> findings) {
    return Match.of(open(file).baseline(), open(file).paths(), findings);
  }

  private Opened open(Path file) {
    return opened.computeIfAbsent(
        file, key -> new Opened(readOrWarn(file), new EntryPaths(file, workingDirectory)));
  }

  private Baseline readOrWarn(Path file) {
    try {
      return Baseline.read(file, file.toString());
    } catch (Baseline.UnreadableException e) {
      problems.accept(Problem.of(e.asWarning()));
      return Baseline.EMPTY;
    }
  }

  private void save(Path file, List<String> lines) {
    try {
      AtomicFile.write(file, (String.join("\n", lines) + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw new CannotRunException(
          nameOf(file) + ": cannot write the baseline: " + Problem.reason(e), e);
    }
  }
}
