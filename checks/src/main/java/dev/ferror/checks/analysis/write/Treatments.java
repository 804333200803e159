package dev.ferror.checks.analysis.write;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What helpers do with an output that they are handed. */
public final class Treatments {
  /** From the least to the most that gets the data out. */
  public enum Treatment {
    IGNORES,
    WRITES,
    FLUSHES,
    /** It closes or keeps the output, or what it does is not known. */
    TAKES_OVER
  }

  private record Question(Body helper, int parameter) {}

  private final Program program;
  private final Summaries<Question, Treatment> treatments = Summaries.shallow();

  private Treatments(Program program) {
    this.program = program;
  }

  public static Treatment of(Program program, Call call, int position) {
    return program.model(call).has(Effect.WRITES_TO, position)
        ? Treatment.WRITES
        : program.shared(Treatments.class, Treatments::new).treatment(call, position);
  }

  /** The most that any of the methods that a call can run may do to get the data out. */
  private Treatment treatment(Call call, int position) {
    List<Body> bodies = program.dispatch().bodies(call);
    Treatment most = bodies.isEmpty() ? Treatment.TAKES_OVER : Treatment.IGNORES;
    for (Body helper : bodies) {
      Question question = new Question(helper, call.parameterIndex(position));
      Treatment one = treatments.get(question, budget -> summarise(question, budget));
      if (one == null) {
        return Treatment.TAKES_OVER;
      }
      most = one.compareTo(most) > 0 ? one : most;
    }
    return most;
  }

  private @Nullable Treatment summarise(Question question, Budget budget) {
    Symbol parameter = question.helper().parameter(question.parameter());
    if (parameter == null || Nodes.hasTag(parameter.type, TypeTag.ARRAY)) {
      return null;
    }
    Layer given = new Layer(question.helper().declaration(), Layer.Holds.UNTIL_FLUSH, null, null);
    FlushTracker tracker = new FlushTracker(program, question.helper());
    program
        .interpreter(question.helper(), tracker, budget)
        .run(State.empty().set(parameter, Value.NON_NULL.tagged(given)));
    if (tracker.settled.contains(given)) {
      return Treatment.TAKES_OVER;
    }
    if (tracker.flushed.contains(given)) {
      return Treatment.FLUSHES;
    }
    return tracker.writes.containsKey(given) ? Treatment.WRITES : Treatment.IGNORES;
  }
}
