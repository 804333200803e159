package dev.ferror.cli.compile;

import com.google.common.collect.Iterables;
import dev.ferror.checks.output.Suppressions;
import dev.ferror.cli.source.Origin;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The result of checking some sources.
 *
 * @param skipped one note for each method that an analysis gave up on
 * @param interpreted how many methods needed interpreting, the skipped ones included
 * @param scanned the sources that the checks ran on
 */
public record Analysis(
    List<Finding> findings,
    List<CompileError> compileErrors,
    List<Problem> problems,
    List<Problem> skipped,
    int interpreted,
    List<Scanned> scanned) {

  /**
   * A source that the checks ran on.
   *
   * @param checks those that were on for it
   */
  public record Scanned(Source source, Set<String> checks, List<Suppressions.Unused> unused) {}

  static Analysis of(List<Problem> problems) {
    return ofGaps(List.of(), problems, List.of());
  }

  static Analysis ofGaps(List<CompileError> errors, List<Problem> problems, List<Problem> skipped) {
    return new Analysis(List.of(), errors, problems, skipped, skipped.size(), List.of());
  }

  public static Analysis merge(Collection<Analysis> parts) {
    return new Analysis(
        all(parts, Analysis::findings).stream().sorted(Finding.ORDER).toList(),
        all(parts, Analysis::compileErrors),
        all(parts, Analysis::problems),
        all(parts, Analysis::skipped),
        parts.stream().mapToInt(Analysis::interpreted).sum(),
        all(parts, Analysis::scanned));
  }

  public boolean hasUnresolved() {
    return compileErrors.stream().anyMatch(error -> error.kind() == CompileError.Kind.UNRESOLVED);
  }

  /**
   * For each source, the checks that saw all of it, so that what they did not report is not there.
   */
  public Map<Origin, Set<String>> conclusiveChecks() {
    Set<String> inPart = new HashSet<>();
    compileErrors.forEach(error -> inPart.add(error.source().origin().name()));
    Iterables.concat(problems, skipped)
        .forEach(problem -> inPart.add(problem.where().replaceFirst(":\\d+$", "")));
    Map<Origin, Set<String>> checks = new HashMap<>();
    for (Scanned file : scanned) {
      Origin origin = file.source().origin();
      checks.put(origin, inPart.contains(origin.name()) ? Set.of() : file.checks());
    }
    return checks;
  }

  /** A warning for each suppression that is known to silence nothing. */
  public List<Problem> unusedSuppressions(Predicate<Source> wanted) {
    Map<Origin, Set<String>> conclusive = conclusiveChecks();
    List<Problem> warnings = new ArrayList<>();
    for (Scanned file : scanned) {
      Set<String> checks = conclusive.getOrDefault(file.source().origin(), Set.of());
      for (Suppressions.Unused unused : file.unused()) {
        if (wanted.test(file.source())
            && (unused.check() == null || checks.contains(unused.check()))) {
          warnings.add(
              Problem.at(file.source(), unused.offset(), Severity.WARNING, unused.message()));
        }
      }
    }
    return warnings;
  }

  private static <T> List<T> all(Collection<Analysis> parts, Function<Analysis, List<T>> items) {
    return parts.stream().map(items).flatMap(List::stream).toList();
  }
}
