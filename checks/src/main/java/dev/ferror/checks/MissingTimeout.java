package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.timeouts.UntimedRead;
import dev.ferror.checks.analysis.read.timeouts.UntimedReads;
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

/** See docs/checks/MissingTimeout.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary =
        "A connection is read with no read timeout, so a silent peer blocks the thread for ever",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "MissingTimeout")
public final class MissingTimeout extends FlowCheck<UntimedRead> {
  private static final long serialVersionUID = 1;

  public MissingTimeout() {
    super(Topic.ANYTHING);
  }

  @Override
  boolean isOnByDefault() {
    return false;
  }

  @Override
  Pass<UntimedRead> pass(Analyses analyses) {
    return analyses.pass(UntimedReads.class, UntimedReads::new);
  }

  @Override
  Finding describe(UntimedRead found, Body body, Words words, VisitorState state) {

    Tree open = found.open().tree();
    if (found.read().equals(open)) {
      String message =
          "%s has no read timeout, so it waits for ever on a peer that goes quiet; use openConnection() and setReadTimeout";
      return new Finding(open, message.formatted(words.code(open)), List.of());
    }
    boolean isSocket =
        Analyses.of(state).program().isA(found.open().resultType(), "java.net.Socket");
    String message =
        "%s has no read timeout, so %s waits for ever on a peer that goes quiet; call %s first"
            .formatted(
                words.subject(open, body),
                words.codeAndLine(found.read()),
                isSocket ? "setSoTimeout" : "setReadTimeout");
    List<Step> steps =
        List.of(
            words.step(open, "the connection is made"),
            words.step(found.read(), "this waits without limit"));
    return new Finding(open, message, steps);
  }

  @Override
  Harm harm(UntimedRead found) {
    return new Harm(Trigger.PEER_FAILURE, Impact.HANG, null);
  }
}
