package dev.ferror.checks;

import com.sun.source.tree.ExpressionTree;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.eof.EofFinding;
import dev.ferror.checks.analysis.read.eof.EofMistakes;
import dev.ferror.checks.analysis.read.eof.Mistake;
import dev.ferror.checks.host.Step;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.List;

/** A check that words some of the mistakes with the value that marks the end of input. */
abstract class EofCheck extends FlowCheck<EofFinding> {
  private static final long serialVersionUID = 1;

  EofCheck() {
    super(Topic.BESIDE_READS);
  }

  @Override
  final Pass<EofFinding> pass(Analyses analyses) {
    return analyses.pass(EofMistakes.class, EofMistakes::new);
  }

  @Override
  final Object series(EofFinding found) {
    return found.mistake().series();
  }

  @Override
  final Harm harm(EofFinding found) {
    return found.harm();
  }

  /** Says where the value comes from. */
  static String source(Mistake mistake, Words words) {
    String value = mistake.source().kind() == ReadKind.LINE ? "null" : "-1";
    return mistake.source().origin() instanceof ExpressionTree read
        ? words.code(read) + " gives " + value + " at the end of input"
        : "A field holds " + value + " from a read at the end of input";
  }

  static List<Step> steps(Mistake mistake, Words words) {
    Step use = words.step(mistake.use(), "it is taken for data here");
    return mistake.source().origin() instanceof ExpressionTree read
        ? List.of(words.step(read, source(mistake, words)), use)
        : List.of(use);
  }
}
