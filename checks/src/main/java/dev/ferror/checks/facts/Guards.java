package dev.ferror.checks.facts;

import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.List;

/** Calls that steer control flow in the same way for every analysis, such as preconditions. */
public final class Guards {
  private Guards() {}

  /** Gives the outcomes of such a call, and says whether it was one. */
  public static boolean apply(Program program, Call call, State state, Outcomes outcomes) {
    Model model = program.model(call);
    if (model.has(Effect.EXITS)) {
      return true;
    }
    if (model.has(Effect.FAILS) || Callees.of(program).neverReturns(call)) {
      outcomes.raisesDeclared(state);
      if (call.exceptions().isEmpty()) {
        outcomes.raises(state, program.symbols().runtimeExceptionType);
      }
      return true;
    }
    if (model.isEmpty()) {
      return false;
    }
    for (int position = 0; position < call.arguments().size(); position++) {
      if (test(model, call, position, state, outcomes)) {
        return true;
      }
    }
    if ((model.has(Effect.MIN) || model.has(Effect.MAX)) && call.arguments().size() == 2) {
      outcomes.returns(state, pick(call.operand(state, 0), call.operand(state, 1), model));
      return true;
    }
    return false;
  }

  /** Whether a call is a precondition that may fail here. {@link #apply} just ends such a path. */
  public static boolean mayReject(Model model, Call call, State state) {
    for (int position = 0; position < call.arguments().size(); position++) {
      Range range = call.operand(state, position).range();
      if (model.has(Effect.REQUIRES_TRUE, position)
          ? range.contains(0)
          : model.has(Effect.REQUIRES_NON_NULL, position) && range.equals(Range.NULL)) {
        return true;
      }
    }
    return false;
  }

  private static boolean test(
      Model model, Call call, int position, State state, Outcomes outcomes) {
    Value value = call.operand(state, position);
    boolean needsTrue = model.has(Effect.REQUIRES_TRUE, position);
    if (needsTrue || model.has(Effect.REQUIRES_NON_NULL, position)) {
      State passing = state.assume(value, needsTrue ? Range.TRUE : Range.NON_NULL);
      if (passing != null) {
        outcomes.returns(passing, call.operand(passing, position));
      }
      return true;
    }
    boolean trueIfNull = model.has(Effect.IS_NULL, position);
    if (!trueIfNull && !model.has(Effect.IS_NON_NULL, position)) {
      return false;
    }
    for (boolean isNull : List.of(true, false)) {
      State assumed = state.assume(value, isNull ? Range.NULL : Range.NON_NULL);
      if (assumed != null) {
        outcomes.returns(assumed, Value.of(isNull == trueIfNull));
      }
    }
    return true;
  }

  private static Value pick(Value a, Value b, Model model) {
    boolean least = model.has(Effect.MIN);
    Range x = a.range();
    Range y = b.range();
    if (x.max() <= y.min() || y.max() <= x.min()) {
      return (x.max() <= y.min()) == least ? a : b;
    }
    return Value.of(
        least
            ? Range.between(Math.min(x.min(), y.min()), Math.min(x.max(), y.max()))
            : Range.between(Math.max(x.min(), y.min()), Math.max(x.max(), y.max())));
  }
}
