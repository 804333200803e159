package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.sticky.WrapperMistake.Unchecked;
import dev.ferror.checks.analysis.write.swallowed.UncheckedWrappers;
import dev.ferror.checks.fixes.sticky.FinalCheck;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.host.Step;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.ArrayList;
import java.util.List;

/** See docs/checks/UncheckedErrorState.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "A sticky wrapper is used after its last check, or never checked",
    severity = BugPattern.SeverityLevel.ERROR,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "UncheckedErrorState")
public final class UncheckedErrorState extends FlowCheck<Unchecked> {
  private static final long serialVersionUID = 1;

  public UncheckedErrorState() {
    super(Topic.STICKY);
  }

  @Override
  Pass<Unchecked> pass(Analyses analyses) {
    return analyses.pass(UncheckedWrappers.class, UncheckedWrappers::new);
  }

  @Override
  Finding describe(Unchecked found, Body body, Words words, VisitorState state) {
    Tree made = found.made().tree();
    String subject = words.subject(made, body);
    Tree use = found.lastUses().get(0);
    String flaw =
        found.everChecked()
            ? "%s is not checked after %s (line %d) on every path"
                .formatted(subject, words.code(use), words.line(use))
            : subject + " is never checked";
    List<Step> steps = new ArrayList<>(words.steps(found.trail(), subject + " is made"));
    if (!use.equals(made)) {
      steps.add(words.step(use, "a failure here goes unseen"));
    }
    return new Finding(
        made,
        flaw + ", so a failure would pass as a result; end with throwIfError()",
        steps,
        () -> FinalCheck.of(found, Analyses.of(state).program(), body, state),
        /* onlyWarns= */ !found.isCertain());
  }

  @Override
  Harm harm(Unchecked found) {
    return Harm.OF_WRAPPER;
  }
}
