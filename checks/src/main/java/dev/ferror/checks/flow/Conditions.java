package dev.ferror.checks.flow;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Splits paths on boolean expressions, and refines what each side knows. */
final class Conditions {
  /** The states in which a condition holds, and those in which it does not. */
  record Split(List<State> whenTrue, List<State> whenFalse) {
    Split negate() {
      return new Split(/* whenTrue= */ whenFalse, /* whenFalse= */ whenTrue);
    }

    Split map(Function<State, @Nullable State> step) {
      return new Split(Paths.map(whenTrue, step), Paths.map(whenFalse, step));
    }

    Split plus(Split other) {
      return new Split(
          Paths.merge(Paths.concat(whenTrue, other.whenTrue)),
          Paths.merge(Paths.concat(whenFalse, other.whenFalse)));
    }
  }

  private final Run run;

  Conditions(Run run) {
    this.run = run;
  }

  /** Whether an expression is better evaluated by splitting paths than by computing a value. */
  static boolean isTest(ExpressionTree tree) {
    return switch (tree.getKind()) {
      case LOGICAL_COMPLEMENT, CONDITIONAL_AND, CONDITIONAL_OR, INSTANCE_OF -> true;
      case AND, OR, XOR -> Nodes.hasTag(Nodes.type(tree), TypeTag.BOOLEAN);
      default -> Operator.of(tree.getKind()) != null;
    };
  }

  Split test(ExpressionTree condition, List<State> states) {
    ExpressionTree tree = Nodes.withoutParentheses(condition);
    Split split = split(tree, states);
    if (split.whenTrue().isEmpty() || split.whenFalse().isEmpty()) {
      return split;
    }
    return new Split(
        Paths.map(split.whenTrue(), state -> state.noting(Trail.Event.TRUE, tree, null)),
        Paths.map(split.whenFalse(), state -> state.noting(Trail.Event.FALSE, tree, null)));
  }

  /** Evaluates a test to true or false. */
  List<State> evaluate(ExpressionTree tree, List<State> states) {
    Split split = split(tree, states);
    return Paths.merge(
        Paths.concat(
            Paths.map(split.whenTrue(), state -> state.push(Value.TRUE)),
            Paths.map(split.whenFalse(), state -> state.push(Value.FALSE))));
  }

  private Split split(ExpressionTree condition, List<State> states) {
    ExpressionTree tree = Nodes.withoutParentheses(condition);
    if (states.isEmpty()) {
      return new Split(states, states);
    }
    if (!isTest(tree)) {
      List<State> valued = run.expressions.evaluate(tree, states);
      return new Split(
              Paths.map(valued, state -> state.assume(state.top(), Range.TRUE)),
              Paths.map(valued, state -> state.assume(state.top(), Range.FALSE)))
          .map(state -> state.pop(1));
    }
    if (tree instanceof UnaryTree not) {
      return split(not.getExpression(), states).negate();
    }
    if (tree instanceof InstanceOfTree test) {
      return instanceOf(test, run.expressions.evaluate(test.getExpression(), states));
    }
    return binary((BinaryTree) tree, states);
  }

  private Split binary(BinaryTree tree, List<State> states) {
    ExpressionTree right = tree.getRightOperand();
    Operator operator = Operator.of(tree.getKind());
    if (operator != null) {
      List<State> valued = run.expressions.evaluate(tree.getLeftOperand(), states);
      valued = run.expressions.evaluate(right, valued);
      return compare(tree, tree.getLeftOperand(), operator, right, valued).map(s -> s.pop(2));
    }
    Split left = split(tree.getLeftOperand(), states);
    List<State> none = List.of();
    return switch (tree.getKind()) {
      case CONDITIONAL_AND -> split(right, left.whenTrue()).plus(new Split(none, left.whenFalse()));
      case CONDITIONAL_OR -> split(right, left.whenFalse()).plus(new Split(left.whenTrue(), none));
      case AND ->
          split(right, left.whenTrue()).plus(new Split(none, discard(right, left.whenFalse())));
      case OR ->
          split(right, left.whenFalse()).plus(new Split(discard(right, left.whenTrue()), none));
      default -> split(right, left.whenFalse()).plus(split(right, left.whenTrue()).negate());
    };
  }

