package dev.ferror.checks.analysis.sticky;

import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the followed state comes from: a call in the body, or variables that hold it at the start.
 *
 * @param variables a {@link Holder} among them stands for {@code this} and its field
 * @param isOwn whether the body makes it, and so has to check it
 */
record Root(@Nullable Call call, List<Object> variables, boolean isOwn) {
  static Root lent(List<Object> variables) {
    return new Root(null, variables, /* isOwn= */ false);
  }

  boolean isAt(Call other) {
    return other.equals(call);
  }

  State entry() {
    State state = State.empty();
    for (Object variable : variables) {
      state =
          variable instanceof Holder holder
              ? state
                  .set(State.THIS, Value.NON_NULL.tagged(holder))
                  .set(holder.field(), Value.NON_NULL.tagged(Role.WRAPPER))
              : state.set(variable, Value.NON_NULL.tagged(Role.WRAPPER));
    }
    return state;
  }
}
