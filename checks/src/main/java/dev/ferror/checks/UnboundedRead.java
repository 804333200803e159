package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.counts.UnboundedReads;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.List;

/** See docs/checks/UnboundedRead.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "The other end of a stream decides how much memory is taken",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "UnboundedRead")
public final class UnboundedRead extends FlowCheck<UnboundedReads.Finding> {
  private static final long serialVersionUID = 1;

  public UnboundedRead() {
    super(Topic.ANYTHING);
  }

  @Override
  boolean isOnByDefault() {
    return false;
  }

  @Override
  Pass<UnboundedReads.Finding> pass(Analyses analyses) {
    return analyses.pass(UnboundedReads.class, UnboundedReads::new);
  }

  @Override
  Finding describe(UnboundedReads.Finding found, Body body, Words words, VisitorState state) {
    Tree size = found.size();
    String use = words.code(found.use());
    String message =
        size == null
            ? use + " holds all that the other end sends, so it can run out of memory; set a limit"
            : "%s is as large as %s (line %d) says, so a few bytes of input can exhaust memory; set an upper bound"
                .formatted(use, words.code(size), words.line(size));
    return new Finding(found.use(), message, List.of());
  }

  @Override
  Harm harm(UnboundedReads.Finding found) {
    return new Harm(Trigger.BAD_INPUT, Impact.WRONG_EXCEPTION, null);
  }
}
