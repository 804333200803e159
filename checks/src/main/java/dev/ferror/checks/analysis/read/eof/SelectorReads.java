package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the reads of a selected channel that treat -1 as they do 0. The key then stays ready after
 * the peer has closed, and the selector never waits again.
 */
final class SelectorReads {
  private static final String KEY = "java.nio.channels.SelectionKey";
  private static final Set<String> RETIRE_KEY = Set.of("close", "cancel", "shutdownInput");

  /** Tags the -1, and is the fact that the path has got it. */
  private enum End implements Tag {
    OF_INPUT
  }

  private final Program program;
  private final Reach retires;

  SelectorReads(Program program) {
    this.program = program;
    this.retires = new Reach(program, call -> RETIRE_KEY.contains(call.name()));
  }

  List<Call> blindToEnd(Body body) {
    List<Call> blind = new ArrayList<>();
    for (Call call : body.calls()) {
      if (isSelectedRead(call, body) && !noticesEnd(call, body)) {
        blind.add(call);
      }
    }
    return blind;
  }

  private boolean isSelectedRead(Call call, Body body) {
    return call.name().equals("read")
        && ReadKind.of(program, call) == ReadKind.COUNT
        && program.isA(call.receiverType(), "java.nio.channels.Channel")
        && !program.isA(call.receiverType(), "java.nio.channels.FileChannel")
        && !program.isA(call.receiverType(), "java.nio.channels.DatagramChannel")
        && body.calls().stream().anyMatch(other -> program.isA(other.receiverType(), KEY));
  }

  private boolean noticesEnd(Call read, Body body) {
    Tracker tracker = new Tracker(read);
    for (Exit exit :
        program.interpreter(body, tracker, new Budget()).runFrom(read::equals, State.empty())) {
      // A result may tell the caller.
      tracker.noticed |=
          exit.state().has(End.OF_INPUT)
              && (exit.isThrow()
                  || Nodes.hasTag(body.resultType(), TypeTag.BOOLEAN)
                  || Nodes.isIntegral(body.resultType()));
    }
    return tracker.noticed || !tracker.reached;
  }

  private final class Tracker implements Analysis {
    private final Call read;
    boolean reached;
    boolean noticed;

    Tracker(Call read) {
      this.read = read;
    }

    @Override
    public void call(Call call, State state, Outcomes outcomes) {
      boolean ended = state.has(End.OF_INPUT);
      if (ended && (call.equals(read) || startsNextKey(call))) {
        return;
      }
      if (call.equals(read)) {
        reached = true;
        outcomes.returns(state.with(End.OF_INPUT), Value.constant(-1).tagged(End.OF_INPUT));
        outcomes.returns(state, Value.of(ReadKind.COUNT.data()));
        return;
      }
      noticed |= ended && mayAct(call, state);
      outcomes.returnsUnknown(state);
    }

    private boolean startsNextKey(Call call) {
      return program.isA(call.receiverType(), "java.nio.channels.Selector")
          || (call.name().equals("hasNext")
              && program.isA(call.receiverType(), "java.util.Iterator"));
    }

    private boolean mayAct(Call call, State state) {
      boolean getsCount =
          IntStream.range(0, call.arguments().size())
              .anyMatch(position -> call.operand(state, position).tag() == End.OF_INPUT);
      boolean getsKey =
          program.dispatch().helpers(call).isEmpty()
              && call.arguments().stream()
                  .anyMatch(
                      a -> program.isA(Nodes.type(a), KEY) || program.isCloseable(Nodes.type(a)));
      return call.method() == null
          || retires.from(call)
          || ((getsCount || getsKey) && !program.model(call).has(Effect.LOGS));
    }

    @Override
    public State compared(Comparison comparison, State state) {
      // "<= 0" puts -1 with 0, and "!= 0" puts it with data.
      Range other = comparison.other().range();
      boolean isBlind =
          switch (comparison.operator()) {
            case AT_MOST, NOT_EQUAL -> other.min() >= 0;
            case LESS -> other.min() > 0;
            default -> false;
          };
      noticed |= !isBlind;
      return state;
    }

    @Override
    public State use(Use use, Tree where, Value value, State state) {
      noticed |= value.tag() == End.OF_INPUT;
      return state;
    }

    @Override
    public State caught(TryTree statement, CatchTree handler, State state) {
      noticed |= state.has(End.OF_INPUT);
      return state;
    }

    @Override
    public void throwsUnresolved(State state) {
      noticed |= state.has(End.OF_INPUT);
    }
  }
}
