package dev.ferror.cli.report;

import dev.ferror.checks.host.Priority;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Chooses by priority which findings are shown and fixed.
 *
 * @param wantsNotes whether the user is looking at this very source, and so gets its low findings
 *     too
 */
public record Threshold(Function<Source, Priority> least, Predicate<Source> wantsNotes) {
  public boolean admits(Finding finding) {
    return finding.priority().isAtLeast(least.apply(finding.source()));
  }

  /** The finding as it is shown, if it is. Whoever asks for high findings alone gets no notes. */
  public Optional<Finding> shown(Finding finding) {
    if (admits(finding)) {
      return Optional.of(finding);
    }
    return least.apply(finding.source()) == Priority.MEDIUM && wantsNotes.test(finding.source())
        ? Optional.of(finding.at(Severity.NOTE))
        : Optional.empty();
  }
}