  private List<State> discard(ExpressionTree tree, List<State> states) {
    return run.expressions.discard(tree, states);
  }

  /** Compares the two top operands, and leaves them in place. */
  Split compare(Tree tree, Tree left, Operator operator, Tree right, List<State> states) {
    run.spend(states.size());
    return new Split(
        Paths.map(states, state -> assume(tree, left, operator, right, state)),
        Paths.map(states, state -> assume(tree, left, operator.negate(), right, state)));
  }

  private @Nullable State assume(Tree tree, Tree left, Operator operator, Tree right, State state) {
    Value a = state.peek(1);
    Value b = state.peek(0);
    State result = isFloating(left) || isFloating(right) ? state : refine(a, operator, b, state);
    if (result != null && a.tag() != null) {
      result = run.analysis.compared(new Comparison(tree, left, a, operator, b), result);
    }
    if (result != null && b.tag() != null) {
      result = run.analysis.compared(new Comparison(tree, right, b, operator.flip(), a), result);
    }
    return result;
  }

  private static boolean isFloating(Tree tree) {
    Type type = Nodes.type(tree);
    return Nodes.hasTag(type, TypeTag.DOUBLE) || Nodes.hasTag(type, TypeTag.FLOAT);
  }

  private static @Nullable State refine(Value a, Operator operator, Value b, State state) {
    if (a.isCopyOf(b)) {
      return operator.excludes(Operator.EQUAL) ? null : state;
    }
    Range newA = operator.restrict(a.range(), b.range());
    Range newB = operator.flip().restrict(b.range(), a.range());
    State first = newA == null ? null : state.assume(a, newA);
    State refined = first == null || newB == null ? null : first.assume(b, newB);
    if (refined == null || !isOpenQuestion(a) || !isOpenQuestion(b)) {
      return refined;
    }
    Relation relation = new Relation(a.identity(), operator, b.identity());
    Set<Relation> relations = new LinkedHashSet<>(state.relations());
    for (Relation known : relations) {
      if (known.contradicts(relation)) {
        return null;
      }
    }
    relations.add(relation);
    return refined.withRelations(relations);
  }

  private static boolean isOpenQuestion(Value value) {
    return value.identity() != Value.ANONYMOUS && !value.range().isConstant();
  }

  private Split instanceOf(InstanceOfTree test, List<State> states) {
    Tree pattern = test.getPattern();
    Type type = Nodes.type(test.getType());
    List<State> matching =
        Paths.map(
            states, state -> typeTested(type, true, state.assume(state.top(), Range.NON_NULL)));
    return new Split(
            pattern == null ? matching : Paths.map(matching, state -> bind(pattern, state)),
            Paths.map(states, state -> typeTested(type, false, state)))
        .map(state -> state.pop(1));
  }

  private @Nullable State typeTested(@Nullable Type type, boolean matches, @Nullable State state) {
    return state == null || type == null || state.top().tag() == null
        ? state
        : run.analysis.typeTested(state.top(), type, matches, state);
  }

  /** Binds a pattern's variables: a type pattern's to the top operand, a record's to unknowns. */
  static State bind(Tree pattern, State state) {
    Set<VarSymbol> variables = Nodes.assignedIn(pattern);
    boolean deconstructs = Nodes.any(pattern, t -> t.getKind().name().startsWith("DECONSTRUCTION"));
    State bound = state.forget(variables::contains);
    return deconstructs || variables.size() != 1
        ? bound
        : bound.set(variables.iterator().next(), state.top());
  }
}
