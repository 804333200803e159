package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import dev.ferror.checks.analysis.sticky.WrapperMistake;
import dev.ferror.checks.analysis.sticky.Wrappers;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** See docs/checks/UncheckedFallback.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "A sticky wrapper's fallback does harm before the check",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "UncheckedFallback")
public final class UncheckedFallback extends FlowCheck<WrapperMistake> {
  private static final long serialVersionUID = 1;

  public UncheckedFallback() {
    super(Topic.STICKY);
  }

  @Override
  Pass<WrapperMistake> pass(Analyses analyses) {
    return analyses.pass(Wrappers.class, Wrappers::new);
  }

  @Override
  @Nullable Finding describe(WrapperMistake found, Body body, Words words, VisitorState state) {
    if (!(found instanceof WrapperMistake.Harm harm)) {
      return null;
    }
    String message =
        harm.isNull()
            ? "If %s (line %d) fails, %s is null, and a NullPointerException takes the place of the error; call throwIfError() before using it"
            : "If %s (line %d) fails, %s still takes effect, before any check; call throwIfError() first";
    boolean isItself = harm.at().equals(harm.failure());
    return new Finding(
        harm.at(),
        message.formatted(
            words.code(harm.failure()),
            words.line(harm.failure()),
            isItself ? "its result" : words.code(harm.at())),
        List.of(
            words.step(harm.failure(), "the wrapper fails, and the code goes on"),
            words.step(
                harm.at(), harm.isNull() ? "the null fallback is used" : "this takes effect")));
  }
}
