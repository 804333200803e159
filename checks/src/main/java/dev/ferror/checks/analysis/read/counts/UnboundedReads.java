package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Operator;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the places where the other end of a stream decides how much memory is taken. */
public final class UnboundedReads implements Finder<UnboundedReads.Finding> {
  /**
   * A read of all that a remote stream sends, or an allocation sized by a number just read.
   *
   * @param size the call that read the number; null for the first kind
   */
  public record Finding(Tree use, @Nullable Tree size) {}

  private record Size(Tree read) implements Tag {}

  private final Program program;

  public UnboundedReads(Program program) {
    this.program = program;
  }

  @Override
  public boolean appliesTo(Body body) {
    return body.calls().stream().anyMatch(call -> readsAll(call) || readsNumber(call));
  }

  private boolean readsAll(Call call) {
    return program.model(call).has(Effect.READS_ALL)
        || (call.name().equals("transferTo")
            && call.arguments().size() == 1
            && Origin.of(program, call.arguments().get(0)).isInMemory());
  }

  /** A helper that only returns such a number counts too. */
  private boolean readsNumber(Call call) {
    if (program.model(call).has(Effect.READS_NUMBER)) {
      return true;
    }
    Body helper = Nodes.isIntegral(call.resultType()) ? program.dispatch().onlyHelper(call) : null;
    return helper != null
        && helper.results().size() == 1
        && Call.is(helper.results().get(0), read -> program.model(read).has(Effect.READS_NUMBER));
  }

  @Override
  public List<Finding> find(Body body) {

    Tracker tracker = new Tracker();
    program.interpreter(body, tracker, new Budget()).run(State.empty());
    return List.copyOf(tracker.findings.values());
  }

  private final class Tracker implements Analysis {
    final Map<Tree, Finding> findings = new LinkedHashMap<>();

    @Override
    public void call(Call call, State state, Outcomes outcomes) {
      if (Guards.apply(program, call, state, outcomes)) {
        return;
      }
      Model model = program.model(call);
      outcomes.raisesDeclaredIfHandled(state);
      if (readsAll(call) && readsRemote(call)) {
        findings.putIfAbsent(call.tree(), new Finding(call.tree(), null));
      }
      State after = state;
      for (int position = 0; position < call.arguments().size(); position++) {
        Value argument = call.operand(state, position);
        if (model.has(Effect.ALLOCATES, position)) {
          after = use(Use.LENGTH, call.tree(), argument, after);
        } else if (model.has(Effect.RETURNS, position)) {
          outcomes.returns(after, argument);
          return;
        } else if (argument.tag() instanceof Size size && !model.has(Effect.LOGS)) {
          // The callee may be the one that checks it.
          after = bounded(size, after);
        }
      }
      Value result = Value.unknown(call.resultType());
      outcomes.returns(after, readsNumber(call) ? result.tagged(new Size(call.tree())) : result);
    }

    private boolean readsRemote(Call call) {
      return Stream.of(Reads.stream(program, call), call.receiver())
          .map(stream -> Origin.of(program, stream))
          .anyMatch(origin -> origin.isFrom(Source.PEER) || origin.isFrom(Source.CONSOLE));
    }

    @Override
    public State use(Use use, Tree where, Value value, State state) {
      if (use == Use.LENGTH && value.tag() instanceof Size size && value.range().max() > 1 << 24) {
        findings.putIfAbsent(where, new Finding(where, size.read()));
      }
      return state;
    }

    @Override
    public State derived(Tree operation, List<Value> operands, State state) {
      boolean isNumber =
          Nodes.isIntegral(Nodes.type(operation)) && !(operation instanceof ArrayAccessTree);
      for (Value operand : operands) {
        if (isNumber && operand.tag() instanceof Size size) {
          return state.withTop(state.top().tagged(size));
        }
      }
      return state;
    }

    @Override
    public State compared(Comparison comparison, State state) {
      Operator operator = comparison.operator();
      boolean caps =
          operator == Operator.LESS || operator == Operator.AT_MOST || operator == Operator.EQUAL;
      return caps && comparison.value().tag() instanceof Size size ? bounded(size, state) : state;
    }

    private State bounded(Size size, State state) {
      return state.retag(tag -> tag.equals(size) ? null : tag);
    }
  }
}
