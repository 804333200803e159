package dev.ferror.checks.analysis.read.timeouts;

import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Follows each connection that a body opens, until it is read or given a timeout. */
public final class UntimedReads implements Finder<UntimedRead> {

  /** Tags a connection with no timeout, or a stream that reads from one. */
  private record Untimed(Call open, boolean isStream) implements Tag {}

  private final Program program;
  private final Reach setsTimeout;
  private final Reach waits;

  public UntimedReads(Program program) {
    this.program = program;
    this.setsTimeout = new Reach(program, call -> program.model(call).has(Effect.SETS_TIMEOUT));
    this.waits =
        new Reach(
            program,
            call ->
                program.model(call).has(Effect.AWAITS_PEER) || ReadKind.of(program, call) != null);
  }

  @Override
  public boolean appliesTo(Body body) {
    return body.calls().stream().anyMatch(this::opens);
  }

  private boolean opens(Call call) {
    return program.model(call).has(Effect.NEEDS_TIMEOUT) && !call.isConstructorChain();
  }

  @Override
  public List<UntimedRead> find(Body body) {
    Tracker tracker = new Tracker();
    program.interpreter(body, tracker, new Budget()).runFrom(this::opens, State.empty());
    // In "if (limit > 0) socket.setSoTimeout(limit)", no limit is the user's choice.
    return tracker.found.values().stream()
        .filter(read -> !tracker.timed.contains(read.open()) && !isLocal(read.open(), body))
        .toList();
  }

  private boolean isLocal(Call open, Body body) {
    return Origin.of(program, open.receiver()).isLocal()
        || (body.parent(open.tree()) instanceof TypeCastTree cast
            && program.isA(Nodes.type(cast), "java.net.JarURLConnection"));
  }

  private final class Tracker implements Analysis {
    final Map<Call, UntimedRead> found = new LinkedHashMap<>();
    final Set<Call> timed = new HashSet<>();

    @Override
    public void call(Call call, State state, Outcomes outcomes) {
      if (Guards.apply(program, call, state, outcomes)) {
        return;
      }
      outcomes.raisesDeclaredIfHandled(state.retag(tag -> null));
      Model model = program.model(call);
      if (opens(call)) {
        Untimed connection = new Untimed(call, false);
        if (model.has(Effect.AWAITS_PEER)) {
          outcomes.returnsUnknown(read(connection, call, state));
        } else {
          outcomes.returns(state, Value.NON_NULL.tagged(connection));
        }
        return;
      }
      if (call.operand(state, Call.RECEIVER).tag() instanceof Untimed receiver) {
        invoke(receiver, call, model, state, outcomes);
        return;
      }
      State after = state;
      for (int position = 0; position < call.arguments().size(); position++) {
        if (call.operand(after, position).tag() instanceof Untimed argument) {
          if (argument.isStream()
              && call.isNew()
              && call.method() != null
              && Program.isInJdk(call.method())) {
            outcomes.returns(after, Value.NON_NULL.tagged(argument));
            return;
          }
          after = pass(argument, call, after);
        }
      }
      outcomes.returnsUnknown(after);
    }

    private void invoke(Untimed receiver, Call call, Model model, State state, Outcomes outcomes) {
      if (model.has(Effect.SETS_TIMEOUT)) {
        // A timeout of zero is none.
        boolean isNone = Objects.equals(Nodes.constant(call.arguments().get(0)), 0);
        outcomes.returnsUnknown(isNone ? state : settle(receiver, state));
      } else if (model.has(Effect.AWAITS_PEER) || (receiver.isStream() && isRead(call, model))) {
        outcomes.returnsUnknown(read(receiver, call, state));
      } else if (model.has(Effect.REMOTE) && !program.isA(call.resultType(), "java.io.Flushable")) {
        outcomes.returns(state, Value.NON_NULL.tagged(new Untimed(receiver.open(), true)));
      } else {
        outcomes.returnsUnknown(state);
      }
    }

    private boolean isRead(Call call, Model model) {
      return !call.name().equals("close")
          && !model.has(Effect.AVAILABLE)
          && !model.has(Effect.OBSERVES);
    }

    private State pass(Untimed argument, Call call, State state) {
      Model model = program.model(call);
      if (model.has(Effect.LOGS)) {
        return state;
      }
      if (setsTimeout.from(call) || call.isNew()) {
        return settle(argument, state);
      }
      boolean isSeen = !program.dispatch().helpers(call).isEmpty();
      if (isSeen ? waits.from(call) : argument.isStream() && model.has(Effect.BORROWS)) {
        return read(argument, call, state);
      }
      return isSeen ? state : settle(argument, state);
    }

    private State read(Untimed source, Call read, State state) {
      found.putIfAbsent(source.open(), new UntimedRead(source.open(), read.tree()));
      return forget(source, state);
    }

    /** The connection has a timeout, or other code may give it one. */
    private State settle(Untimed connection, State state) {
      timed.add(connection.open());
      return forget(connection, state);
    }

    private State forget(Untimed source, State state) {
      return state.retag(
          tag -> tag instanceof Untimed one && one.open().equals(source.open()) ? null : tag);
    }

    /** A lambda that has the connection may be a watchdog that closes it. */
    @Override
    public State use(Use use, Tree where, Value value, State state) {
      if (use == Use.CAPTURE && value.tag() instanceof Untimed connection) {
        return settle(connection, state);
      }
      return state;
    }
  }
}
