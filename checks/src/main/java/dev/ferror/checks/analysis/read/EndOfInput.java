package dev.ferror.checks.analysis.read;

import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.program.Program;
import java.util.List;

/** Which calls throw once their input has ended. */
public final class EndOfInput {
  /** The fact that a path has read at the end. */
  private enum Fact implements Tag {
    READ
  }

  private final Program program;
  private final Reach reads;
  private final Summaries<Body, Boolean> throwers = Summaries.shallow();

  private EndOfInput(Program program) {
    this.program = program;
    this.reads = Reads.withKind(program);
  }

  /** Whether a call is like {@code readInt()}, or is a helper whose every read ends in a throw. */
  public static boolean throwsThere(Program program, Call call) {
    return program.shared(EndOfInput.class, EndOfInput::new).throwsThere(call);
  }

  private boolean throwsThere(Call call) {
    ReadKind kind = ReadKind.of(program, call);
    return kind != null
        ? kind == ReadKind.THROWING
        : reads.from(call)
            && program.dispatch().helpers(call).stream()
                .allMatch(one -> Boolean.TRUE.equals(throwers.get(one, steps -> run(one, steps))));
  }

  private boolean run(Body helper, Budget budget) {
    List<Exit> exits = program.interpreter(helper, this::call, budget).run(State.empty());
    exits.removeIf(exit -> !exit.state().has(Fact.READ));
    return !exits.isEmpty() && exits.stream().allMatch(Exit::isThrow);
  }

  private void call(Call call, State state, Outcomes outcomes) {
    ReadKind kind = ReadKind.of(program, call);
    if (Guards.apply(program, call, state, outcomes)) {
      return;
    }
    if (throwsThere(call)) {
      outcomes.raises(state.with(Fact.READ), program.typeNamed("java.io.EOFException"));
    } else if (kind != null) {
      outcomes.returns(state.with(Fact.READ), kind.atEnd(call.tree()).tagged(null));
    } else {
      outcomes.returnsUnknown(reads.from(call) ? state.with(Fact.READ) : state);
    }
  }
}
