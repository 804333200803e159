package dev.ferror.checks.flow;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import java.util.List;
import java.util.Set;

/** Evaluates expressions in Java's order. Each leaves its value as the top operand. */
final class Expressions {
  private final Run run;

  Expressions(Run run) {
    this.run = run;
  }

  List<State> discard(ExpressionTree tree, List<State> states) {
    return Paths.map(evaluate(tree, states), state -> state.pop(1));
  }

  List<State> evaluate(ExpressionTree expression, List<State> states) {
    if (states.isEmpty()) {
      return states;
    }
    run.spend(states.size());
    ExpressionTree tree = Nodes.withoutParentheses(expression);
    if (Nodes.constant(tree) != null || tree instanceof LiteralTree) {
      return push(constantValue(tree), states);
    }
    if (Conditions.isTest(tree)) {
      return run.conditions.evaluate(tree, states);
    }
    ExpressionTree target = Nodes.assignmentTarget(tree);
    if (target != null) {
      return run.assignments.assign(tree, target, states);
    }
    return switch (tree.getKind()) {
      case IDENTIFIER, MEMBER_SELECT -> name(tree, states);
      case METHOD_INVOCATION -> call(Call.of((MethodInvocationTree) tree), states);
      case NEW_CLASS -> create((NewClassTree) tree, states);
      case NEW_ARRAY -> createArray((NewArrayTree) tree, states);
      case ARRAY_ACCESS -> derive(tree, 2, arrayAndIndex((ArrayAccessTree) tree, states));
      case TYPE_CAST -> run.operations.cast((TypeCastTree) tree, states);
      case CONDITIONAL_EXPRESSION -> choose((ConditionalExpressionTree) tree, states);
      case SWITCH_EXPRESSION -> run.switches.expression((SwitchExpressionTree) tree, states);
      case LAMBDA_EXPRESSION -> push(Value.NON_NULL, capture(tree, states));
      case MEMBER_REFERENCE -> {
        List<State> bound = evaluate(((MemberReferenceTree) tree).getQualifierExpression(), states);
        yield Paths.map(run.use(Use.CAPTURE, tree, 0, bound), s -> s.withTop(Value.NON_NULL));
      }
      default -> {
        if (tree instanceof BinaryTree binary) {
          yield run.operations.binary(binary, states);
        }
        yield tree instanceof UnaryTree unary
            ? run.operations.unary(unary, states)
            : push(Value.unknown(Nodes.type(tree)), skip(tree, states));
      }
    };
  }

  /**
   * Passes over a tree that is not interpreted: it may keep what it names, and assigns unknowns.
   */
  List<State> skip(Tree tree, List<State> states) {
    Set<VarSymbol> assigned = Nodes.assignedIn(tree);
    return Paths.map(capture(tree, states), state -> state.forget(assigned::contains));
  }

  private List<State> capture(Tree tree, List<State> states) {
    List<State> current = states;
    for (Object variable : Nodes.namedIn(tree)) {
      current = Paths.map(current, s -> run.analysis.use(Use.CAPTURE, tree, s.get(variable), s));
    }
    return current;
  }

  private static Value constantValue(Tree tree) {
    if (tree.getKind() == Tree.Kind.NULL_LITERAL) {
      return Value.NULL;
    }
    // javac holds boolean and char constants as Integers.
    Object constant = Nodes.constant(tree);
    boolean isNumber = constant instanceof Integer || constant instanceof Long;
    return isNumber && constant instanceof Number number && number.longValue() != Long.MIN_VALUE
        ? Value.constant(number.longValue())
        : Value.NON_NULL;
  }

  static Value labelValue(Tree label) {
    return Nodes.symbol(label) instanceof VarSymbol constant && constant.isEnum()
        ? Value.of(constant)
        : constantValue(label);
  }

