package dev.ferror.checks;

import dev.ferror.checks.analysis.read.counts.BufferFinding;
import dev.ferror.checks.analysis.read.counts.BufferMistakes;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;

/** A check that words some of the mistakes with bulk reads. */
abstract class BufferCheck extends FlowCheck<BufferFinding> {
  private static final long serialVersionUID = 1;

  BufferCheck() {
    super(Topic.READS);
  }

  @Override
  final Pass<BufferFinding> pass(Analyses analyses) {
    return analyses.pass(BufferMistakes.class, BufferMistakes::new);
  }

  @Override
  final Object series(BufferFinding found) {
    return found.series();
  }

  @Override
  final Harm harm(BufferFinding found) {
    return found.harm();
  }
}
