package dev.ferror.checks.analysis.read;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;

/** Follows tests such as {@code available() > 0}, after which a read will find data. */
public final class Readiness {
  /** Facts about the next reads. */
  public enum Fact implements Tag {
    DATA_WAITS,
    /** Input was pushed back or rewound, which is good for one read. */
    REWOUND
  }

  /** Tags the result of a call that says how much input there is. */
  public record Amount(Tree call, boolean isAvailable) implements Tag {}

  private Readiness() {}

  /** Gives the outcomes of a call that asks about input, and says whether it was one. */
  public static boolean ask(Model model, Call call, State state, Outcomes outcomes) {
    boolean available = model.has(Effect.AVAILABLE);
    if (!available && !model.has(Effect.AT_END) && !model.has(Effect.FILE_LENGTH)) {
      return false;
    }
    outcomes.raisesDeclaredIfHandled(state);
    if (Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN)) {
      outcomes.returns(state.with(Fact.DATA_WAITS), Value.of(available));
      outcomes.returns(state.without(Fact.DATA_WAITS::equals), Value.of(!available));
    } else {
      outcomes.returns(
          state, Value.unknown(call.resultType()).tagged(new Amount(call.tree(), available)));
    }
    return true;
  }

  /** Notes a comparison of an {@link Amount}. */
  public static State compared(Comparison comparison, State state) {
    Range other = comparison.other().range();
    boolean positive =
        switch (comparison.operator()) {
          case GREATER -> other.max() >= 0;
          case AT_LEAST, EQUAL -> other.max() > 0;
          case NOT_EQUAL -> other.is(0);
          case LESS, AT_MOST -> false;
        };
    return positive ? state.with(Fact.DATA_WAITS) : state;
  }
}
