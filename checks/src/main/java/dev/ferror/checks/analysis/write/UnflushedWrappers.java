package dev.ferror.checks.analysis.write;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.sticky.Requests;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Summaries;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the wrappers that a body makes and writes to, and that still hold data when it is due. */
public final class UnflushedWrappers implements Finder<Unflushed> {
  private record Question(Body helper, int parameter) {}

  private final Program program;
  private final Summaries<Question, FlushTracker.Treatment> treatments = Summaries.shallow();

  public UnflushedWrappers(Program program) {
    this.program = program;
  }

  @Override
  public boolean appliesTo(Body body) {
    for (Call call : body.calls()) {
      if (makesWrapper(call)) {
        return true;
      }
    }
    return program.hasStickyTypes() && requests().appliesTo(body);
  }

  private Requests requests() {
    return program.shared(Requests.class, Requests::new);
  }

  private boolean makesWrapper(Call call) {
    return Layer.Holds.of(program.model(call)) != Layer.Holds.NOTHING
        || StickyOutputs.makesCompressor(program, call);
  }

  @Override
  public List<Unflushed> find(Body body) {
    FlushTracker tracker = new FlushTracker(program, body, this::treatment);
    Map<Layer, Unflushed> found = new LinkedHashMap<>();
    for (Exit exit :
        program
            .interpreter(body, tracker, new Budget())
            .runFrom(this::makesWrapper, State.empty())) {
      if (exit.isThrow()) {
        continue;
      }
      for (FlushTracker.Missed missed : exit.state().facts(FlushTracker.Missed.class)) {
        note(missed.layer(), missed.loss(), missed.at(), exit, tracker, found);
      }
      for (FlushTracker.Holding held : exit.state().facts(FlushTracker.Holding.class)) {
        note(held.layer(), Unflushed.Loss.METHOD_ENDS, null, exit, tracker, found);
      }
    }
    // One flush of the outermost wrapper mends all that are under it.
    for (Layer layer : List.copyOf(found.keySet())) {
      layer.chain().stream().skip(1).forEach(found::remove);
    }
    Set<Tree> wrappers = new HashSet<>();
    List<Unflushed> all = new ArrayList<>(found.values());
    all.removeIf(one -> !wrappers.add(one.wrapper()));
    if (program.hasStickyTypes()) {
      for (Requests.Unsent unsent : requests().find(body)) {
        all.add(
            new Unflushed(
                unsent.write(),
                Unflushed.Needs.FLUSH,
                unsent.write(),
                Unflushed.Loss.REPLY_AWAITED,
                unsent.read()));
      }
    }
    return all;
  }

  private static void note(
      Layer layer,
      Unflushed.Loss loss,
      @Nullable Tree tooLate,
      Exit exit,
      FlushTracker tracker,
      Map<Layer, Unflushed> found) {
    boolean isSettled = tracker.settled.contains(layer);
    // Leaving without a commit is how a replacement is called off.
    boolean givesUp =
        layer.holds() == Layer.Holds.UNTIL_COMMIT
            ? isSettled
            : (isSettled || tracker.flushed.contains(layer)) && reportsFailure(exit);
    Tree write = tracker.writes.get(layer);
    if (!givesUp && write != null) {
      found.putIfAbsent(layer, new Unflushed(layer.made(), needs(layer), write, loss, tooLate));
    }
  }

  /** Whether the exit is like {@code return false}. */
  private static boolean reportsFailure(Exit exit) {
    Range result = exit.state().top().range();
    return result.isConstant() && result.max() <= 0;
  }

  private static Unflushed.Needs needs(Layer outermost) {
    if (outermost.holds() == Layer.Holds.UNTIL_COMMIT) {
      return Unflushed.Needs.COMMIT;
    }
    return outermost.chain().stream().anyMatch(layer -> layer.holds() == Layer.Holds.UNTIL_FINISH)
        ? Unflushed.Needs.FINISH
        : Unflushed.Needs.FLUSH;
  }

  /** The most that any of the methods that a call can run may do to get the data out. */
  private FlushTracker.Treatment treatment(Call call, int position) {
    List<Body> bodies = program.dispatch().bodies(call);
    FlushTracker.Treatment most =
        bodies.isEmpty() ? FlushTracker.Treatment.TAKES_OVER : FlushTracker.Treatment.IGNORES;
    for (Body helper : bodies) {
      Question question = new Question(helper, call.parameterIndex(position));
      FlushTracker.Treatment one = treatments.get(question, budget -> summarise(question, budget));
      if (one == null) {
        return FlushTracker.Treatment.TAKES_OVER;
      }
      most = one.compareTo(most) > 0 ? one : most;
    }
    return most;
  }

  private FlushTracker.@Nullable Treatment summarise(Question question, Budget budget) {
    Symbol parameter = question.helper().parameter(question.parameter());
    if (parameter == null || Nodes.hasTag(parameter.type, TypeTag.ARRAY)) {
      return null;
    }
    Layer given = new Layer(question.helper().declaration(), Layer.Holds.UNTIL_FLUSH, null, null);
    FlushTracker tracker = new FlushTracker(program, question.helper(), this::treatment);
    program
        .interpreter(question.helper(), tracker, budget)
        .run(State.empty().set(parameter, Value.NON_NULL.tagged(given)));
    if (tracker.settled.contains(given)) {
      return FlushTracker.Treatment.TAKES_OVER;
    }
    if (tracker.flushed.contains(given)) {
      return FlushTracker.Treatment.FLUSHES;
    }
    return tracker.writes.containsKey(given)
        ? FlushTracker.Treatment.WRITES
        : FlushTracker.Treatment.IGNORES;
  }
}
