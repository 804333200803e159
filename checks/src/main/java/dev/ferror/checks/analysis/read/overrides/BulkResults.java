package dev.ferror.checks.analysis.read.overrides;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.HelperCalls;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.ArrayLength;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Operator;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Runs a bulk read that is asked for at least one element, and judges what it returns. */
final class BulkResults implements Analysis {
  private static final Range SOME = Range.between(1, Integer.MAX_VALUE);

  /** Where a number comes from. */
  private enum Source implements Tag {
    /** It is the length that was asked for, or is computed from it. */
    REQUEST,
    /** It is the request, cut down to what is left. */
    CLAMPED,
    /** It is how much is left. */
    LEFT,
    /** It may be -1 for all that is known: a helper's result, or a negative constant. */
    ANYTHING
  }

  /** The fact that a read under this one has met the end of input. */
  private record Met(Tree read) implements Tag {}

  /** The fact that the path may be one for an empty request, by a test that was not understood. */
  private enum Doubt implements Tag {
    MAY_BE_EMPTY
  }

  private final Program program;
  private final Body body;

  /** Whether the body has a test of its own for the end, after which something is surely left. */
  private final boolean testsForEnd;

  private boolean mayGiveEnd;
  private @Nullable BrokenContract zero;
  private @Nullable BrokenContract runsOut;

  BulkResults(Program program, Body body, boolean testsForEnd) {
    this.testsForEnd = testsForEnd;
    this.program = program;
    this.body = body;
  }

  @Nullable BrokenContract find() {
    State entry = State.empty();
    if (body.parameter(0) instanceof VarSymbol array && Nodes.hasTag(array.type, TypeTag.ARRAY)) {
      entry =
          entry
              .set(array, Value.NON_NULL)
              .set(new ArrayLength(array), Value.of(SOME).tagged(Source.REQUEST));
    }
    Symbol length = body.parameter(2);
    if (length != null) {
      entry = entry.set(length, Value.of(SOME).tagged(Source.REQUEST));
    }
    program.interpreter(body, this, new Budget()).run(entry);
    if (!mayGiveEnd && runsOut != null) {
      return runsOut;
    }
    // A channel that does not block may give 0.
    return takesArray() ? zero : null;
  }

  private boolean takesArray() {
    Symbol buffer = body.parameter(0);
    return buffer != null && Nodes.hasTag(buffer.type, TypeTag.ARRAY) && isStream();
  }

  private boolean isStream() {
    MethodSymbol method = body.method();
    return method != null && !program.isA(method.owner.type, "java.nio.channels.Channel");
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    Model model = program.model(call);
    if (model.has(Effect.MIN) && call.arguments().size() == 2) {
      outcomes.returns(state, least(call.operand(state, 0), call.operand(state, 1)));
      return;
    }
    if (Guards.apply(program, call, state, outcomes)) {
      return;
    }
    outcomes.raisesDeclaredIfHandled(state);
    ReadKind kind = ReadKind.of(program, call);
    if (kind != null && (kind.isSingleValue() || kind == ReadKind.COUNT || kind == ReadKind.FILL)) {
      outcomes.returns(state, Value.of(kind.isSingleValue() ? kind.data() : SOME));
      outcomes.returns(
          state.without(Met.class::isInstance).with(new Met(call.tree())),
          kind == ReadKind.FILL ? Value.constant(0) : Value.constant(-1).tagged(Source.ANYTHING));
    } else if (Nodes.isIntegral(call.resultType())) {
      boolean isAmount = model.has(Effect.PROGRESS) || model.has(Effect.AVAILABLE);
      outcomes.returns(
          HelperCalls.afterOpaqueCall(call, state),
          isAmount
              ? Value.of(Range.between(0, Integer.MAX_VALUE)).tagged(Source.LEFT)
              : Value.unknown(call.resultType()).tagged(Source.ANYTHING));
    } else {
      outcomes.returnsUnknown(HelperCalls.afterOpaqueCall(call, doubtIfAsked(call, state)));
    }
  }

