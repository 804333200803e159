package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.IfTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.program.Program;
import java.util.Set;

/** Recognises the project's own helpers that throw unless the input goes on. */
final class Preconditions {
  private Preconditions() {}

  /** Whether a call is like {@code insist(c != -1)}: it is handed a verdict, and makes no data. */
  static boolean takesVerdict(Call call) {
    if (call.method() != null
        && !Nodes.hasTag(call.resultType(), TypeTag.VOID)
        && !(call.arguments().size() == 1 && Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN))) {
      return false;
    }
    return call.arguments().stream()
        .anyMatch(a -> Nodes.hasTag(Nodes.type(a), TypeTag.BOOLEAN) && Nodes.constant(a) == null);
  }

  /**
   * Whether a helper is like {@code need(int n) { if (count - pos < n) throw ...; }}: it throws by
   * how its stream's fields compare, and changes nothing.
   */
  static boolean checksBounds(Program program, Call call) {
    Body helper =
        call.hasReceiver()
                && Nodes.hasTag(call.resultType(), TypeTag.VOID)
                && program.isCloseable(call.receiverType())
            ? program.dispatch().onlyHelper(call)
            : null;
    if (helper == null || Nodes.assignedIn(helper.code()).stream().anyMatch(Nodes::isField)) {
      return false;
    }
    return Nodes.any(
        helper.code(),
        tree ->
            (tree instanceof IfTree test && isBound(test.getCondition()) && fails(program, test))
                || Call.is(
                    tree, inner -> takesVerdict(inner) && isBound(inner.arguments().get(0))));
  }

  private static boolean fails(Program program, Tree branch) {
    return Nodes.any(
        branch,
        tree ->
            tree instanceof ThrowTree
                || Call.is(tree, call -> Callees.of(program).neverReturns(call)));
  }

  private static boolean isBound(Tree condition) {
    return Nodes.any(
        condition,
        tree ->
            switch (tree.getKind()) {
              case LESS_THAN, LESS_THAN_EQUAL, GREATER_THAN, GREATER_THAN_EQUAL ->
                  comparesOwnState(tree);
              default -> false;
            });
  }

  /**
   * A position against a limit, or what is left against a request; not a depth against a constant.
   */
  private static boolean comparesOwnState(Tree test) {
    Set<Object> named = Nodes.namedIn(test);
    long variables =
        named.stream()
            .filter(one -> one instanceof VarSymbol v && v.getConstValue() == null)
            .count();
    boolean asks = Nodes.any(test, MethodInvocationTree.class::isInstance);
    return named.contains(State.THIS) && variables + (asks ? 1 : 0) >= 2;
  }
}
