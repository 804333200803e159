package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.TryTree;
import dev.ferror.checks.analysis.resource.LateUse;
import dev.ferror.checks.analysis.resource.LateUses;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.List;

/** See docs/checks/UseAfterClose.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "A resource is used or returned after it has been closed",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "UseAfterClose")
public final class UseAfterClose extends FlowCheck<LateUse> {
  private static final long serialVersionUID = 1;

  public UseAfterClose() {
    super(Topic.GETS_RESOURCE);
  }

  @Override
  Pass<LateUse> pass(Analyses analyses) {
    return analyses.pass(LateUses.class, LateUses::new);
  }

  @Override
  Finding describe(LateUse found, Body body, Words words, VisitorState state) {
    String subject = words.subject(found.open(), body);
    boolean isImplicit = body.parent(found.close()) instanceof TryTree;
    String close = Nodes.isCleanedUp(found.close()) ? "its @Cleanup" : words.code(found.close());
    String closer =
        "%s (line %d)"
            .formatted(isImplicit ? "its try-with-resources" : close, words.line(found.close()));
    String use = words.code(found.use());
    String message =
        found.isReturned()
            ? "%s needs %s open, but %s closes that before the caller gets it; leave the close to the caller, or return the data"
                .formatted(use, subject, closer)
            : "%s needs %s open, but %s has closed it".formatted(use, subject, closer);
    if (found.isReturned() && subject.equals("'" + use + "'")) {
      message =
          "%s is closed by %s before the caller gets it; leave the close to the caller, or return the data"
              .formatted(subject, closer);
    }
    return new Finding(
        found.use(),
        message,
        List.of(
            words.step(found.open(), subject + " is opened"),
            words.step(found.close(), "it is closed")));
  }

  @Override
  Harm harm(LateUse found) {
    return new Harm(Trigger.ORDINARY_PATH, Impact.WRONG_EXCEPTION, null);
  }
}