  /** In {@code if (!isValid(b, off, len)) return 0}, the helper may have seen an empty request. */
  private static State doubtIfAsked(Call call, State state) {
    boolean isAsked =
        IntStream.range(0, call.arguments().size())
            .anyMatch(position -> call.operand(state, position).tag() == Source.REQUEST);
    return isAsked && Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN)
        ? state.with(Doubt.MAY_BE_EMPTY)
        : state;
  }

  private static Value least(Value a, Value b) {
    Range range =
        Range.between(
            Math.min(a.range().min(), b.range().min()), Math.min(a.range().max(), b.range().max()));
    if (a.tag() == Source.ANYTHING || b.tag() == Source.ANYTHING) {
      return Value.of(range).tagged(Source.ANYTHING);
    }
    return Value.of(range).tagged(range.min() > 0 ? Source.REQUEST : Source.CLAMPED);
  }

  @Override
  public State derived(Tree operation, List<Value> operands, State state) {
    for (Value operand : operands) {
      if (operation instanceof TypeCastTree || operand.tag() == Source.CLAMPED) {
        return state.withTop(state.top().tagged(operand.tag()));
      }
    }
    boolean ofRequest = operands.stream().anyMatch(operand -> operand.tag() == Source.REQUEST);
    return ofRequest && !state.top().range().isConstant()
        ? state.withTop(state.top().tagged(Source.REQUEST))
        : state;
  }

  @Override
  public State assigned(VarSymbol variable, Tree where, State state) {
    Value value = state.top();
    if (value.tag() == null && value.range().max() < 0 && Nodes.isIntegral(variable.type)) {
      return state
          .set(variable, value.tagged(Source.ANYTHING))
          .withTop(value.tagged(Source.ANYTHING));
    }
    // if (len > left) len = left;
    boolean clamps =
        variable.equals(body.parameter(2))
            && where instanceof AssignmentTree
            && value.tag() == null;
    return clamps ? state.set(variable, value.tagged(Source.CLAMPED)) : state;
  }

  @Override
  public State compared(Comparison comparison, State state) {
    Tag tag = comparison.value().tag();
    Operator operator = comparison.operator();
    boolean isSmall =
        operator == Operator.EQUAL || operator == Operator.LESS || operator == Operator.AT_MOST;
    // "offset + length <= b.length" only says that the request fits.
    boolean mayBeEmpty =
        (tag == Source.CLAMPED && testsForEnd)
            || (tag == Source.REQUEST && comparison.other().tag() == null);
    boolean overruns =
        tag == Source.REQUEST
            && comparison.other().tag() == Source.REQUEST
            && operator == Operator.GREATER;
    return (isSmall && mayBeEmpty) || overruns ? state.with(Doubt.MAY_BE_EMPTY) : state;
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    if (use != Use.RETURN) {
      return state;
    }
    Range range = value.range();
    boolean isComputed = !(Nodes.symbol(where) instanceof VarSymbol named && Nodes.isField(named));
    mayGiveEnd |=
        range.max() < 0 || (range.min() < 0 && (value.tag() == Source.ANYTHING || !isComputed));
    // After a loop, the two sides of "total == 0 ? -1 : total" may have become one range.
    mayGiveEnd |= where instanceof ExpressionTree result && hasBranchForEnd(result);
    List<Met> ends = state.facts(Met.class);
    Tree end = ends.isEmpty() ? null : ends.get(0).read();
    if (end == null && isForEmptyAmount(where)) {
      return state;
    }
    boolean isLiteral = Nodes.constant(where) != null;
    if (range.is(0)
        && zero == null
        && (end != null || (isLiteral && !state.has(Doubt.MAY_BE_EMPTY)))) {
      zero = new BrokenContract(BrokenContract.Kind.GIVES_ZERO, where, end);
    }
    // A stream with no end, such as one of random bytes, always gives all that was asked for.
    boolean mayBeZero =
        range.contains(0)
            && (end != null
                || ((value.tag() == Source.CLAMPED || value.tag() == Source.LEFT) && !testsForEnd)
                || (range.is(0) && !state.has(Doubt.MAY_BE_EMPTY)));
    if (mayBeZero && runsOut == null) {
      runsOut = new BrokenContract(BrokenContract.Kind.NEVER_ENDS, where, end);
    }
    return state;
  }

  /**
   * In {@code if (amount <= 0) return 0;}, where the amount is what the caller's buffer has room
   * for, or the body has dealt with the end already.
   */
  private boolean isForEmptyAmount(Tree result) {
    if (!Objects.equals(Nodes.constant(result), 0)
        || !(body.enclosing(result, IfTree.class::isInstance) instanceof IfTree choice)
        || !(Nodes.withoutParentheses(choice.getCondition()) instanceof BinaryTree test)
        || !(Nodes.constant(test.getRightOperand()) instanceof Integer)) {
      return false;
    }
    VarSymbol amount = Nodes.variable(test.getLeftOperand());
    Symbol buffer = body.parameter(0);
    return amount != null
        && amount.getKind() == ElementKind.LOCAL_VARIABLE
        && program.sources().definitions(amount).of(amount).stream()
            .anyMatch(
                value ->
                    (testsForEnd
                            && Objects.equals(Nodes.variable(value), body.parameter(2))
                            && body.parameter(2) != null)
                        || Call.is(
                            value,
                            call ->
                                call.name().equals("remaining")
                                    && Objects.equals(buffer, Nodes.variable(call.receiver()))));
  }

  private static boolean hasBranchForEnd(ExpressionTree result) {
    return Nodes.bare(result) instanceof ConditionalExpressionTree choice
        && Stream.of(choice.getTrueExpression(), choice.getFalseExpression())
            .anyMatch(side -> Objects.equals(Nodes.constant(side), -1) || hasBranchForEnd(side));
  }
}
