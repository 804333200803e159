package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** How one path ends, as its caller sees that, and the notes that the path takes on its way. */
record Ending(State state, Gave gave, Did did) {
  /**
   * Tags the result of a call that takes nothing that was read, such as {@code Optional.empty()}.
   */
  private record FixedCall(List<String> parts) implements Tag {}

  /** A number, or the text of an expression. A fixed one does not depend on what was read. */
  record Result(Object value, boolean isFixed) {}

  /** The fact that the path returns one of these. */
  record Gave(Set<Result> results, boolean tainted) implements Tag {}

  /** The fact that this was last called for its effect, since the failure or its check. */
  record Did(@Nullable Call call, boolean tainted) implements Tag {
    @Nullable Symbol action() {
      return call == null ? null : call.method();
    }
  }

  private static final Did NOTHING = new Did(null, false);
  private static final Gave NO_RESULT = new Gave(Set.of(new Result("", false)), false);
  static final Gave NEXT_ROUND = new Gave(Set.of(new Result("continue", false)), false);

  static Ending of(State state) {
    return new Ending(
        state,
        Objects.requireNonNullElse(Failure.only(Gave.class, state), NO_RESULT),
        Objects.requireNonNullElse(Failure.only(Did.class, state), NOTHING));
  }

  static State did(Call action, boolean tainted, State state) {
    return anew(state).with(new Did(action, tainted));
  }

  /** Forgets the last action, but not that it took a fallback. */
  static State anew(State state) {
    Did last = Failure.only(Did.class, state);
    State after = state.without(Did.class::isInstance);
    return last != null && last.tainted() ? after.with(Mark.ESCAPED) : after;
  }

  /** An exception has taken the place of the result. */
  static State withoutResult(State state) {
    return state.without(Gave.class::isInstance);
  }

  /** A failure is swallowed, maybe in a finally block after the result was chosen. */
  static State unaware(State state) {
    return Failure.only(Gave.class, state) != null && !state.has(Mark.LOOKED)
        ? state.with(Mark.UNAWARE)
        : state;
  }

  /** The result of a call that has nothing to do with the wrapper. */
  static Value resultOf(Call call, Body body) {
    Value value = call.isNew() ? Value.NON_NULL : Value.unknown(call.resultType());
    MethodSymbol method = call.method();
    if (method == null || !mayBeReturned(call, body)) {
      return value;
    }
    // "Result.invalid("bad magic " + magic)" is the same refusal as "Result.invalid("cut")".
    List<String> parts = new ArrayList<>(List.of(method.owner + "#" + method));
    for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
      ExpressionTree operand = call.expression(position);
      if (operand != null && (Program.isInJdk(method) || !isMessage(operand))) {
        if (!isFixed(operand, body)) {
          return value;
        }
        parts.add(operand.toString());
      }
    }
    return value.tagged(new FixedCall(parts));
  }

  private static boolean mayBeReturned(Call call, Body body) {
    Type wanted = body.resultType();
    Type type = call.resultType();
    return wanted != null
        && type != null
        && !type.hasTag(TypeTag.VOID)
        && wanted.tsym.equals(type.tsym);
  }

  private static boolean isMessage(Tree text) {
    return Nodes.constant(text) instanceof String
        || (text instanceof BinaryTree sum
            && sum.getKind() == Tree.Kind.PLUS
            && isMessage(sum.getLeftOperand()));
  }

  static State returning(Tree expression, Value value, Body body, State state) {
    Set<Result> results = new HashSet<>();
    if (value.tag() instanceof FixedCall call) {
      results.add(new Result(call.parts(), true));
    } else if (value.range().isConstant() && !Role.isTainted(value)) {
      results.add(new Result(value.range().min(), true));
    } else {
      addLeaves(expression, body, results);
    }
    return Failure.replacing(new Gave(results, Role.isTainted(value)), state);
  }

  /** Adds the branches of a conditional, less those that would have been known by their value. */
  private static void addLeaves(Tree expression, Body body, Set<Result> results) {
    Tree tree = expression instanceof ExpressionTree inner ? Nodes.bare(inner) : expression;
    if (tree instanceof ConditionalExpressionTree choice) {
      for (ExpressionTree branch :
          List.of(choice.getTrueExpression(), choice.getFalseExpression())) {
        boolean isKnown =
            branch.getKind() == Tree.Kind.NULL_LITERAL
                || Nodes.constant(branch) instanceof Integer
                || Nodes.constant(branch) instanceof Long;
        if (!isKnown) {
          addLeaves(branch, body, results);
        }
      }
    } else {
      results.add(new Result(tree.toString(), isFixed(tree, body)));
    }
  }

  private static boolean isFixed(Tree tree, Body body) {
    return Nodes.namedIn(tree).stream()
        .allMatch(
            named ->
                !(named instanceof VarSymbol variable)
                    || (Nodes.isField(variable)
                        ? Nodes.isStatic(variable)
                        : variable.getKind() == ElementKind.PARAMETER
                            && !Nodes.assignedIn(body.code()).contains(variable)));
  }
}
