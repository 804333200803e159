package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.leaks.NoSafeFix.present;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.YieldTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells code that does nothing observable, and where jumps go. */
final class Effects {
  private Effects() {}

  /** Whether it makes no difference if an expression runs before or after an open or a close. */
  static boolean isInert(@Nullable Tree tree, Site site) {
    return tree == null
        || !Nodes.any(
            tree,
            part ->
                part instanceof MethodInvocationTree
                    || Nodes.assignmentTarget(part) != null
                    || (part instanceof NewClassTree
                        && !site.program.isA(Nodes.type(part), "java.lang.Throwable")));
  }

  static boolean isInertJump(StatementTree statement, Site site) {
    return isInert(statement, site)
        && (statement instanceof ThrowTree
            || (isJump(statement) && !Nodes.any(statement, Effects::mayChange)));
  }

  /** A close can flush, and so change a count in a field or what a buffer reads as. */
  private static boolean mayChange(Tree value) {
    return value instanceof ArrayAccessTree
        || (value.getKind() == Tree.Kind.PLUS && !present(Nodes.type(value)).isPrimitive())
        || (Nodes.symbol(value) instanceof VarSymbol variable
            && Nodes.isField(variable)
            && !Nodes.isFinal(variable));
  }

  private static boolean isJump(Tree tree) {
    return tree instanceof ReturnTree
        || tree instanceof BreakTree
        || tree instanceof ContinueTree
        || tree instanceof YieldTree;
  }

  /** Whether a jump goes to something that starts before a position. */
  static boolean leaves(Tree jump, int position, Site site) {
    Tree target = null;
    if (jump instanceof JCTree.JCBreak exit) {
      target = exit.target;
    } else if (jump instanceof JCTree.JCContinue next) {
      target = next.target;
    } else if (jump instanceof JCTree.JCYield result) {
      target = result.target;
    }
    return target == null || site.start(target) < position;
  }

  /** The returns, breaks, continues and yields that leave some consecutive statements. */
  static List<Tree> jumpsOut(List<? extends StatementTree> statements, Site site) {
    List<Tree> jumps = new ArrayList<>();
    for (StatementTree statement : statements) {
      Nodes.forEach(
          statement,
          tree -> {
            if (isJump(tree)
                && leaves(tree, site.start(statements.get(0)), site)
                && isInBodyItself(tree, site)) {
              jumps.add(tree);
            }
          });
    }
    return jumps;
  }

  /** Whether a tree is outside the lambdas and classes that the body contains. */
  static boolean isInBodyItself(Tree tree, Site site) {
    return site.ancestors(tree).stream()
        .filter(around -> around instanceof LambdaExpressionTree || around instanceof ClassTree)
        .allMatch(site.body.declaration()::equals);
  }

  /** Whether a statement evaluates one of its expressions exactly once, unless it fails first. */
  static boolean alwaysEvaluates(StatementTree statement, Tree expression, Site site) {
    Tree inner = expression;
    for (Tree around : site.ancestors(expression)) {
      if (around.equals(statement)) {
        return !(statement instanceof AssertTree) && Nodes.loopCondition(statement) == null;
      }
      Tree always = around;
      if (around instanceof ConditionalExpressionTree choice) {
        always = choice.getCondition();
      } else if (around instanceof BinaryTree operation
          && (around.getKind() == Tree.Kind.CONDITIONAL_AND
              || around.getKind() == Tree.Kind.CONDITIONAL_OR)) {
        always = operation.getLeftOperand();
      }
      if (!(around instanceof ExpressionTree) || !site.contains(always, inner)) {
        return false;
      }
      inner = around;
    }
    return false;
  }
}
