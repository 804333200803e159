package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.write.PartialWrite;
import dev.ferror.checks.analysis.write.PartialWrites;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.List;

/** See docs/checks/ShortWrite.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary =
        "The count from a channel's write or transfer is dropped, though it may take only a part",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "ShortWrite")
public final class ShortWrite extends FlowCheck<PartialWrite> {
  private static final long serialVersionUID = 1;

  public ShortWrite() {
    super(Topic.WRITES_CHANNEL);
  }

  @Override
  Pass<PartialWrite> pass(Analyses analyses) {
    return analyses.pass(PartialWrites.class, PartialWrites::new);
  }

  @Override
  Finding describe(PartialWrite found, Body body, Words words, VisitorState state) {
    Tree write = found.write().tree();
    String shortfall =
        switch (found.kind()) {
          case TRANSFER -> "may copy less than asked for";
          case SOCKET -> "takes only what fits if the channel does not block";
          case FILE, IN_PLACE -> "takes only part of the buffer when the disk is nearly full";
          case ANY_CHANNEL -> "may take only part of the buffer";
        };
    String advice =
        found.kind() == PartialWrite.Kind.TRANSFER
            ? "until all is copied"
            : "while the buffer hasRemaining()";
    String message =
        "%s %s, and its count is dropped; repeat it %s"
            .formatted(words.code(write), shortfall, advice);
    return new Finding(write, message, List.of());
  }

  @Override
  Harm harm(PartialWrite found) {
    return found.harm();
  }

  @Override
  Object series(PartialWrite found) {
    return Ended.streamOf(found.write());
  }
}
