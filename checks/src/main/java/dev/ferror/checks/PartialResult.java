package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import dev.ferror.checks.analysis.partial.UsedPart;
import dev.ferror.checks.analysis.partial.UsedParts;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.host.Step;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.List;

/** See docs/checks/PartialResult.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "A failed read or write is at most logged, and the code goes on with the part",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "PartialResult")
public final class PartialResult extends FlowCheck<UsedPart> {
  private static final long serialVersionUID = 1;

  public PartialResult() {
    super(Topic.CATCHES_FAILURE);
  }

  @Override
  Pass<UsedPart> pass(Analyses analyses) {
    return analyses.pass(UsedParts.class, UsedParts::new);
  }

  @Override
  Finding describe(UsedPart found, Body body, Words words, VisitorState state) {
    String part =
        switch (found.kind()) {
          case PADDED -> "the half-filled '%s'";
          case GATHERED, ENTRIES -> "what '%s' has so far";
          case CUT_FILE -> "the cut file '%s'";
        };
    String fate =
        switch (found.sink()) {
          case RETURNED -> "is returned as if whole (line %d)".formatted(words.line(found.use()));
          case HANDED_ON -> "goes to %s as if whole".formatted(words.codeAndLine(found.use()));
          case OVERWRITES -> "is made permanent by " + words.codeAndLine(found.use());
        };
    String message =
        "If %s fails, this handler goes on, and %s %s; let the failure reach the caller"
            .formatted(
                words.codeAndLine(found.failure().tree()),
                part.formatted(found.variable().name),
                fate);
    List<Step> steps =
        List.of(
            words.step(found.failure().tree(), "this fails midway"),
            words.step(found.use(), "the part is taken for the whole"));
    return new Finding(found.handler().getParameter(), message, steps);
  }

  @Override
  Harm harm(UsedPart found) {
    return found.harm();
  }
}
