package dev.ferror.checks.analysis.read.eof;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.Eof;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Summaries;

/** Knows the tests of one character, the JDK's and the project's, that a narrowed -1 fails. */
final class CharacterTests implements Analysis {
  private record Question(Body test, Range value) {}

  private final Program program;
  private final Summaries<Question, Boolean> known = Summaries.shallow();

  CharacterTests(Program program) {
    this.program = program;
  }

  /** Whether a call with one argument says no to this value, and does nothing else with it. */
  boolean rejects(Call call, Range value) {
    if (!value.is(-1) && !value.is(Character.MAX_VALUE)) {
      return false;
    }
    if (program.model(call).has(Effect.REJECTS_EOF)) {
      return !call.name().contains("CodePoint");
    }
    Body test =
        Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN)
            ? program.sources().body(call.method())
            : null;
    return test != null
        && Boolean.TRUE.equals(
            known.get(new Question(test, value), budget -> run(test, value, budget)));
  }

  private boolean run(Body test, Range value, Budget budget) {
    Symbol parameter = test.parameter(0);
    if (parameter == null || Nodes.assignedIn(test.code()).stream().anyMatch(Nodes::isField)) {
      return false;
    }
    return program
        .interpreter(test, this, budget)
        .run(State.empty().set(parameter, Value.of(value)))
        .stream()
        .allMatch(exit -> !exit.isThrow() && exit.state().top().range().is(0));
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (call.arguments().size() == 1 && rejects(call, call.operand(state, 0).range())) {
      outcomes.returns(state, Eof.rejected(call));
    } else {
      // Any other call may keep the value, which this exit stands for.
      outcomes.raises(state, program.symbols().runtimeExceptionType);
    }
  }
}