  private List<State> name(ExpressionTree tree, List<State> states) {
    if (Nodes.isThis(tree)) {
      return Paths.map(states, state -> state.load(State.THIS));
    }
    VarSymbol variable = Nodes.variable(tree);
    if (variable != null) {
      return Paths.map(states, state -> load(tree, variable, state));
    }
    if (!(tree instanceof MemberSelectTree field) || Nodes.symbol(tree) instanceof TypeSymbol) {
      return push(Value.UNKNOWN, states);
    }
    List<State> owners =
        run.dereference(field.getExpression(), 0, evaluate(field.getExpression(), states));
    if (!Nodes.hasTag(Nodes.type(field.getExpression()), TypeTag.ARRAY)) {
      return Paths.map(derive(tree, 1, owners), state -> run.analysis.selected(field, state));
    }
    VarSymbol array = Nodes.variable(field.getExpression());
    Value unknown = Value.of(ArrayLength.RANGE);
    return Paths.map(
        owners, s -> array == null ? s.withTop(unknown) : s.pop(1).load(new ArrayLength(array)));
  }

  private State load(Tree tree, VarSymbol variable, State state) {
    if (variable.isEnum()) {
      return state.push(labelValue(tree));
    }
    if ((variable.flags() & Flags.VOLATILE) != 0 && state.get(variable).tag() == null) {
      return state.push(Value.unknown(variable.type));
    }
    run.analysis.named(tree, variable, state);
    State loaded = state.load(variable);
    boolean ofThis = Nodes.isField(variable) && !Nodes.isStatic(variable);
    return ofThis && state.get(State.THIS).tag() != null && loaded.top().tag() == null
        ? run.analysis.derived(tree, List.of(state.get(State.THIS)), loaded)
        : loaded;
  }

  List<State> arrayAndIndex(ArrayAccessTree tree, List<State> states) {
    List<State> current = evaluate(tree.getIndex(), evaluate(tree.getExpression(), states));
    return run.use(Use.INDEX, tree, 0, run.dereference(tree.getExpression(), 1, current));
  }

  private List<State> choose(ConditionalExpressionTree tree, List<State> states) {
    Conditions.Split split = run.conditions.test(tree.getCondition(), states);
    return Paths.merge(
        Paths.concat(
            evaluate(tree.getTrueExpression(), split.whenTrue()),
            evaluate(tree.getFalseExpression(), split.whenFalse())));
  }

  private List<State> createArray(NewArrayTree tree, List<State> states) {
    List<State> current = states;
    for (ExpressionTree length : tree.getDimensions()) {
      current = run.use(Use.LENGTH, tree, 0, evaluate(length, current));
    }
    if (tree.getInitializers() != null) {
      for (ExpressionTree element : tree.getInitializers()) {
        current = run.use(Use.ELEMENT, tree, 0, evaluate(element, current));
        current = Paths.map(current, state -> state.pop(1));
      }
    }
    int lengths = tree.getDimensions().size();
    return Paths.map(current, state -> run.derive(tree, lengths, Value.NON_NULL, state));
  }

  private List<State> create(NewClassTree tree, List<State> states) {
    List<State> current = states;
    if (tree.getEnclosingExpression() != null) {
      current = run.use(Use.CAPTURE, tree, 0, evaluate(tree.getEnclosingExpression(), current));
      current = Paths.map(current, state -> state.pop(1));
    }
    if (tree.getClassBody() != null) {
      current = capture(tree.getClassBody(), current);
    }
    return call(Call.of(tree), current);
  }

  private List<State> call(Call call, List<State> states) {
    ExpressionTree receiver = call.receiver();
    List<State> current;
    if (receiver != null) {
      current = evaluate(receiver, states);
    } else if (call.isOnThis() || call.isConstructorChain()) {
      current = Paths.map(states, state -> state.load(State.THIS));
    } else {
      current = push(Value.UNKNOWN, states);
    }
    for (ExpressionTree argument : call.arguments()) {
      current = evaluate(argument, current);
    }
    if (receiver != null && call.hasReceiver()) {
      current = run.dereference(receiver, call.arguments().size(), current);
    }
    return invoke(call, current);
  }

  /** Makes a call whose receiver and arguments are the top operands. */
  List<State> invoke(Call call, List<State> states) {
    Outcomes outcomes = new Outcomes(run, call);
    for (State state : states) {
      run.analysis.call(call, state, outcomes);
    }
    return Paths.merge(outcomes.returned());
  }

  private List<State> derive(Tree tree, int operands, List<State> states) {
    Value result = Value.unknown(Nodes.type(tree));
    return Paths.map(states, state -> run.derive(tree, operands, result, state));
  }

  private static List<State> push(Value value, List<State> states) {
    return Paths.map(states, state -> state.push(value));
  }
}
