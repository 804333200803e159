package dev.ferror.checks.output;

import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.report.Words;

/** The places where the user has silenced a check. */
final class Suppressions {
  private Suppressions() {}

  /** Whether a declaration around a finding, or the variable that takes its value, silences it. */
  static boolean silence(BugChecker check, TreePath path, Body body, VisitorState state) {
    for (Tree tree : path) {
      boolean declares =
          tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree;
      Symbol symbol = declares ? Nodes.symbol(tree) : null;
      if (symbol != null && check.isSuppressed(symbol, state)) {
        return true;
      }
    }
    VarSymbol holder = Words.holder(path.getLeaf(), body);
    return holder != null && check.isSuppressed(holder, state);
  }
}
