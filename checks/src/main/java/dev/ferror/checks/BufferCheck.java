package dev.ferror.checks;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.counts.BufferFinding;
import dev.ferror.checks.analysis.read.counts.BufferMistakes;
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
import org.jspecify.annotations.Nullable;

/** A check that words some of the mistakes with bulk reads, once for each stream in a body. */
abstract class BufferCheck extends FlowCheck<BufferFinding> {
  private static final long serialVersionUID = 1;

  BufferCheck() {
    super(Topic.READS);
  }

  /** The finding for one place, or null if it is another check's. */
  abstract @Nullable Finding describePlace(
      BufferFinding found, Body body, Words words, VisitorState state);

  @Override
  final Pass<BufferFinding> pass(Analyses analyses) {
    return analyses.pass(BufferMistakes.class, BufferMistakes::new);
  }

  @Override
  final @Nullable Finding describe(
      BufferFinding found, Body body, Words words, VisitorState state) {
    List<BufferFinding> group = found.groupIn(pass(Analyses.of(state)).foundIn(body));
    Finding first = group.get(0).equals(found) ? describePlace(found, body, words, state) : null;
    if (first == null) {
      return null;
    }
    List<Tree> others = group.stream().skip(1).map(BufferFinding::use).toList();
    List<Step> steps = new ArrayList<>(first.steps());
    steps.addAll(words.repeats(others));
    return new Finding(
        first.at(), first.message() + words.alsoAt(first.at(), others), steps, first.fix());
  }

  @Override
  final Harm harm(BufferFinding found) {
    return found.harm();
  }
}
