package dev.ferror.checks.analysis.write;

import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.sticky.Requests;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the wrappers that a body makes and writes to, and that still hold data when it is due. */
public final class UnflushedWrappers implements Finder<Unflushed> {

  private final Program program;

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
    return Layer.Holds.of(
                program.model(
                    program.isCloseable(call.resultType())
                        ? Callees.of(program).behind(call)
                        : call))
            != Layer.Holds.NOTHING
        || StickyOutputs.makesCompressor(program, call);
  }

  @Override
  public List<Unflushed> find(Body body) {
    FlushTracker tracker = new FlushTracker(program, body);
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
      for (FlushTracker.Buffered held : exit.state().facts(FlushTracker.Buffered.class)) {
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
}
