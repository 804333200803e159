package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import dev.ferror.checks.analysis.sticky.WrapperMistake;
import dev.ferror.checks.analysis.sticky.Wrappers;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** See docs/checks/SkippedCleanup.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "A sticky wrapper that has failed does not pass this call on",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "SkippedCleanup")
public final class SkippedCleanup extends FlowCheck<WrapperMistake> {
  private static final long serialVersionUID = 1;

  public SkippedCleanup() {
    super(Topic.STICKY);
  }

  @Override
  Pass<WrapperMistake> pass(Analyses analyses) {
    return analyses.pass(Wrappers.class, Wrappers::new);
  }

  @Override
  @Nullable Finding describe(WrapperMistake found, Body body, Words words, VisitorState state) {
    if (!(found instanceof WrapperMistake.Skipped skipped)) {
      return null;
    }
    Call call = skipped.call();
    String when =
        skipped.inCleanup()
            ? "If %s (line %d) fails, %s does nothing"
                .formatted(
                    words.code(skipped.failure()),
                    words.line(skipped.failure()),
                    words.code(call.tree()))
            : words.code(call.tree())
                + " only runs once the wrapper has failed, and then does nothing";
    return new Finding(
        call.tree(),
        when + "; " + advice(call, Analyses.of(state).program()),
        List.of(
            words.step(skipped.failure(), "the wrapper has failed"),
            words.step(call.tree(), "the call is skipped")));
  }

  private static String advice(Call call, Program program) {
    if (call.method() == null || !program.isSticky(call.receiverType())) {
      return "mark the wrapper's methods that it calls @Always, or call clearError() first";
    }
    boolean isFixed =
        call.name().equals("attempt")
            || call.method().packge().getQualifiedName().contentEquals("dev.ferror.io");
    return isFixed
        ? "take the error and call clearError() first"
        : "mark %s() @Always in the wrapper's interface".formatted(call.name());
  }

  @Override
  Harm harm(WrapperMistake found) {
    return Harm.OF_WRAPPER;
  }
}
