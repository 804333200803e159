package dev.ferror.checks.fixes.leaks;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.resource.Fate;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A statement that does nothing but close variables.
 *
 * @param quiet whether it keeps a failure of the close to itself
 * @param conditional whether more than a test for null decides if it closes
 */
record Closer(Set<VarSymbol> closed, boolean quiet, boolean conditional) {
  static final Pattern HELPER = Pattern.compile("(safe|silent|quiet|try)?(?i:close)(?!.*And).*");

  /** Null if the statement does anything else. */
  static @Nullable Closer of(@Nullable StatementTree statement, LeakSite site) {
    if (statement instanceof ExpressionStatementTree simple) {
      Call call = Call.at(simple.getExpression());
      return call == null ? null : ofCall(call, site);
    }
    if (statement instanceof BlockTree block) {
      return ofAll(block.getStatements(), site);
    }
    if (statement instanceof IfTree test && Effects.isInert(test.getCondition(), site)) {
      Closer branches =
          ofAll(Arrays.asList(test.getThenStatement(), test.getElseStatement()), site);
      return branches == null
          ? null
          : new Closer(
              branches.closed,
              branches.quiet,
              branches.conditional || test.getElseStatement() != null || !branches.isSet(test));
    }
    if (statement instanceof TryTree attempt && attempt.getResources().isEmpty()) {
      Closer parts = ofAll(Arrays.asList(attempt.getBlock(), attempt.getFinallyBlock()), site);
      if (parts == null || attempt.getCatches().isEmpty()) {
        return parts;
      }
      boolean carriesOn =
          site.jumpsOut(List.of(attempt)).isEmpty()
              && !Nodes.any(attempt, ThrowTree.class::isInstance);
      return carriesOn ? new Closer(parts.closed, true, parts.conditional) : null;
    }
    return null;
  }

  private static @Nullable Closer ofCall(Call call, LeakSite site) {
    boolean direct = call.name().equals("close") && call.arguments().isEmpty();
    boolean byHelper =
        call.arguments().size() == 1
            && Effects.isInert(call.receiver(), site)
            && !site.mayFail(call)
            && HELPER.matcher(call.name()).matches()
            && site.contracts.fate(call, 0).kind() == Fate.Kind.CLOSES;
    VarSymbol closed =
        direct || byHelper ? Nodes.variable(call.expression(direct ? Call.RECEIVER : 0)) : null;
    return closed == null ? null : new Closer(Set.of(closed), byHelper, false);
  }

  private static @Nullable Closer ofAll(
      List<? extends @Nullable StatementTree> parts, LeakSite site) {
    Set<VarSymbol> closed = new HashSet<>();
    boolean quiet = false;
    boolean conditional = false;
    for (StatementTree part : parts) {
      if (part != null) {
        Closer closer = of(part, site);
        if (closer == null) {
          return null;
        }
        closed.addAll(closer.closed);
        quiet |= closer.quiet;
        conditional |= closer.conditional;
      }
    }
    return closed.isEmpty() ? null : new Closer(closed, quiet, conditional);
  }

  private boolean isSet(IfTree test) {
    return Nodes.withoutParentheses(test.getCondition()) instanceof BinaryTree comparison
        && comparison.getKind() == Tree.Kind.NOT_EQUAL_TO
        && (isTest(comparison.getLeftOperand(), comparison.getRightOperand())
            || isTest(comparison.getRightOperand(), comparison.getLeftOperand()));
  }

  private boolean isTest(ExpressionTree variable, ExpressionTree other) {
    return Opening.isNull(other) && closed.equals(Collections.singleton(Nodes.variable(variable)));
  }

  /** Whether it closes this variable and no other, whenever the variable is set. */
  boolean alwaysCloses(VarSymbol variable) {
    return !conditional && closed.equals(Set.of(variable));
  }

  /** Whether a tree is part of a statement that only closes. */
  static boolean surrounds(Tree tree, LeakSite site) {
    return site.ancestors(tree).stream()
        .takeWhile(around -> !(around instanceof CatchTree))
        .anyMatch(around -> around instanceof StatementTree s && of(s, site) != null);
  }
}
