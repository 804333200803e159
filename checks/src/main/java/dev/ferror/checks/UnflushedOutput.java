package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.write.Unflushed;
import dev.ferror.checks.analysis.write.UnflushedWrappers;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** See docs/checks/UnflushedOutput.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "What was written to a buffering or compressing wrapper never leaves it",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "UnflushedOutput")
public final class UnflushedOutput extends FlowCheck<Unflushed> {
  private static final long serialVersionUID = 1;

  public UnflushedOutput() {
    super(Topic.BUFFERS_OUTPUT, Topic.STICKY);
  }

  @Override
  Pass<Unflushed> pass(Analyses analyses) {
    return analyses.pass(UnflushedWrappers.class, UnflushedWrappers::new);
  }

  @Override
  Finding describe(Unflushed found, Body body, Words words, VisitorState state) {

    String wrapper = words.subject(found.wrapper(), body);
    String write = words.codeAndLine(found.write());
    Tree tooLate = found.tooLate();
    if (tooLate != null && found.loss() == Unflushed.Loss.REPLY_AWAITED) {
      String message =
          "%s waits for the peer while %s is still in the writer's buffer, so no reply may come; call flush() first";
      return new Finding(
          tooLate,
          message.formatted(words.code(tooLate), write),
          List.of(
              words.step(found.write(), "this stays in the buffer"),
              words.step(tooLate, "this waits for the reply")));
    }
    List<Step> steps = new ArrayList<>();
    steps.add(words.step(found.wrapper(), "this holds output back"));
    steps.add(words.step(found.write(), "this writes to it"));
    if (found.needs() == Unflushed.Needs.COMMIT) {
      String message =
          "%s is never committed, so what %s writes is thrown away; call commit() after the last write";
      return new Finding(found.wrapper(), message.formatted(wrapper, write), steps);
    }
    String when = "the method ends";
    if (tooLate != null) {
      String event =
          switch (found.loss()) {
            case BASE_CLOSED -> "closes the stream under it";
            case COMMITTED -> "commits the writer under it";
            default -> "takes the result";
          };
      steps.add(words.step(tooLate, "this " + event));
      when = words.codeAndLine(tooLate) + " " + event;
    }
    String advice = found.needs() == Unflushed.Needs.FLUSH ? "flush or close" : "finish or close";
    String message =
        "%s still holds output from %s when %s, so that is lost; %s it first"
            .formatted(wrapper, write, when, advice);
    boolean commits = tooLate != null && found.loss() == Unflushed.Loss.COMMITTED;
    return new Finding(commits ? Objects.requireNonNull(tooLate) : found.wrapper(), message, steps);
  }

  @Override
  Harm harm(Unflushed found) {
    return new Harm(Trigger.ORDINARY_PATH, Impact.LOST_OUTPUT, found.wrapper());
  }
}
