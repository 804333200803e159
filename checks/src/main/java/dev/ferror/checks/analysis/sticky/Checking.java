package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import dev.ferror.checks.analysis.sticky.Failure.Phase;
import dev.ferror.checks.analysis.sticky.WrapperMistake.Loss;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the calls that look at the error, throw it or clear it, and the handlers that catch it. */
final class Checking {
  private final Program program;
  private final Body body;

  Checking(Program program, Body body) {
    this.program = program;
    this.body = body;
  }

  void check(Call call, State state, Outcomes outcomes) {
    boolean asks =
        call.name().equals("hasError")
            || call.name().equals("error")
            || call.name().equals("tryClose");
    List<State> cases =
        Failure.mayStart(state)
            ? List.of(state, Failure.start(call.tree(), state).with(Mark.IMAGINED))
            : List.of(state);
    for (State one : cases) {
      if (asks) {
        ask(call, one, outcomes);
      } else {
        raise(call, one.with(Mark.COVERED), outcomes);
      }
    }
  }

  private void ask(Call call, State state, Outcomes outcomes) {
    boolean failed = Failure.in(state) != null;
    boolean onlyLooks = call.name().equals("hasError");
    Answer answer = Answer.to(call, body);
    if (answer == Answer.ASSERTED) {
      // Assertions are mostly off, so the path goes on whatever the answer.
      outcomes.returnsUnknown(
          Failure.dropped(Loss.ASSERTED, call.tree(), state.with(Mark.COVERED)));
      return;
    }
    State after = failed && !onlyLooks ? state.with(Mark.HANDED_OVER) : state;
    if (answer != Answer.DISCARDED) {
      after = failed ? after.with(Mark.LOOKED) : after;
      // "while (!in.hasError())" only stops the loop.
      if (!onlyLooks || !body.isInLoopCondition(call.tree())) {
        Phase phase = answer == Answer.USED ? Phase.TOLD : Phase.GLIMPSED;
        after = Failure.noticed(phase, call.tree(), after).with(Mark.COVERED);
      }
    }
    // "finally { in.tryClose(); }" loses nothing that a check before it has seen.
    boolean tidiesUp = call.name().equals("tryClose") && state.has(Mark.LOOKED);
    if (!onlyLooks && !tidiesUp && !state.has(Mark.HANDED_OVER)) {
      Loss how = call.name().equals("error") ? Loss.ONLY_STOPS : Loss.DISARMED;
      after = Failure.dropped(how, call.tree(), after);
    }
    outcomes.returns(after, onlyLooks ? Value.of(failed) : error(failed));
  }

  static Value error(boolean present) {
    return Value.NON_NULL.tagged(present ? Role.SOME_ERROR : Role.NO_ERROR);
  }

  /** A call on the {@code Optional} that {@code error()} gave. */
  void onError(Call call, boolean present, State state, Outcomes outcomes) {
    ExpressionTree argument = call.arguments().isEmpty() ? null : call.arguments().get(0);
    if (present && call.name().startsWith("ifPresent") && endsInThrow(argument)) {
      throwFrom(call, state, outcomes);
      return;
    }
    boolean givesNull =
        !present && argument != null && argument.getKind() == Tree.Kind.NULL_LITERAL;
    outcomes.returns(
        state,
        switch (call.name()) {
          case "isPresent" -> Value.of(present);
          case "isEmpty" -> Value.of(!present);
          case "orElse" -> givesNull ? Value.NULL : Value.NON_NULL;
          default -> Value.unknown(call.resultType());
        });
  }

  private static boolean endsInThrow(@Nullable Tree action) {
    return action instanceof LambdaExpressionTree lambda
        && lambda.getBody() instanceof BlockTree block
        && block.getStatements().stream().anyMatch(ThrowTree.class::isInstance);
  }

  private void raise(Call call, State state, Outcomes outcomes) {
    if (Failure.in(state) == null) {
      outcomes.returnsUnknown(state);
    } else if (Handlers.isClose(call) && state.has(Mark.HANDED_OVER)) {
      Failure.Dropped earlier = Failure.only(Failure.Dropped.class, state);
      outcomes.returnsUnknown(
          earlier != null && earlier.how() == Loss.ONLY_STOPS
              ? Failure.dropped(Loss.DISARMED, earlier.at(), state)
              : state);
    } else {
      State thrown = Failure.noticed(Phase.THROWN, call.tree(), state);
      // A close() comes after all that the fallbacks did, so it must not be ignored.
      boolean isLate =
          Handlers.isClose(call) && Failure.isPending(state) && !state.has(Mark.LOOKED);
      throwFrom(
          call, (isLate ? thrown.with(Mark.ESCAPED) : thrown).with(Mark.HANDED_OVER), outcomes);
    }
  }

  void throwFrom(Call call, State state, Outcomes outcomes) {
    outcomes.raisesDeclared(state);
    if (call.exceptions().isEmpty()) {
      outcomes.raises(state, program.symbols().runtimeExceptionType);
    }
  }

  void clear(Call call, State state, Outcomes outcomes) {
    if (Failure.in(state) == null) {
      outcomes.returnsUnknown(state);
    } else if (Failure.isIn(Phase.UNSEEN, state) && !state.has(Mark.LOOKED)) {
      State blind = Failure.dropped(Loss.CLEARED, call.tree(), state);
      outcomes.returnsUnknown(blind.without(Failure.class::isInstance));
    } else if (!state.has(Mark.IMAGINED)) {
      outcomes.returnsUnknown(Failure.cleared(state));
    }
  }

  State caught(TryTree statement, CatchTree handler, State given) {
    // In a finally block, the result of the try before it still waits.
    boolean keepsResult = Handlers.cleanupAround(statement, body) instanceof BlockTree;
    State state = keepsResult ? given : Ending.withoutResult(given);
    Failure failure = Failure.in(state);
    if (failure == null) {
      return state;
    }
    if (failure.phase() != Phase.THROWN) {
      // Something else went wrong, maybe on seeing a fallback. The handler deals with both.
      return Failure.noticed(Phase.TOLD, null, state);
    }
    if (!Handlers.isAttemptedBy(statement, failure.check(), body)) {
      return state;
    }
    boolean swallows =
        handler.getBlock().getStatements().isEmpty()
            || (Handlers.onlyCloses(program, statement)
                && Handlers.onlyLogs(program, handler.getBlock()));
    State after =
        swallows
            ? swallowed(handler.getParameter(), state)
            : Failure.noticed(Phase.TOLD, failure.check(), state);
    return Failure.caught(handler, after).with(Mark.LOOKED);
  }

  static State swallowed(Tree at, State state) {
    State after = Ending.unaware(state);
    return Failure.dropped(Loss.SWALLOWED, at, Failure.noticed(Phase.SWALLOWED, at, after));
  }
}
