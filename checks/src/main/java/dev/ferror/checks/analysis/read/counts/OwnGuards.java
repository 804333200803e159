package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.ThrowTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Guards;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Reach;
import dev.ferror.checks.program.Summaries;
import org.jspecify.annotations.Nullable;

/** The project's own preconditions, as far as they vouch for a bulk read. */
final class OwnGuards implements Analysis {
  private record Question(Body helper, int parameter, boolean verdict) {}

  private final Program program;
  private final Reach asks;
  private final Summaries<Question, Boolean> rejected = Summaries.shallow();

  OwnGuards(Program program) {
    this.program = program;
    this.asks = new Reach(program, call -> program.model(call).has(Effect.AVAILABLE));
  }

  /** Whether a call is like {@code insist(false)}, which never returns. */
  boolean rejects(Call call, State state) {
    for (int position = 0; position < call.arguments().size(); position++) {
      Range verdict = call.operand(state, position).range();
      Body helper =
          verdict.isConstant()
                  && Nodes.hasTag(Nodes.type(call.arguments().get(position)), TypeTag.BOOLEAN)
              ? guard(call)
              : null;
      if (helper != null) {
        Question question = new Question(helper, position, verdict.is(1));
        if (Boolean.TRUE.equals(rejected.get(question, budget -> alwaysThrows(question, budget)))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a call is like {@code need(in, 4)}, which throws unless that much waits. */
  boolean requiresData(Call call) {
    return guard(call) != null && !call.arguments().isEmpty() && asks.from(call);
  }

  private @Nullable Body guard(Call call) {
    Body helper =
        Nodes.hasTag(call.resultType(), TypeTag.VOID)
            ? program.sources().body(call.method())
            : null;
    return helper != null
            && helper.loops().isEmpty()
            && Nodes.any(helper.code(), ThrowTree.class::isInstance)
        ? helper
        : null;
  }

  private boolean alwaysThrows(Question question, Budget budget) {
    Symbol parameter = question.helper().parameter(question.parameter());
    return parameter != null
        && program
            .interpreter(question.helper(), this, budget)
            .run(State.empty().set(parameter, Value.of(question.verdict())))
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
