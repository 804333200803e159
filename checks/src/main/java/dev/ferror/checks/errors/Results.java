package dev.ferror.checks.errors;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;

/** Tells asking for an error from looking at the answer. */
final class Results {
  private Results() {}

  /** Whether a call's result is dropped, or put in a local that nothing mentions. */
  static boolean isDiscarded(Call call, Body body) {
    Tree parent = body.parent(call.tree());
    if (parent instanceof VariableTree
        && Nodes.symbol(parent) instanceof VarSymbol local
        && !Nodes.isField(local)) {
      return !Nodes.any(
          body.code(), use -> use instanceof IdentifierTree && local.equals(Nodes.symbol(use)));
    }
    return parent instanceof ExpressionStatementTree;
  }
}
