package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.EndOfInput;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.analysis.read.counts.BulkRead.Seen;
import dev.ferror.checks.facts.Reach;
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
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * Follows what a path does after a bulk read: whether it finds it short, and whether it reads on.
 */
final class AfterRead {
  /** The fact that this was the path's last read of its stream. */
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

  AfterRead(Program program, Body body) {
    this.program = program;
    this.body = body;
    this.reads = Reads.withKind(program);
    this.requests = new Requests(program);
    this.uses = new BufferUses(program, body);
  }

  State start(BulkRead read, State state) {
    return state.without(Last.class::isInstance).with(new Last(read));
  }

  /**
   * Notes what a call says of the last read.
   *
   * @param next the call as a bulk read, if it is one
   */
  State call(Call call, @Nullable BulkRead next, State state) {
    for (Padded padded : state.facts(Padded.class)) {
      if (next == null && takesWholeArray(call, padded)) {
        notePadded(padded, call.tree());
      }
    }
    for (Last last : state.facts(Last.class)) {
      BulkRead read = last.read();
      // In "channel.read(data.buf()); data.flip()", the buffer is inside another object.
      read.noteIf(
          call.name().equals("flip") && Views.buffer(requests.buffer(read.call)) == null,
          Seen.FLIPS);
      if (!isOnStreamOf(read.call, call)) {
        read.noteIf(next != null, Seen.ENDS_UNREAD);
      } else if (next != null || reads.from(call)) {
        read.noteIf(state.has(new FellShort(read)), Seen.RETRIES_WHEN_SHORT);
        if (next != null && body.parent(call.tree()) instanceof ExpressionStatementTree) {
          read.successors.add(next);
        } else {
          read.note(
              EndOfInput.throwsThere(program, call)
                  ? Seen.THEN_THROWING_READ
                  : Seen.THEN_QUIET_READ);
        }
        return forget(state);
      } else {
        // In "if (in.position() != start + length)", the position stands in for the count.
        read.noteIf(
            Nodes.isIntegral(call.resultType())
                && body.parent(call.tree()) instanceof BinaryTree test
                && test.getKind() == Tree.Kind.NOT_EQUAL_TO,
            Seen.COUNT_USED);
      }
    }
    return state;
  }

  /** Unlike {@code Arrays.copyOf(bytes, filled)}, which is told how far the loop came. */
  private boolean takesWholeArray(Call call, Padded padded) {
    Tree loop = body.loopAround(padded.read().call.tree());
    return loop != null
        && !program.model(call).has(Effect.LOGS)
        && call.arguments().stream().anyMatch(a -> padded.array().equals(Nodes.variable(a)))
        && call.arguments().stream()
            .allMatch(a -> Collections.disjoint(Nodes.namedIn(a), Nodes.assignedIn(loop)));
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
      read.noteIf(!state.has(new Last(read)), Seen.RETRIES_WHEN_SHORT);
      read.note(Seen.FALLS_SHORT);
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
    return array != null && endsLoop(comparison.tree()) && uses.isFillWithLostTotal(read.call)
        ? state.with(new Padded(read, array))
        : state;
  }

  /** In {@code if (n < 0) { truncated = true; break; }}, the early end is on record. */
  static State fieldAssigned(State state) {
    return state.without(Padded.class::isInstance);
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

  static void leave(State state, boolean throwing) {
    for (Last last : state.facts(Last.class)) {
      last.read().note(throwing ? Seen.REJECTS : Seen.ENDS_UNREAD);
      last.read().noteIf(throwing && state.has(new FellShort(last.read())), Seen.FAILS_WHEN_SHORT);
    }
  }

  /** Whether a test can end the loop around it. If not, the loop spins, and pads nothing. */
  private boolean endsLoop(Tree test) {
    Tree choice = body.enclosing(test, StatementTree.class::isInstance);
    return body.isInLoopCondition(test)
        || (choice != null
            && Nodes.any(
                choice,
                tree ->
                    tree instanceof BreakTree
                        || tree instanceof ReturnTree
                        || Nodes.hasTag(
                            Nodes.type(Nodes.assignmentTarget(tree)), TypeTag.BOOLEAN)));
  }
}
