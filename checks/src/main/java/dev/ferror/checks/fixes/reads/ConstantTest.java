package dev.ferror.checks.fixes.reads;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Nodes;
import org.jspecify.annotations.Nullable;

/**
 * A comparison of a value with a constant.
 *
 * @param subject the value, without parentheses
 */
record ConstantTest(BinaryTree tree, ExpressionTree subject, ExpressionTree bound, long constant) {
  static @Nullable ConstantTest of(@Nullable Tree tree) {
    if (!(tree instanceof BinaryTree test) || !Nodes.hasTag(Nodes.type(test), TypeTag.BOOLEAN)) {
      return null;
    }
    ExpressionTree left = Nodes.withoutParentheses(test.getLeftOperand());
    ExpressionTree right = Nodes.withoutParentheses(test.getRightOperand());
    if (Nodes.isIntegral(Nodes.type(right)) && Nodes.constant(right) instanceof Number constant) {
      return new ConstantTest(test, left, right, constant.longValue());
    }
    return Nodes.isIntegral(Nodes.type(left)) && Nodes.constant(left) instanceof Number constant
        ? new ConstantTest(test, right, left, constant.longValue())
        : null;
  }

  boolean holdsFor(long value) {
    boolean subjectFirst = Nodes.withoutParentheses(tree.getLeftOperand()).equals(subject);
    int order = subjectFirst ? Long.compare(value, constant) : Long.compare(constant, value);
    return switch (tree.getKind()) {
      case EQUAL_TO -> order == 0;
      case LESS_THAN -> order < 0;
      case LESS_THAN_EQUAL -> order <= 0;
      case GREATER_THAN -> order > 0;
      case GREATER_THAN_EQUAL -> order >= 0;
      default -> order != 0;
    };
  }

  boolean isEquality() {
    return tree.getKind() == Tree.Kind.EQUAL_TO || tree.getKind() == Tree.Kind.NOT_EQUAL_TO;
  }

  /** Whether it sets -1 apart from all positive values, as {@code == -1} and {@code > 0} do. */
  boolean looksForEnd() {
    return isEquality()
        ? constant == -1
        : holdsFor(-1) != holdsFor(1) && holdsFor(1) == holdsFor(2);
  }

  /** Whether this is the test that works on a char that was cast from -1. */
  boolean looksForEndAsChar() {
    return isEquality() && constant == Character.MAX_VALUE;
  }
}
