package dev.ferror.checks.analysis.read.eof;

import com.sun.tools.javac.code.Symbol;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Guards;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Summaries;

/**
 * Knows the project's helpers that throw for a negative number, as {@code checkEnd(a | b)} does.
 */
final class Refusals implements Analysis {
  private record Question(Body helper, int parameter) {}

  private final Program program;
  private final Summaries<Question, Boolean> known = Summaries.shallow();

  Refusals(Program program) {
    this.program = program;
  }

  boolean refusesNegative(Call call, int position) {
    Body helper = program.sources().body(call.method());
    return helper != null
        && helper.loops().isEmpty()
        && Boolean.TRUE.equals(
            known.get(new Question(helper, position), budget -> run(helper, position, budget)));
  }

  private boolean run(Body helper, int position, Budget budget) {
    Symbol parameter = helper.parameter(position);
    return parameter != null
        && Nodes.isIntegral(parameter.type)
        && program
            .interpreter(helper, this, budget)
            .run(State.empty().set(parameter, Value.constant(-1)))
            .stream()
            .allMatch(Exit::isThrow);
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (!Guards.apply(program, call, state, outcomes)) {
      outcomes.returnsUnknown(state);
    }
  }
}
