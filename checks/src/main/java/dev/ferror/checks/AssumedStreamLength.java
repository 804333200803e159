package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.counts.BufferFinding;
import dev.ferror.checks.fixes.reads.CountFixes;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.host.Step;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** See docs/checks/AssumedStreamLength.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "available() or a file's length is taken for the length of a stream",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "AssumedStreamLength")
public final class AssumedStreamLength extends BufferCheck {
  private static final long serialVersionUID = 1;

  @Override
  @Nullable Finding describe(BufferFinding found, Body body, Words words, VisitorState state) {
    if (found.kind() == BufferFinding.Kind.AVAILABLE_TAKEN_FOR_END) {
      String message =
          "%s only tells whether data waits now, so a pause is taken for the end of input; read until the read itself tells of the end";
      return new Finding(found.use(), message.formatted(words.code(found.use())), List.of());
    }
    if (found.kind() == BufferFinding.Kind.AVAILABLE_SENT_AS_SIZE) {
      String message =
          "%s is only what can be read without waiting, but is passed on as the stream's size; read it all first, or take the size from its source";
      return new Finding(found.use(), message.formatted(words.code(found.use())), List.of());
    }
    Tree length = found.length();
    if (length == null) {
      return null;
    }
    Tree read = found.read().tree();
    String flaw =
        found.kind() == BufferFinding.Kind.SIZED_BY_AVAILABLE
            ? "%s is only what can be read without waiting, not the stream's length, so %s (line %d) may miss the rest"
            : "%s sizes this buffer, but the file may change, and one %s (line %d) need not fill it";
    String message = flaw.formatted(words.code(length), words.code(read), words.line(read));
    List<Step> steps =
        List.of(
            words.step(length, "the length is assumed"),
            words.step(read, "one read must get it all"));
    return new Finding(
        found.use(),
        message + "; read until the end of input",
        steps,
        () -> CountFixes.of(found, Analyses.of(state), body, state));
  }
}
