package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.overrides.BrokenContract;
import dev.ferror.checks.analysis.read.overrides.ReadContracts;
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

/** See docs/checks/BrokenReadContract.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "A stream's own read method does not do what its callers count on",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "BrokenReadContract")
public final class BrokenReadContract extends FlowCheck<BrokenContract> {
  private static final long serialVersionUID = 1;

  public BrokenReadContract() {
    super(Topic.READS);
  }

  @Override
  Pass<BrokenContract> pass(Analyses analyses) {
    return analyses.pass(ReadContracts.class, ReadContracts::new);
  }

  @Override
  boolean isOnByDefault() {
    return false;
  }

  @Override
  Finding describe(BrokenContract found, Body body, Words words, VisitorState state) {

    Tree end = found.end();
    String message =
        switch (found.kind()) {
          case NEVER_ENDS ->
              "This read never gives -1, so a loop that reads to the end of input spins; return -1 when nothing is left";
          case GIVES_ZERO ->
              end == null
                  ? "This read gives 0 though data was asked for, so its callers spin or fail; return -1 at the end of input, and otherwise wait for data"
                  : "This read gives 0 when %s meets the end of input, so its callers take that for a pause; return -1 if nothing was read"
                      .formatted(words.codeAndLine(end));
          case FILTER_PASSED_BY ->
              "Only read() filters the data, and the inherited bulk read goes straight to the stream under it; override the read that takes an array, an offset and a length too";
        };
    List<Step> steps =
        end == null
            ? List.of()
            : List.of(words.step(end, "the input ends"), words.step(found.at(), "this is not -1"));
    return new Finding(found.at(), message, steps);
  }

  @Override
  Harm harm(BrokenContract found) {
    return new Harm(Trigger.SHORT_TRANSFER, Impact.WRONG_DATA, null);
  }
}
