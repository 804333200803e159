package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.leaks.NoSafeFix.present;
import static dev.ferror.checks.fixes.leaks.NoSafeFix.require;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnaryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Nodes;
import java.util.List;
import java.util.Objects;

/** Moves the flag that calls off a close on failure down to the return that it is for. */
final class SetFlagLater {
  private SetFlagLater() {}

  static void apply(Mending mending) {
    Site site = mending.site();
    Usage usage = new Usage(mending.opening().value(), site);
    require(usage.handovers.size() == 1 && usage.handovers.get(0).tree() instanceof ReturnTree);
    ReturnTree exit = (ReturnTree) usage.handovers.get(0).tree();
    TryTree attempt = (TryTree) present(site.body.enclosing(exit, TryTree.class::isInstance));
    List<? extends StatementTree> statements = attempt.getBlock().getStatements();
    require(statements.contains(exit) && !site.mayFail(exit) && attempt.getCatches().isEmpty());
    require(
        usage.holders.containsAll(present(Closer.of(attempt.getFinallyBlock(), site)).closed()));

    for (StatementTree set : statements.subList(0, statements.indexOf(exit))) {
      if (callsOffClose(set, attempt.getFinallyBlock(), site)) {
        Region gap =
            new Region(statements, statements.indexOf(set) + 1, statements.indexOf(exit), site);
        Region used = Region.of(mending.opening().statement(), site).covering(List.of(attempt));
        require(mending.losesOnlyIn(gap) && used.toEndOfBlock().isLastUse(usage));
        mending.rewrite().above(exit, mending.rewrite().copy(set).line());
        mending.rewrite().remove(set);
        return;
      }
    }
    throw new NoSafeFix();
  }

  /** Whether a statement sets a local flag whose only other mention decides on the close. */
  private static boolean callsOffClose(StatementTree set, BlockTree finalizer, Site site) {
    VarSymbol flag = Opening.target(set);
    if (flag == null
        || Nodes.isField(flag)
        || site.mentions(flag).size() != 2
        || !(Opening.storedBy(set) instanceof LiteralTree value)
        || !(finalizer.getStatements().get(0) instanceof IfTree test)) {
      return false;
    }
    ExpressionTree condition = Nodes.withoutParentheses(test.getCondition());
    return condition instanceof UnaryTree not
        ? flag.equals(Nodes.variable(not.getExpression())) && Objects.equals(value.getValue(), true)
        : flag.equals(Nodes.variable(condition)) && Objects.equals(value.getValue(), false);
  }
}
