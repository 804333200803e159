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

/** See docs/checks/ShortRead.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "A read that gives less than was asked for is taken as whole, or as the end of input",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "ShortRead")
public final class ShortRead extends BufferCheck {
  private static final long serialVersionUID = 1;

  @Override
  @Nullable Finding describe(BufferFinding found, Body body, Words words, VisitorState state) {
    Tree read = found.read().tree();
    return switch (found.kind()) {
      case BUFFER_TAKEN_AS_FULL -> takenAsFull(found, body, words, state);
      case SHORTFALL_TAKEN_FOR_END ->
          new Finding(
              read,
              words.code(read)
                  + " may give less than asked for while more is on its way, and that is taken for the end of input; read on until the buffer is full or the count is -1",
              List.of());
      case ANNOUNCED_LENGTH_UNCHECKED ->
          new Finding(
              read,
              words.code(read)
                  + " gives a shorter array if the input ends early, so cut data passes for whole; compare its length with the announced one",
              List.of());
      case PADDED_AT_END ->
          new Finding(
              found.use(),
              "The loop around %s stops at the end of input, but %s is used as if it had been filled; throw EOFException, or use only what was read"
                  .formatted(words.codeAndLine(read), words.code(found.read().arguments().get(0))),
              List.of(
                  words.step(read, "the input ends before the array is full"),
                  words.step(found.use(), "the zeros after it are used too")));
      default -> null;
    };
  }

  private static Finding takenAsFull(
      BufferFinding found, Body body, Words words, VisitorState state) {
    Tree read = found.read().tree();
    if (found.use().equals(read)) {
      String message =
          "%s may fill only part of the buffer, and the caller never learns the count; read on until it is full, or return the count";
      return new Finding(read, message.formatted(words.code(read)), List.of());
    }
    String message =
        "%s (line %d) may fill only part of the buffer, but %s takes it as full; use the count"
            .formatted(words.code(read), words.line(read), words.code(found.use()));
    List<Step> steps =
        List.of(
            words.step(read, "this fills part of the buffer"),
            words.step(found.use(), "the stale rest is used too"));
    return new Finding(
        found.use(), message, steps, () -> CountFixes.of(found, Analyses.of(state), body, state));
  }
}
