package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.sticky.WrapperMistake;
import dev.ferror.checks.analysis.sticky.Wrappers;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.rank.Harm;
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
    if (found instanceof WrapperMistake.LeavesWrapper chain) {
      String message =
          "%s gives the bare delegate, so %s() runs outside the wrapper, or on null after a failure; declare the wrapper with whole = true, or make each call on the wrapper";
      Tree call = chain.call().tree();
      return new Finding(call, message.formatted(words.code(call), chain.next().name()), List.of());
    }
    if (!(found instanceof WrapperMistake.Harm harm)) {
      return null;
    }
    String cause = "If " + words.codeAndLine(harm.failure()) + " fails, ";
    String subject = harm.at().equals(harm.failure()) ? "its result" : words.code(harm.at());
    String crash =
        "After a failure, %s %s, so another exception takes the place of the error; call throwIfError() first";
    String message =
        switch (harm.damage()) {
          case EFFECT ->
              cause + subject + " still takes effect, before any check; call throwIfError() first";
          case NULL ->
              cause
                  + subject
                  + " is null, and a NullPointerException takes the place of the error; call throwIfError() before using it";
          case ZERO_DIVISOR -> crash.formatted(subject, "divides by zero");
          case NEGATIVE -> crash.formatted(subject, "throws on a negative index or length");
          case EMPTY -> crash.formatted(subject, "throws for want of data");
        };
    boolean isEffect = harm.damage() == WrapperMistake.Damage.EFFECT;
    return new Finding(
        harm.at(),
        message,
        List.of(
            words.step(harm.failure(), "the wrapper fails, and the code goes on"),
            words.step(harm.at(), isEffect ? "this takes effect" : "the fallback is used")));
  }

  @Override
  Harm harm(WrapperMistake found) {
    return Harm.OF_WRAPPER;
  }
}
