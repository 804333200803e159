package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.HelperCalls;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Readiness;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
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
import dev.ferror.checks.program.Guards;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Reach;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Records what a body does with each bulk read's count and buffer. */
final class BufferTracker implements Analysis {
  /** The fact that a bulk read filled some of the buffer in this variable. */
  private record Filled(BulkRead read, VarSymbol buffer) implements Tag {}

  final Map<Tree, BulkRead> reads = new LinkedHashMap<>();
  final AssumedLengths lengths;

  private final Program program;
  private final Body body;
  private final Function<Call, @Nullable ReadKind> kinds;

  private final Requests requests;
  private final Sequels sequels;
  private final NioBuffers nioBuffers;
  private final OwnGuards guards;

  BufferTracker(
      Program program, Body body, Function<Call, @Nullable ReadKind> kinds, Reach reading) {
    this.requests = new Requests(program);
    this.nioBuffers = new NioBuffers(program, body);
    this.guards = program.shared(OwnGuards.class, OwnGuards::new);
    this.sequels = new Sequels(program, body, reading);
    this.program = program;
    this.body = body;
    this.kinds = kinds;
    this.lengths = new AssumedLengths(program, body);
  }

  @Override
  public void call(Call call, State before, Outcomes outcomes) {
    Model model = program.model(call);
    for (int position = 0; position < call.arguments().size(); position++) {
      Value argument = call.operand(before, position);
      if (argument.tag() instanceof BulkRead count) {
        count.used = true;
        count.usedAsLength |=
            call.arguments().stream().anyMatch(a -> ReadKind.isBuffer(program, Nodes.type(a)));
      } else if (argument.tag() instanceof Readiness.Amount amount
          && amount.isAvailable()
          && model.has(Effect.MIN)) {
        outcomes.returns(
            before, Value.unknown(call.resultType()).tagged(AssumedLengths.Share.OF_AVAILABLE));
        return;
      }
    }
    if (Guards.apply(program, call, before, outcomes)) {
      return;
    }
    if (guards.rejects(call, before)) {
      Sequels.fail(before);
      return;
    }
    // ready() vouches for one character.
    boolean isReady =
        model.has(Effect.AVAILABLE) && Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN);
    if (Readiness.ask(model, call, isReady ? Waiting.atLeast(1, before) : before, outcomes)) {
      return;
    }
    outcomes.raisesDeclaredIfHandled(Sequels.forget(before));
    State state = sequels.call(call, guards.requiresData(call) ? Waiting.enough(before) : before);
    ReadKind kind = kinds.apply(call);
    if (kind != null || call.name().equals("readFully")) {
      lengths.noteRead(call, state);
    }
    if (kind != null && kind.givesCount()) {
      read(call, kind, state, outcomes);
      return;
    }
    State after = useBuffer(call, model, kind, state);
    Value sized = lengths.result(call, model, state);
    if (sized != null) {
      outcomes.returns(after, sized);
    } else {
      outcomes.returnsUnknown(HelperCalls.afterOpaqueCall(call, after));
    }
  }

  private void read(Call call, ReadKind kind, State state, Outcomes outcomes) {
    BulkRead read = reads.computeIfAbsent(call.tree(), unused -> new BulkRead(call, kind));
    boolean skipsRest =
        kind == ReadKind.SKIP
            && !call.arguments().isEmpty()
            && (call.operand(state, 0).range().min() >= Integer.MAX_VALUE
                || call.operand(state, 0).tag() instanceof Readiness.Amount);
    int length = requests.lengthPosition(call);
    read.asksForSome |= length < 0 || !call.operand(state, length).range().is(0);
    read.unguarded |= !state.has(Readiness.Fact.DATA_WAITS) && !skipsRest;
    read.thinlyGuarded |= Waiting.isLessThanAsked(call, requests.constantLength(call), state);
    // Only a read that may still turn out short is worth the extra paths.
    State after =
        state.without(
            fact ->
                fact instanceof Filled filled
                    && (!filled.read().awaitsUse() || passes(call, filled.buffer())));
    for (int position = 0; position < call.arguments().size(); position++) {
      VarSymbol buffer = Views.buffer(call.arguments().get(position));
      if (buffer != null && ReadKind.isBuffer(program, buffer.type) && !read.isCounted()) {
        after = after.with(new Filled(read, buffer));
      }
      if (call.operand(state, position).tag() instanceof AssumedLengths.Sized sized
          && lengths.isOnlyRead(call, sized)) {
        read.sizedBuffer = sized;
      }
    }
    Range counts = Range.between(kind == ReadKind.COUNT ? -1 : 0, Long.MAX_VALUE);
    outcomes.returns(sequels.start(read, after), Value.of(counts).tagged(read));
  }

  private State useBuffer(Call call, Model model, @Nullable ReadKind kind, State state) {
    for (Filled filled : state.facts(Filled.class)) {
      BulkRead read = filled.read();
      boolean isArray = Nodes.hasTag(filled.buffer().type, TypeTag.ARRAY);
      if (Views.isViewOf(program, Views.buffer(call.receiver()), filled.buffer())) {
        nioBuffers.noteCall(call, model, read);
      } else if (isArray && passes(call, filled.buffer())) {
        if (kind != null || call.name().equals("fill")) {
          return state.without(filled::equals);
        }
        read.noteBufferUse(call.tree());
      }
    }
    return state;
  }

  private static boolean passes(Call call, VarSymbol buffer) {
    return call.arguments().stream().anyMatch(argument -> buffer.equals(Views.buffer(argument)));
  }

  /** The method returns, and so leaves a caller's array to be taken as full. */
  void leave(State state) {
    if (!Nodes.hasTag(body.resultType(), TypeTag.VOID)
        && !Nodes.hasTag(body.resultType(), TypeTag.BOOLEAN)) {
      return;
    }
    for (Filled filled : state.facts(Filled.class)) {
      filled.read().leftToCaller |=
          filled.buffer().getKind() == ElementKind.PARAMETER
              && Nodes.hasTag(filled.buffer().type, TypeTag.ARRAY)
              && body.loopAround(filled.read().call.tree()) == null;
    }
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    if (value.tag() instanceof BulkRead count) {
      count.returned |= use == Use.RETURN;
      count.used |= use != Use.RETURN;
    }
    if (use == Use.RETURN || use == Use.FIELD) {
      sequels.getsOut(
          use == Use.FIELD && body.parent(where) instanceof AssignmentTree set
              ? set.getExpression()
              : where,
          state);
    }
    for (Filled filled : state.facts(Filled.class)) {
      // A read that is not at the end gives at least the first element.
      Tree buffer =
          switch (use) {
            case INDEX ->
                value.range().is(0) || body.isAssigned(where)
                    ? null
                    : ((ArrayAccessTree) where).getExpression();
            case RETURN -> where;
            case FIELD ->
                body.parent(where) instanceof AssignmentTree set ? set.getExpression() : null;
            case DEREFERENCE -> body.parent(where) instanceof EnhancedForLoopTree ? where : null;
            default -> null;
          };
      if (filled.buffer().equals(Nodes.variable(buffer))
          && Nodes.hasTag(filled.buffer().type, TypeTag.ARRAY)) {
        filled.read().noteBufferUse(where);
      }
    }
    return state;
  }

  @Override
  public State assigned(VarSymbol variable, Tree where, State state) {
    return state.without(fact -> fact instanceof Filled filled && filled.buffer().equals(variable));
  }

  @Override
  public State derived(Tree operation, List<Value> operands, State state) {
    Tag first = operands.get(0).tag();
    if (operation instanceof TypeCastTree) {
      return state.top().tag() == null ? state.withTop(state.top().tagged(first)) : state;
    }
    for (Value operand : operands) {
      if (operand.tag() instanceof BulkRead count) {
        count.used = true;
      }
    }
    if (operation instanceof NewArrayTree && first instanceof AssumedLengths.Share) {
      return state.withTop(Value.NON_NULL.tagged(first));
    }
    return operation instanceof NewArrayTree && first instanceof Readiness.Amount amount
        ? state.withTop(Value.NON_NULL.tagged(new AssumedLengths.Sized(operation, amount)))
        : state;
  }

  @Override
  public State compared(Comparison comparison, State state) {
    Tag tag = comparison.value().tag();
    if (tag instanceof Readiness.Amount amount && amount.isAvailable()) {
      return Waiting.compared(comparison, Nodes.constant(otherOperand(comparison)), state);
    }
    if (tag instanceof BulkRead count) {
      Range other = comparison.other().range();
      Operator operator = comparison.operator();
      boolean belowOne =
          other.is(1) && (operator == Operator.LESS || operator == Operator.AT_LEAST);
      boolean forEof =
          Nodes.constant(otherOperand(comparison)) != null
              && (other.is(-1) || other.is(0) || belowOne);
      count.testedForEof |= forEof;
      count.used |= !forEof;
      return sequels.compared(count, comparison, otherOperand(comparison), state);
    }
    return state;
  }

  private static Tree otherOperand(Comparison comparison) {
    if (comparison.tree() instanceof BinaryTree test) {
      return test.getLeftOperand().equals(comparison.operand())
          ? test.getRightOperand()
          : test.getLeftOperand();
    }
    return comparison.tree();
  }
}
