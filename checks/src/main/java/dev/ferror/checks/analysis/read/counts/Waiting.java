package dev.ferror.checks.analysis.read.counts;

import dev.ferror.checks.analysis.read.Readiness;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Operator;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import org.jspecify.annotations.Nullable;

/** The fact that a test has shown this much to wait, and no more. */
record Waiting(long amount) implements Tag {
  static State atLeast(long amount, State state) {
    return state.without(Waiting.class::isInstance).with(new Waiting(amount));
  }

  /** Code that compares {@code available()} with a variable is taken to know what it needs. */
  static State enough(State state) {
    return state.without(Waiting.class::isInstance).with(Readiness.Fact.DATA_WAITS);
  }

  /** Notes a comparison of {@code available()} with a bound, which may be a constant. */
  static State compared(Comparison comparison, @Nullable Object bound, State state) {
    if (!Readiness.compared(comparison, State.empty()).has(Readiness.Fact.DATA_WAITS)) {
      return state;
    }
    boolean isExclusive =
        comparison.operator() == Operator.GREATER || comparison.operator() == Operator.NOT_EQUAL;
    return bound instanceof Number number
        ? atLeast(number.longValue() + (isExclusive ? 1 : 0), enough(state))
        : enough(state);
  }

  /** Whether a read may ask for more than is known to wait. */
  static boolean isLessThanAsked(Call read, @Nullable Long asked, State state) {
    for (int position = 0; position < read.arguments().size(); position++) {
      Tag tag = read.operand(state, position).tag();
      if (tag instanceof Readiness.Amount
          || tag instanceof AssumedLengths.Sized
          || tag instanceof AssumedLengths.Share) {
        return false;
      }
    }
    return state.facts(Waiting.class).stream()
        .anyMatch(known -> asked == null || asked > known.amount());
  }
}
