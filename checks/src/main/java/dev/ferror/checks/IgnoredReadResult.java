package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.counts.BufferFinding;
import dev.ferror.checks.fixes.reads.CountFixes;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** See docs/checks/IgnoredReadResult.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary =
        "The count from a bulk read or skip is ignored, though it may be less than was asked for",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "IgnoredReadResult")
public final class IgnoredReadResult extends BufferCheck {
  private static final long serialVersionUID = 1;

  @Override
  @Nullable Finding describe(BufferFinding found, Body body, Words words, VisitorState state) {
    if (found.kind() == BufferFinding.Kind.TESTED_VALUE_DROPPED) {
      String message =
          "What %s gives is tested and dropped, and the loop uses the next read, so every other one is lost; keep the tested one in a variable";
      return new Finding(found.use(), message.formatted(words.code(found.use())), List.of());
    }
    boolean dropped = found.kind() == BufferFinding.Kind.COUNT_DROPPED;
    if (!dropped && found.kind() != BufferFinding.Kind.COUNT_NEVER_USED) {
      return null;
    }
    Tree read = found.use();
    String verb = found.isSkip() ? "skip" : "read";
    String count =
        dropped
            ? "its count is dropped"
            : "its count in " + words.subject(read, body) + " is never used";
    String message =
        ReadKind.of(Analyses.of(state).program(), found.read()) == ReadKind.FILL
            ? "%s reads less than asked for at the end of input, and %s; compare the count with the length"
                .formatted(words.code(read), count)
            : "%s may %s less than asked for, or nothing at the end of input, and %s; test the count, or %s fully"
                .formatted(words.code(read), verb, count, verb);
    return new Finding(
        read, message, List.of(), () -> CountFixes.of(found, Analyses.of(state), body, state));
  }
}
