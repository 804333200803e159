package dev.ferror.cli.report;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import dev.ferror.checks.host.Priority;
import dev.ferror.cli.compile.Analysis;
import dev.ferror.cli.compile.CompileError;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.compile.Fix;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines that end a run: what was found, and what was not checked. */
public final class Summary {
  private static final int EXAMPLES = 5;

  private Summary() {}

  /** The lines for standard error; with {@code listSkipped}, every gap instead of examples. */
  public static List<String> lines(Report report, boolean listSkipped) {
    List<String> lines = new ArrayList<>();
    report.problems().forEach(problem -> lines.add(problem.toString()));
    List<CompileError> errors = report.analysis().compileErrors();
    List<Problem> listed = listSkipped ? everyGap(report.analysis()) : examples(errors);
    listed.stream()
        .filter(problem -> !report.problems().contains(problem))
        .forEach(problem -> lines.add(problem.toString()));
    lines.add(totals(report));
    priorities(report).ifPresent(lines::add);
    fixable(report).ifPresent(lines::add);
    if (report.stale() > 0) {
      lines.add(
          "Baseline: %s would accept a mended mistake if it came back (%s)."
              .formatted(staleEntries(report.stale()), report.advice().prune()));
    }
    lines.addAll(gaps(report));
    if (listed.size() < errors.size() + report.analysis().skipped().size()) {
      lines.add(
          "Add " + report.advice().listSkipped() + " to see each place that was not checked.");
    }
    return lines;
  }

  /** One sentence for each kind of code that was not checked in full. */
  static List<String> gaps(Report report) {
    List<String> gaps = new ArrayList<>();
    long unchecked = report.problems().stream().filter(Problem::leftUnchecked).count();
    if (unchecked > 0) {
      gaps.add("Not checked: " + plural(unchecked, "file") + ", named above.");
    }
    for (CompileError.Kind kind : CompileError.Kind.values()) {
      List<CompileError> errors =
          report.analysis().compileErrors().stream().filter(e -> e.kind() == kind).toList();
      if (!errors.isEmpty()) {
        gaps.add("Checked in part: " + describe(kind, errors, report.advice()));
      }
    }
    int skipped = report.analysis().skipped().size();
    if (skipped > 0) {
      gaps.add(
          "Skipped as too complex: %d of %s with I/O."
              .formatted(skipped, plural(report.analysis().interpreted(), "method")));
    }
    return gaps;
  }

  private static String describe(CompileError.Kind kind, List<CompileError> errors, Advice advice) {
    String files = plural(errors.stream().map(CompileError::source).distinct().count(), "file");
    return switch (kind) {
      case SYNTAX -> files + " with syntax errors.";
      case UNRESOLVED ->
          "%s, where %s did not resolve. %s"
              .formatted(files, plural(errors.size(), "reference"), advice.unresolved());
      case OTHER -> files + " with " + plural(errors.size(), "compile error") + ".";
    };
  }

  private static String totals(Report report) {
    List<String> parts = new ArrayList<>();
    for (Severity severity : List.of(Severity.ERROR, Severity.WARNING, Severity.NOTE)) {
      long count = report.findings().stream().filter(f -> f.severity() == severity).count();
      if (count > 0) {
        parts.add(plural(count, severity.label()));
      }
    }
    if (parts.isEmpty()) {
      String none = report.accepted() > 0 ? "no new findings" : "no findings";
      parts.add(report.hidden().isEmpty() ? none : none + " to show");
    }
    if (report.accepted() > 0) {
      parts.add(report.accepted() + " in the baseline");
    }
    return "Checked " + plural(report.files(), "file") + ": " + String.join(", ", parts) + ".";
  }

  private static Optional<String> priorities(Report report) {
    Multiset<Priority> counts = HashMultiset.create();
    Iterables.concat(report.findings(), report.hidden()).forEach(f -> counts.add(f.priority()));
    if (counts.isEmpty()) {
      return Optional.empty();
    }
    String all =
        Stream.of(Priority.values())
            .map(priority -> counts.count(priority) + " " + priority.word())
            .collect(Collectors.joining(", "));
    String rest =
        report.hidden().stream()
            .map(Finding::priority)
            .max(Comparator.naturalOrder())
            .map(
                least ->
                    " Add %s%s to see the %d not shown."
                        .formatted(
                            report.advice().minPriority(), least.word(), report.hidden().size()))
            .orElse("");
    return Optional.of("Priorities: " + all + "." + rest);
  }

  /** For a list by file and position, in which the harmful findings could get lost. */
  public static Optional<String> whereToStart(Report report) {
    List<String> high =
        report.findings().stream()
            .filter(finding -> finding.priority() == Priority.HIGH)
            .map(finding -> finding.source().origin().name() + ":" + finding.line())
            .toList();
    if (high.isEmpty() || high.size() == report.findings().size()) {
      return Optional.empty();
    }
    String first = String.join(", ", Iterables.limit(high, EXAMPLES));
    String more =
        high.size() > EXAMPLES
            ? "; " + report.advice().minPriority() + "high lists all " + high.size()
            : "";
    return Optional.of("Start with " + first + more + ".");
  }

  private static Optional<String> fixable(Report report) {
    List<Fix> fixes =
        report.findings().stream()
            .filter(f -> !f.isNote())
            .flatMap(f -> f.firstFix().stream())
            .toList();
    long safe = fixes.stream().filter(Fix::isSafe).count();
    List<String> parts = new ArrayList<>();
    if (safe > 0) {
      parts.add(safe + " safe (" + report.advice().fix() + ")");
    }
    if (safe < fixes.size()) {
      parts.add(fixes.size() - safe + " unsafe (" + report.advice().unsafeFix() + ")");
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of("Fixes: " + String.join(", ", parts) + ".");
  }

  private static List<Problem> everyGap(Analysis analysis) {
    List<Problem> gaps = new ArrayList<>();
    analysis.compileErrors().forEach(error -> gaps.add(error.toProblem()));
    gaps.addAll(analysis.skipped());
    return gaps;
  }

  private static List<Problem> examples(List<CompileError> errors) {
    Set<Source> seen = new HashSet<>();
    List<Problem> examples = new ArrayList<>();
    for (CompileError error : errors) {
      if (seen.add(error.source()) && examples.size() < EXAMPLES) {
        examples.add(error.toProblem());
      }
    }
    return examples;
  }

  static String staleEntries(int count) {
    return count + (count == 1 ? " stale entry" : " stale entries");
  }

  public static String plural(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
