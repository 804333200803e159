package dev.ferror.checks.facts;

import com.sun.source.tree.ExpressionTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;

/** Makes a test such as {@code name.equals("-")} or a plain getter give one answer along a path. */
public final class StableTests {
  /** The variable that holds the answer. Its operands are variables and constants. */
  private record Question(MethodSymbol method, Collection<Object> operands) {}

  private StableTests() {}

  /** Gives the outcome of such a call, and says whether it was one. */
  public static boolean apply(Program program, Call call, State state, Outcomes outcomes) {
    MethodSymbol method = call.method();
    if (method == null || !Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN)) {
      return false;
    }
    VarSymbol field = fieldBehind(program.dispatch().onlyHelper(call));
    Object variable = null;
    if (field != null && call.isOnThis()) {
      variable = field;
    } else if (field != null || program.model(call).has(Effect.STABLE)) {
      variable = question(call, method);
    }
    if (variable != null) {
      State loaded = state.load(variable);
      outcomes.returns(loaded.pop(1), loaded.top());
    }
    return variable != null;
  }

  private static @Nullable VarSymbol fieldBehind(@Nullable Body getter) {
    VarSymbol result =
        getter == null || getter.results().size() != 1 || !getter.calls().isEmpty()
            ? null
            : Nodes.variable(getter.results().get(0));
    return result != null && Nodes.isField(result) ? result : null;
  }

  private static @Nullable Question question(Call call, MethodSymbol method) {
    // a.equals(b) asks what b.equals(a) does.
    Collection<Object> operands =
        call.name().startsWith("equals") ? new HashSet<>() : new ArrayList<>();
    for (int position = call.hasReceiver() ? Call.RECEIVER : 0;
        position < call.arguments().size();
        position++) {
      ExpressionTree tree = call.expression(position);
      Object constant = tree == null ? null : Nodes.constant(tree);
      VarSymbol variable = Nodes.variable(tree);
      if (constant != null) {
        operands.add(constant);
      } else if (variable != null
          && (Nodes.isField(variable) || Nodes.isEffectivelyFinal(variable))) {
        operands.add(variable);
      } else {
        return null;
      }
    }
    return new Question(method, operands);
  }
}
