package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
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
final class Takers {
  private Takers() {}

  /** Whether the finding for what this call fails to close is in the helper. */
  static boolean isBlamed(Call call, int position, Contracts contracts) {
    Body helper = contracts.program.sources().body(call.method());
    if (helper == null) {
      return true;
    }
    List<Call> exposed = exposedCalls(helper, call.parameterIndex(position), contracts);
    return exposed.size() != 1 || !exposed.contains(call);
  }

  /** Whether a helper that loses a parameter should be told so. */
  static boolean isBlamed(Body helper, int index, Contracts contracts) {
    MethodSymbol method = helper.method();
    int exposed = exposedCalls(helper, index, contracts).size();
    return exposed > 1
        || (exposed == 0 && method != null && hasOtherCallers(helper, index, contracts));
  }

  private static boolean hasOtherCallers(Body helper, int index, Contracts contracts) {
    MethodSymbol method = helper.method();
    return (method != null && !method.isPrivate() && calls(helper, contracts).isEmpty())
        || calls(helper, contracts).stream()
            .anyMatch(
                call ->
                    index < call.arguments().size()
                        && !isSafe(call.arguments().get(index), contracts));
  }

  /** The calls in the helper's own file that open the argument and leave it to the helper. */
  private static List<Call> exposedCalls(Body helper, int index, Contracts contracts) {
    List<Call> exposed = new ArrayList<>(calls(helper, contracts));
    exposed.removeIf(
        call ->
            index >= call.arguments().size()
                || isSafe(call.arguments().get(index), contracts)
                || !isOpenedByCaller(call.arguments().get(index), contracts, 0));
    return exposed;
  }

  private static List<Call> calls(Body helper, Contracts contracts) {
    MethodSymbol method = helper.method();
    return method == null
        ? List.of()
        : contracts.program.sources().callersAround(method).stream()
            .map(Sources.Caller::call)
            .toList();
  }

  private static boolean isSafe(ExpressionTree argument, Contracts contracts) {
    VarSymbol variable = Nodes.variable(Nodes.bare(argument));
    if (contracts.program.origins().isInMemory(argument)) {
      return true;
    }
    if (variable == null) {
      return false;
    }
    ClassTree outermost = contracts.program.sources().treeAround(variable);
    return variable.getKind() == ElementKind.RESOURCE_VARIABLE
        || (outermost != null && Nodes.any(outermost, tree -> cleansUp(tree, variable)));
  }

  private static boolean cleansUp(Tree tree, VarSymbol variable) {
    return tree instanceof TryTree statement
        && statement.getFinallyBlock() != null
        && Nodes.namedIn(statement.getFinallyBlock()).contains(variable);
  }

  private static boolean isOpenedByCaller(ExpressionTree argument, Contracts contracts, int depth) {
    Call call = Call.at(Nodes.bare(argument));
    VarSymbol variable = Nodes.variable(Nodes.bare(argument));
    List<? extends ExpressionTree> inner = List.of();
    if (call != null) {
      if (contracts.opens(call)) {
        return true;
      }
      inner = call.arguments();
    } else if (variable != null && !Nodes.isField(variable)) {
      inner = contracts.program.sources().definitions(variable).of(variable);
    }
    return depth < 4
        && inner.stream()
            .anyMatch(
                value ->
                    contracts.isResource(Nodes.type(value))
                        && isOpenedByCaller(value, contracts, depth + 1));
  }
}
