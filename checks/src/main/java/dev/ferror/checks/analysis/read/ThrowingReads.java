package dev.ferror.checks.analysis.read;

import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Operator;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import java.util.List;

/** Finds the project's own {@code read()} that throws at the end of input, and never gives -1. */
final class ThrowingReads {
  /** Tags the value of a local variable. */
  private record Held(VarSymbol variable) implements Tag {}

  /** The fact that a variable was found not to be -1, which a range cannot say. */
  private record NotEnd(VarSymbol variable) implements Tag {}

  private final Program program;
  private final Summaries<Body, Boolean> known = Summaries.shallow();

  ThrowingReads(Program program) {
    this.program = program;
  }

  boolean throwsAtEnd(Call read) {
    List<Body> bodies = program.dispatch().bodies(read);
    return !bodies.isEmpty()
        && bodies.stream()
            .allMatch(body -> Boolean.TRUE.equals(known.get(body, budget -> judge(body, budget))));
  }

  private boolean judge(Body body, Budget budget) {
    // A read that only throws is a stub, and says nothing of those that replace it.
    if (body.results().isEmpty()
        || !(Nodes.any(body.code(), ThrowTree.class::isInstance)
            || body.calls().stream().anyMatch(this::givesDataOrThrows))) {
      return false;
    }
    Results results = new Results();
    program.interpreter(body, results, budget).run(State.empty());
    return !results.mayGiveEnd;
  }

  private boolean givesDataOrThrows(Call call) {
    return (call.name().equals("read") || call.name().startsWith("readUnsigned"))
        && ReadKind.of(program, call) == ReadKind.THROWING;
  }

  private final class Results implements Analysis {
    boolean mayGiveEnd;

    @Override
    public void call(Call call, State state, Outcomes outcomes) {
      if (Guards.apply(program, call, state, outcomes)) {
        return;
      }
      outcomes.raisesDeclaredIfHandled(state);
      State after = HelperCalls.afterOpaqueCall(call, state);
      if (givesDataOrThrows(call)) {
        outcomes.returns(after, Value.of(Range.between(0, Integer.MAX_VALUE)));
      } else {
        outcomes.returnsUnknown(after);
      }
    }

    @Override
    public State assigned(VarSymbol variable, Tree where, State state) {
      if (Nodes.isField(variable) || !Nodes.isIntegral(variable.type)) {
        return state;
      }
      Value held = state.top().tagged(new Held(variable));
      return state.without(new NotEnd(variable)::equals).set(variable, held).withTop(held);
    }

    @Override
    public State compared(Comparison comparison, State state) {
      return comparison.value().tag() instanceof Held held
              && comparison.operator() == Operator.NOT_EQUAL
              && comparison.other().range().is(-1)
          ? state.with(new NotEnd(held.variable()))
          : state;
    }

    @Override
    public State use(Use use, Tree where, Value value, State state) {
      mayGiveEnd |=
          use == Use.RETURN
              && value.range().contains(-1)
              && !(value.tag() instanceof Held held && state.has(new NotEnd(held.variable())));
      return state;
    }
  }
}
