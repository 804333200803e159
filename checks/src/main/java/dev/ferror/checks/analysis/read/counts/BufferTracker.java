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
import dev.ferror.checks.analysis.read.counts.BulkRead.Seen;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.facts.Guards;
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
import dev.ferror.checks.program.Program;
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
  private final AfterRead after;
  private final NioBuffers nioBuffers;
  private final Waiting waiting;

  BufferTracker(Program program, Body body, Function<Call, @Nullable ReadKind> kinds) {
    this.requests = new Requests(program);
    this.nioBuffers = new NioBuffers(program, body);
    this.waiting = program.shared(Waiting.class, Waiting::new);
    this.after = new AfterRead(program, body);
    this.program = program;
    this.body = body;
    this.kinds = kinds;
    this.lengths = new AssumedLengths(program, body);
  }

  @Override
  public void call(Call call, State before, Outcomes outcomes) {
    Model model = Waiting.modelOf(program, call);
    for (int position = 0; position < call.arguments().size(); position++) {
      Value argument = call.operand(before, position);
      if (argument.tag() instanceof BulkRead.Count count) {
        count.read().note(Seen.COUNT_USED);
        count.read().noteIf(requests.bufferPosition(call) >= 0, Seen.COUNT_USED_AS_LENGTH);
      } else if (argument.tag() instanceof Readiness.Amount amount
          && amount.isAvailable()
          && model.has(Effect.MIN)) {
        outcomes.returns(before, Value.unknown(call.resultType()).tagged(Waiting.Part.OF_IT));
        return;
      } else if (isRefused(call, position, argument)) {
        AfterRead.leave(before, /* throwing= */ true);
        return;
      }
    }
    if (Guards.apply(program, call, before, outcomes)) {
      return;
    }
    State informed = waiting.afterCall(call, model, before);
    if (Readiness.ask(model, call, informed, outcomes)) {
      return;
    }
    outcomes.raisesDeclaredIfHandled(AfterRead.forget(before));
    ReadKind kind = model.has(Effect.READS_ARRAY) ? ReadKind.FILL : kinds.apply(call);
    BulkRead read =
        kind != null && kind.givesCount()
            ? reads.computeIfAbsent(call.tree(), unused -> new BulkRead(call, kind))
            : null;
    State state = after.call(call, read, informed);
    if (kind != null || call.name().equals("readFully")) {
      lengths.noteRead(call, state);
    }
    Value sized = lengths.result(call, model, state);
    if (read != null && model.has(Effect.READS_ARRAY)) {
      outcomes.returnsUnknown(after.start(read, state));
    } else if (read != null) {
      read(read, state, outcomes);
    } else if (sized != null) {
      outcomes.returns(useBuffer(call, model, kind, state), sized);
    } else {
      State used = HelperCalls.afterOpaqueCall(call, useBuffer(call, model, kind, state));
      boolean setsField =
          call.isOnThis() && !program.sources().fieldsAssignedBy(call.method()).isEmpty();
      outcomes.returns(setsField ? AfterRead.fieldAssigned(used) : used, waiting.result(call));
    }
  }

  /** As in {@code insist(count == length)}, on the path where that is false. */
  private boolean isRefused(Call call, int position, Value argument) {
    return argument.range().isConstant()
        && Nodes.hasTag(Nodes.type(call.arguments().get(position)), TypeTag.BOOLEAN)
        && Callees.of(program).reply(call, position, argument.range()) == Callees.Reply.THROWS;
  }

  private void read(BulkRead read, State state, Outcomes outcomes) {
    Call call = read.call;
    waiting.judge(read, requests, state);
    // Only a read that may still turn out short is worth the extra paths.
    State next =
        state.without(
            fact ->
                fact instanceof Filled filled
                    && (!filled.read().awaitsUse() || passes(call, filled.buffer())));
    for (int position = 0; position < call.arguments().size(); position++) {
      VarSymbol buffer = Views.buffer(call.arguments().get(position));
      if (buffer != null && ReadKind.isBuffer(program, buffer.type) && !read.isCounted()) {
        next = next.with(new Filled(read, buffer));
      }
      if (call.operand(state, position).tag() instanceof AssumedLengths.Sized sized) {
        read.note(Seen.HAS_FILE_LENGTH);
        read.sizedBuffer = lengths.isOnlyRead(call, sized) ? sized : read.sizedBuffer;
      }
    }
    Range counts = Range.between(read.kind == ReadKind.COUNT ? -1 : 0, Long.MAX_VALUE);
    outcomes.returns(after.start(read, next), Value.of(counts).tagged(new BulkRead.Count(read)));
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
      filled
          .read()
          .noteIf(
              filled.buffer().getKind() == ElementKind.PARAMETER
                  && Nodes.hasTag(filled.buffer().type, TypeTag.ARRAY)
                  && body.loopAround(filled.read().call.tree()) == null,
              Seen.LEAVES_BUFFER_TO_CALLER);
    }
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    if (value.tag() instanceof BulkRead.Count count) {
      count.read().note(use == Use.RETURN ? Seen.COUNT_RETURNED : Seen.COUNT_USED);
    }
    if (use == Use.RETURN || use == Use.FIELD) {
      after.getsOut(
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
    boolean isFlag = Nodes.isField(variable) && variable.type.isPrimitive();
    return (isFlag ? AfterRead.fieldAssigned(state) : state)
        .without(fact -> fact instanceof Filled filled && filled.buffer().equals(variable));
  }

  @Override
  public State derived(Tree operation, List<Value> operands, State state) {
    Tag first = operands.get(0).tag();
    if (operation instanceof TypeCastTree) {
      return state.top().tag() == null ? state.withTop(state.top().tagged(first)) : state;
    }
    for (Value operand : operands) {
      if (operand.tag() instanceof BulkRead.Count count) {
        count.read().note(Seen.COUNT_USED);
      }
    }
    if (operation instanceof NewArrayTree && first instanceof Waiting.Part) {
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
    if (tag instanceof BulkRead.Count count) {
      Range other = comparison.other().range();
      Operator operator = comparison.operator();
      boolean belowOne =
          other.is(1) && (operator == Operator.LESS || operator == Operator.AT_LEAST);
      boolean forEof =
          Nodes.constant(otherOperand(comparison)) != null
              && (other.is(-1) || other.is(0) || belowOne);
      count.read().note(forEof ? Seen.COUNT_TESTED_FOR_END : Seen.COUNT_USED);
      return after.compared(count.read(), comparison, otherOperand(comparison), state);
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
