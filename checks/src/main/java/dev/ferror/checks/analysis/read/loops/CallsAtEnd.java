package dev.ferror.checks.analysis.read.loops;

import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.Eof;
import dev.ferror.checks.analysis.read.HelperCalls;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What calls do on the paths that {@link AtEnd} follows. */
final class CallsAtEnd {
  @Nullable Call firstRead;

  private final Program program;
  private final HelperCalls helpers;
  private final Set<VarSymbol> assigned;
  private final LoopStreams streams;
  private final SharedFields cursors;
  private final StopFlags flags;

  CallsAtEnd(
      Program program,
      HelperCalls helpers,
      Set<VarSymbol> assigned,
      SharedFields cursors,
      StopFlags flags) {
    this.program = program;
    this.helpers = helpers;
    this.assigned = assigned;
    this.streams = new LoopStreams(program, assigned);
    this.cursors = cursors;
    this.flags = flags;
  }

  void apply(Call call, State state, Outcomes outcomes) {

    Model model = program.model(call);
    if (model.has(Effect.EXITS)
        || model.has(Effect.FEEDS)
        || Guards.mayReject(model, call, state)
        || (!Reads.isOrIsLikeRead(program, call)
            && !streams.isGetter(call)
            && flags.mayTurn(program, call))) {
      outcomes.returnsUnknown(state.with(AtEnd.Fact.MAY_LEAVE));
      return;
    }
    if (Guards.apply(program, call, state, outcomes)) {
      return;
    }
    Value flag = flags.answer(call);
    Value known = flag != null ? flag : KnownAnswers.of(model, call, state);
    MethodSymbol method = call.method();
    if (known != null) {
      outcomes.returns(state, known);
    } else if (KnownAnswers.parsesNull(call, state)) {
      outcomes.raises(state, program.typeNamed("java.lang.NumberFormatException"));
    } else if (streams.isGetter(call) || streams.closesNew(call)) {
      outcomes.returnsUnknown(state);
    } else if (method == null || !streams.areAllOf(call)) {
      opaque(call, state, outcomes);
    } else if (model.has(Effect.PROGRESS)) {
      Progress.ask(call, state, outcomes);
    } else if (call.hasReceiver() && !call.isOnThis() && program.isSticky(call.receiverType())) {
      sticky(call, method, model, state, outcomes);
    } else if (!read(call, model, state, outcomes) && !follow(call, state, outcomes)) {
      opaque(call, state, outcomes);
    }
  }

  private boolean read(Call call, Model model, State state, Outcomes outcomes) {
    Value answer = EndValues.answer(model);
    if (answer != null) {
      // Nothing waits at the end of input either, so to ask is as good as to read.
      outcomes.returns(model.has(Effect.AVAILABLE) ? noteRead(call, state) : state, answer);
      return true;
    }
    if (!Reads.isOrIsLikeRead(program, call) || seeksInFile(call)) {
      return false;
    }
    State after = noteRead(call, passEof(call, state));
    Value result = EndValues.of(program, call);
    if (result == null) {
      outcomes.raises(after, program.typeNamed("java.io.EOFException"));
    } else {
      outcomes.returns(
          model.has(Effect.READS_TOKEN) ? EndValues.afterToken(call, result, after) : after,
          result);
    }
    return true;
  }

  /** A FileInputStream skips as far as it is asked to, past its end too; so may a stream on one. */
  private boolean seeksInFile(Call call) {
    if (ReadKind.of(program, call) != ReadKind.SKIP) {
      return false;
    }
    Body own = program.dispatch().onlyHelper(call);
    List<Call> skips =
        own == null
            ? List.of(call)
            : own.calls().stream().filter(Reads.withKind(program)::from).toList();
    return !skips.isEmpty()
        && skips.stream()
            .allMatch(
                skip ->
                    skip.name().equals("skip")
                        && program.isA(skip.receiverType(), "java.io.FileInputStream"));
  }

  private void sticky(Call call, MethodSymbol method, Model model, State state, Outcomes outcomes) {
    if (!call.exceptions().isEmpty()) {
      outcomes.raisesDeclared(state);
    } else if (model.has(Effect.OBSERVES) || isFinalCheck(call)) {
      outcomes.returnsUnknown(state.with(AtEnd.Fact.MAY_LEAVE));
    } else if (program.isAnnotated(method, Set.of("dev.ferror.Always"))) {
      // It still reaches the real object.
      outcomes.returnsUnknown(state.with(AtEnd.Fact.MAY_LEAVE));
    } else {
      outcomes.returns(
          noteRead(call, state), EndValues.marked(Fallbacks.of(program, call, method)));
    }
  }

  private static boolean isFinalCheck(Call call) {
    return call.name().equals("close") || call.name().equals("tryClose");
  }

  private boolean follow(Call call, State state, Outcomes outcomes) {
    List<Body> bodies = program.dispatch().helpers(call);
    List<HelperCalls.Ending> endings =
        bodies.isEmpty() || (call.hasReceiver() && bodies.stream().allMatch(Body::isEmpty))
            ? null
            : helpers.call(bodies, call, state, call.isOnThis() || cursors.owns(call.method()));
    if (endings == null) {
      return false;
    }
    for (HelperCalls.Ending ending : endings) {
      State after = Progress.forget(call, ending.state());
      if (firstRead == null && after.has(AtEnd.Fact.READ)) {
        firstRead = call;
      }
      if (ending.exception() == null) {
        outcomes.returns(
            forgetSharedFields(after),
            after.has(AtEnd.Fact.READ) ? EndValues.marked(ending.result()) : ending.result());
      } else {
        outcomes.raises(after, ending.exception());
      }
    }
    return true;
  }

  private void opaque(Call call, State state, Outcomes outcomes) {
    State after = Progress.forget(call, HelperCalls.afterOpaqueCall(call, passEof(call, state)));
    boolean mayLeave = UnknownCalls.mayLeave(program, call, state);
    outcomes.returnsUnknown(mayLeave ? after.with(AtEnd.Fact.MAY_LEAVE) : after);
  }

  /** A negative length or offset makes a callee throw. */
  private State passEof(Call call, State state) {
    for (int position = 0; position < call.arguments().size(); position++) {
      Value argument = call.operand(state, position);
      boolean isLength =
          call.arguments().size() > 1
              && (argument.range().max() < 0
                  || (position == 1 && argument.tag() == AtEnd.Mark.DRIFTING));
      boolean isNull =
          argument.tag() instanceof Eof eof
              && argument.isNull()
              && eof.isMisusedBy(program, call, position);
      if (isNull || (isLength && !program.model(call).has(Effect.LOGS))) {
        return state.with(AtEnd.Fact.MAY_LEAVE);
      }
    }
    return state;
  }

  private State noteRead(Call call, State state) {
    if (firstRead == null) {
      firstRead = call;
    }
    return forgetSharedFields(state).with(AtEnd.Fact.READ);
  }

  /** Another thread or a callback may set a flag that this code only looks at. */
  private State forgetSharedFields(State state) {
    return state.forget(
        key ->
            key instanceof VarSymbol field
                && Nodes.isField(field)
                && !Nodes.isFinal(field)
                && !assigned.contains(field)
                && state.get(field).tag() == null);
  }
}
