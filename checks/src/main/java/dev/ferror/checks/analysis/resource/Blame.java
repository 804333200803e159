package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Sources;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ElementKind;

/**
 * Decides who is told when a helper closes its argument on success only. The defect is reported
 * once: in the helper, unless its class has just one call of it that would lose a resource.
 */
final class Blame {
  private Blame() {}

  /** Whether the finding for what this call fails to close is in the helper. */
  static boolean isBlamed(Call call, int position, Ownership ownership) {
    Body helper = ownership.program.dispatch().onlyHelper(call);
    if (helper == null) {
      return true;
    }
    List<Call> exposed = exposedCalls(helper, call.parameterIndex(position), ownership);
    return exposed.size() != 1 || !exposed.contains(call);
  }

  /** Whether a helper that loses a parameter should be told so. */
  static boolean isBlamed(Body helper, int index, Ownership ownership) {
    MethodSymbol method = helper.method();
    int exposed = exposedCalls(helper, index, ownership).size();
    return exposed > 1
        || (exposed == 0 && method != null && hasOtherCallers(helper, index, ownership));
  }

  private static boolean hasOtherCallers(Body helper, int index, Ownership ownership) {
    List<Call> calls = calls(helper, ownership);
    return calls.isEmpty()
        || calls.stream()
            .anyMatch(
                call ->
                    index < call.arguments().size()
                        && !isSafe(call.arguments().get(index), ownership));
  }

  /** The calls in the helper's own file that open the argument and leave it to the helper. */
  private static List<Call> exposedCalls(Body helper, int index, Ownership ownership) {
    List<Call> exposed = new ArrayList<>(calls(helper, ownership));
    exposed.removeIf(
        call ->
            index >= call.arguments().size()
                || isSafe(call.arguments().get(index), ownership)
                || !isOpenedByCaller(call.arguments().get(index), ownership));
    return exposed;
  }

  private static List<Call> calls(Body helper, Ownership ownership) {
    MethodSymbol method = helper.method();
    return method == null
        ? List.of()
        : ownership.program.sources().callersAround(method).stream()
            .map(Sources.Caller::call)
            .toList();
  }

  private static boolean isSafe(ExpressionTree argument, Ownership ownership) {
    VarSymbol variable = Nodes.variable(Nodes.bare(argument));
    if (Origin.of(ownership.program, argument).isInMemory()) {
      return true;
    }
    if (variable == null) {
      return false;
    }
    ClassTree outermost = ownership.program.sources().treeAround(variable);
    return variable.getKind() == ElementKind.RESOURCE_VARIABLE
        || (outermost != null && Nodes.any(outermost, tree -> cleansUp(tree, variable)));
  }

  private static boolean cleansUp(Tree tree, VarSymbol variable) {
    return tree instanceof TryTree statement
        && statement.getFinallyBlock() != null
        && Nodes.namedIn(statement.getFinallyBlock()).contains(variable);
  }

  private static boolean isOpenedByCaller(ExpressionTree argument, Ownership ownership) {
    VarSymbol variable = Nodes.variable(Nodes.bare(argument));
    return (variable == null || variable.getKind() == ElementKind.LOCAL_VARIABLE)
        && Origin.of(ownership.program, argument)
            .any(chain -> chain.calls().anyMatch(ownership::opens));
  }
}
