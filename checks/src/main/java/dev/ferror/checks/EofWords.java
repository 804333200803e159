package dev.ferror.checks;

import com.sun.source.tree.ExpressionTree;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.eof.Mistake;
import dev.ferror.checks.host.Step;
import dev.ferror.checks.report.Words;
import java.util.List;

/** The wording that the two checks of EOF values share. */
final class EofWords {
  private EofWords() {}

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
