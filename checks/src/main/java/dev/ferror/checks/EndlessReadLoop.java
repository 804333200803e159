package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import dev.ferror.checks.analysis.read.loops.EndlessLoop;
import dev.ferror.checks.analysis.read.loops.EndlessLoops;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.host.Step;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.List;

/** See docs/checks/EndlessReadLoop.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "A loop has no way out once its input has ended",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "EndlessReadLoop")
public final class EndlessReadLoop extends FlowCheck<EndlessLoop> {
  private static final long serialVersionUID = 1;

  public EndlessReadLoop() {
    super(Topic.READS);
  }

  @Override
  Pass<EndlessLoop> pass(Analyses analyses) {
    return analyses.pass(EndlessLoops.class, EndlessLoops::new);
  }

  @Override
  Finding describe(EndlessLoop found, Body body, Words words, VisitorState state) {
    if (found.isCounted()) {
      String message =
          "After a failure this goes on gathering fallbacks, as many as %s said, so a false count can fill memory or all but hang; stop on hasError(), or use ByteReader.repeat()";
      return new Finding(
          found.loop(),
          message.formatted(words.codeAndLine(found.read())),
          List.of(
              words.step(found.read(), "the count comes from the input"),
              words.step(found.loop(), "a failure does not stop this")));
    }
    String when =
        found.onFallbacks()
            ? "after a failure, when %s (line %d) gives only its fallback; leave it on hasError()"
            : "at the end of input, when %s (line %d) gives nothing more; test for the end and leave it";
    String message =
        "This loop never ends "
            + when.formatted(words.code(found.read()), words.line(found.read()));
    List<Step> steps =
        List.of(
            words.step(found.read(), "this gives the same answer every time"),
            words.step(found.loop(), "no way out of the loop is left"));
    return new Finding(found.loop(), message, steps);
  }

  @Override
  Harm harm(EndlessLoop found) {
    return found.onFallbacks()
        ? Harm.OF_WRAPPER
        : new Harm(Trigger.BAD_INPUT, Impact.HANG, found.stream());
  }
}
