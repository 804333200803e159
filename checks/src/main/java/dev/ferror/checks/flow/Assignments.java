package dev.ferror.checks.flow;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import java.util.ArrayList;
import java.util.List;

/** Evaluates declarations, assignments, compound assignments and increments. */
final class Assignments {
  private final Run run;

  Assignments(Run run) {
    this.run = run;
  }

  List<State> declare(VariableTree tree, List<State> states) {
    if (tree.getInitializer() == null) {
      Symbol variable = Nodes.symbol(tree);
      return Paths.map(states, state -> state.forget(key -> key.equals(variable)));
    }
    List<State> valued = run.expressions.evaluate(tree.getInitializer(), states);
    return Paths.map(store(tree, tree, 0, valued), state -> state.pop(1));
  }

  List<State> assign(ExpressionTree tree, ExpressionTree assigned, List<State> states) {
    ExpressionTree target = Nodes.withoutParentheses(assigned);
    List<State> current = states;
    int parts = 0;
    if (target instanceof ArrayAccessTree element) {
      current = run.expressions.arrayAndIndex(element, current);
      parts = 2;
    } else if (target instanceof MemberSelectTree field && Nodes.variable(target) == null) {
      current = run.expressions.evaluate(field.getExpression(), current);
      parts = 1;
    }
    if (tree instanceof AssignmentTree plain) {
      return store(tree, target, parts, run.expressions.evaluate(plain.getExpression(), current));
    }
    VarSymbol variable = Nodes.variable(target);
    Value unknown = Value.unknown(Nodes.type(target));
    current = Paths.map(current, s -> variable == null ? s.push(unknown) : s.load(variable));
    Tree.Kind operator = Operations.operatorOf(tree.getKind());
    if (tree instanceof CompoundAssignmentTree compound) {
      current = run.expressions.evaluate(compound.getExpression(), current);
      current = Paths.map(current, state -> run.operations.combine(tree, operator, state));
      return store(tree, target, parts, current);
    }
    return increment(tree, target, parts, operator, current);
  }

  private List<State> increment(
      Tree tree, Tree target, int parts, Tree.Kind operator, List<State> states) {
    boolean givesOld =
        tree.getKind() == Tree.Kind.POSTFIX_INCREMENT
            || tree.getKind() == Tree.Kind.POSTFIX_DECREMENT;
    List<State> results = new ArrayList<>();
    for (State state : states) {
      Value old = state.top().tagged(state.top().tag());
      State stepped = run.operations.combine(tree, operator, state.push(Value.constant(1)));
      for (State stored : store(tree, target, parts, List.of(stepped))) {
        results.add(givesOld ? stored.withTop(old) : stored);
      }
    }
    return results;
  }

  /** Stores the top operand, and drops the {@code parts} of the target that lie under it. */
  private List<State> store(Tree tree, Tree target, int parts, List<State> states) {
    VarSymbol variable = Nodes.variable(target);
    List<State> current = states;
    if (variable != null) {
      current =
          Paths.map(
              current,
              state -> {
                State set = state.set(variable, state.top());
                if (Nodes.hasTag(variable.type, TypeTag.ARRAY)) {
                  set = set.forget(new ArrayLength(variable)::equals);
                }
                return run.analysis.assigned(variable, tree, set.withTop(set.get(variable)));
              });
    }
    if (target instanceof ArrayAccessTree) {
      current = run.use(Use.ELEMENT, target, 0, current);
    } else if (variable == null || Nodes.isField(variable)) {
      current = run.use(Use.FIELD, target, 0, current);
    }
    return parts == 0 ? current : Paths.map(current, s -> s.pop(parts + 1).push(s.top()));
  }
}
