package dev.ferror.checks.flow;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Evaluates arithmetic, concatenation and casts. */
final class Operations {
  private final Run run;

  Operations(Run run) {
    this.run = run;
  }

  List<State> binary(BinaryTree tree, List<State> states) {
    // A loop, since long concatenations lean left and would overflow the stack.
    Deque<BinaryTree> chain = new ArrayDeque<>();
    ExpressionTree leftmost = tree;
    while (leftmost instanceof BinaryTree link
        && !Conditions.isTest(link)
        && Nodes.constant(link) == null) {
      chain.push(link);
      leftmost = link.getLeftOperand();
    }
    List<State> current = run.expressions.evaluate(leftmost, states);
    for (BinaryTree link : chain) {
      current = run.expressions.evaluate(link.getRightOperand(), current);
      current = Paths.map(current, state -> combine(link, link.getKind(), state));
    }
    return current;
  }

  List<State> unary(UnaryTree tree, List<State> states) {
    List<State> valued = run.expressions.evaluate(tree.getExpression(), states);
    if (tree.getKind() == Tree.Kind.UNARY_PLUS) {
      return valued;
    }
    // -x is 0 - x, and ~x is -1 - x.
    Value base = Value.constant(tree.getKind() == Tree.Kind.UNARY_MINUS ? 0 : -1);
    return Paths.map(
        valued, s -> combine(tree, Tree.Kind.MINUS, s.pop(1).push(base).push(s.top())));
  }

  /** Replaces the two top operands with the result of an operator, in the type of the tree. */
  State combine(Tree tree, Tree.Kind operator, State state) {
    Value left = state.peek(1);
    Value right = state.peek(0);
    Type type = Nodes.type(tree);
    Value result;
    if (type == null || !(Nodes.isIntegral(type) || type.hasTag(TypeTag.BOOLEAN))) {
      result = Value.NON_NULL;
    } else if (right.range().is(0) && (operator == Tree.Kind.PLUS || operator == Tree.Kind.MINUS)) {
      // The same value, so that what is known of it survives a step of zero.
      result = left;
    } else {
      Range range =
          Arithmetic.apply(operator, left.range(), right.range(), type.hasTag(TypeTag.LONG));
      result = Value.of(Arithmetic.convert(range, type));
    }
    return run.derive(tree, 2, result, state);
  }

  List<State> cast(TypeCastTree tree, List<State> states) {
    List<State> valued = run.expressions.evaluate(tree.getExpression(), states);
    Type type = Nodes.type(tree);
    if (type == null || !type.isPrimitive()) {
      return valued;
    }
    Type from = Nodes.type(tree.getExpression());
    boolean exact =
        Nodes.isIntegral(type)
            && from != null
            && !Nodes.isErroneous(from)
            && Nodes.isIntegral(run.types.unboxedTypeOrType(from));
    return Paths.map(
        valued,
        state -> {
          Value value = state.top();
          Range range = exact ? Arithmetic.convert(value.range(), type) : Range.of(type);
          return run.derive(tree, 1, range.equals(value.range()) ? value : Value.of(range), state);
        });
  }

  /** The operator inside a compound assignment or an increment. */
  static Tree.Kind operatorOf(Tree.Kind kind) {
    return switch (kind) {
      case PREFIX_INCREMENT, POSTFIX_INCREMENT -> Tree.Kind.PLUS;
      case PREFIX_DECREMENT, POSTFIX_DECREMENT -> Tree.Kind.MINUS;
      default -> Tree.Kind.valueOf(kind.name().replace("_ASSIGNMENT", ""));
    };
  }
}
