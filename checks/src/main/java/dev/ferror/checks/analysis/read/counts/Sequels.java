package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Operator;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Reach;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows what a path does after a bulk read: whether it finds it short, and whether it reads on.
 */
final class Sequels {
  /** The fact that this was the path's last bulk read. */
  private record Last(BulkRead read) implements Tag {}

  /** The fact that its count was found to be less than was asked for. */
  private record FellShort(BulkRead read) implements Tag {}

  /** The fact that a loop met the end of input while it filled this array. */
  private record Padded(BulkRead read, VarSymbol array) implements Tag {}

  private final Program program;
  private final Body body;
  private final Reach reads;
  private final Requests requests;
  private final BufferUses uses;

  Sequels(Program program, Body body, Reach reads) {
    this.program = program;
    this.body = body;
    this.reads = reads;
    this.requests = new Requests(program);
    this.uses = new BufferUses(program, body);
  }

  State start(BulkRead read, State state) {
    return state.without(Last.class::isInstance).with(new Last(read));
  }

  State call(Call call, State state) {
    for (Padded padded : state.facts(Padded.class)) {
      if (ReadKind.of(program, call) == null
          && !program.model(call).has(Effect.LOGS)
          && call.arguments().stream().anyMatch(a -> padded.array().equals(Nodes.variable(a)))) {
        notePadded(padded, call.tree());
      }
    }
    List<Last> lasts = state.facts(Last.class);
    if (lasts.isEmpty() || !reads.from(call) || !isOnStreamOf(lasts.get(0).read().call, call)) {
      return state;
    }
    BulkRead last = lasts.get(0).read();
    last.followed = true;
    last.followedByThrowing |= throwsAtEnd(call, 0);
    last.retried |= state.has(new FellShort(last));
    return forget(state);
  }

  /** Also a helper such as {@code readOffset(in)}, that throws itself or in all of its reads. */
  private boolean throwsAtEnd(Call call, int hops) {
    ReadKind kind = ReadKind.of(program, call);
    Body helper = kind == null && hops < 3 ? program.sources().body(call.method()) : null;
    return helper == null
        ? kind == ReadKind.THROWING
        : helper.calls().stream().anyMatch(c -> program.isA(c.resultType(), "java.io.EOFException"))
            || helper.calls().stream()
                .filter(reads::from)
                .allMatch(read -> throwsAtEnd(read, hops + 1));
  }

  private static boolean isOnStreamOf(Call read, Call other) {
    Object stream = Ended.streamOf(read);
    return stream.equals(Ended.streamOf(other))
        || other.arguments().stream().anyMatch(argument -> stream.equals(Ended.nameOf(argument)))
        || (other.isOnThis() && Nodes.isField(stream));
  }

  static State forget(State state) {
    return state.without(
        fact -> fact instanceof Last || fact instanceof FellShort || fact instanceof Padded);
  }

  State compared(BulkRead read, Comparison comparison, Tree other, State state) {
    Operator operator = comparison.operator();
    if ((operator == Operator.LESS || operator == Operator.NOT_EQUAL)
        && requests.isLengthOf(read.call, other)) {
      // With another read since, it is not known what the path made of the shortfall.
      read.retried |= !state.has(new Last(read));
      read.fallsShort = true;
      return state.with(new FellShort(read));
    }
    Range bound = comparison.other().range();
    boolean isEnd =
        switch (operator) {
          case LESS -> bound.is(0) || bound.is(1);
          case AT_MOST, EQUAL -> bound.is(-1) || bound.is(0);
          default -> false;
        };
    VarSymbol array = isEnd ? Nodes.variable(requests.buffer(read.call)) : null;
    return array != null
            && uses.isFillWithLostTotal(read.call)
            && !uses.isProbe(requests.buffer(read.call))
            && !isNoted(comparison.tree())
        ? state.with(new Padded(read, array))
        : state;
  }

  /** In {@code if (n < 0) { truncated = true; break; }}, the early end is on record. */
  private boolean isNoted(Tree test) {
    return body.parent(test) instanceof IfTree choice
        && choice.getThenStatement() instanceof BlockTree branch
        && branch.getStatements().stream().anyMatch(this::setsField);
  }

  private boolean setsField(Tree statement) {
    return Nodes.assignedIn(statement).stream().anyMatch(Nodes::isField)
        || Nodes.any(
            statement,
            tree ->
                Call.is(
                    tree,
                    call ->
                        call.isOnThis()
                            && !program.sources().fieldsAssignedBy(call.method()).isEmpty()));
  }

  /** The value of an expression is returned or stored. */
  void getsOut(@Nullable Tree value, State state) {
    for (Padded padded : state.facts(Padded.class)) {
      if (value != null && padded.array().equals(Nodes.variable(value))) {
        notePadded(padded, value);
      }
    }
  }

  private static void notePadded(Padded padded, Tree use) {
    if (padded.read().paddedUse == null) {
      padded.read().paddedUse = use;
    }
  }

  static void fail(State state) {
    state.facts(FellShort.class).forEach(fact -> fact.read().failsWhenShort = true);
  }
}
