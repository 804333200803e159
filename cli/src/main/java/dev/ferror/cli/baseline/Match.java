package dev.ferror.cli.baseline;

import dev.ferror.checks.host.Step;
import dev.ferror.checks.settings.Baseline;
import dev.ferror.checks.settings.UnusedEntries;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Findings paired off with the entries of one baseline.
 *
 * @param fresh the findings that no entry accepts
 * @param unused the entries that accept none of the findings
 */
record Match(List<Finding> fresh, List<Baseline.Entry> unused) {
  /** The closer fits go first, so that no finding takes an entry that is plainly another's. */
  static Match of(Baseline baseline, EntryPaths paths, List<Finding> findings) {
    UnusedEntries unused = new UnusedEntries(baseline);
    List<Finding> fresh = new ArrayList<>(findings);
    Function<Finding, Predicate<Baseline.Entry>> own = f -> entry -> paths.isOwn(entry, f.source());
    Function<Finding, Predicate<Baseline.Entry>> any =
        f -> own.apply(f).or(entry -> paths.mayHaveMovedTo(entry, f.source()));
    fresh.removeIf(f -> unused.take(f.check(), f.fingerprint(), own.apply(f)));
    fresh.removeIf(f -> unused.take(f.check(), f.fingerprint(), any.apply(f)));
    fresh.removeIf(f -> unused.takeEdited(f.check(), f.fingerprint(), any.apply(f)));
    fresh.removeIf(
        f ->
            unused.takeFormer(
                f.check(), f.fingerprint(), linesOf(f), f.source().text(), any.apply(f)));
    return new Match(fresh, unused.entries());
  }

  private static String linesOf(Finding finding) {
    Source source = finding.source();
    return Stream.concat(Stream.of(finding.start()), finding.steps().stream().map(Step::start))
        .map(offset -> source.text().substring(source.lineStart(offset), source.lineEnd(offset)))
        .collect(Collectors.joining("\n"));
  }
}
