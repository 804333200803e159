package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.analysis.sticky.Failure.Phase;
import dev.ferror.checks.analysis.sticky.WrapperMistake.Damage;
import dev.ferror.checks.analysis.sticky.WrapperMistake.Harm;
import dev.ferror.checks.analysis.sticky.WrapperMistake.Lost;
import dev.ferror.checks.analysis.sticky.WrapperMistake.Skipped;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notes, in one run, the calls that a failure skips and the harm that is done before its check. */
final class Hazards {
  private final Program program;
  private final Body body;
  private final Set<Call> reachedWithoutFailure = new HashSet<>();
  private final Map<Call, Skipped> skipped = new LinkedHashMap<>();
  private final Map<Tree, Harm> harms = new LinkedHashMap<>();

  private final Set<Call> callsAfterFailure = new HashSet<>();

  /** For each place where the code gets the error, the calls that are skipped after it. */
  private final Map<Tree, Set<Call>> uncleared = new LinkedHashMap<>();

  /** The calls that make wrappers. A failure there has given no fallback yet. */
  private final Set<Tree> openings = new HashSet<>();

  private boolean skipsAnything;

  Hazards(Program program, Body body) {
    this.program = program;
    this.body = body;
  }

  void opens(Call call) {
    openings.add(call.tree());
  }

  /** A call that reaches the delegate only if there is no error. */
  void forwards(Call call, State state) {
    Failure failure = Failure.in(state);
    if (failure == null) {
      reachedWithoutFailure.add(call);
      return;
    }
    // That nothing is written after a failure is the purpose of a wrapper.
    if (call.name().equals("flush")) {
      return;
    }
    skipsAnything = true;
    Tree cleanup = Handlers.cleanupAround(call.tree(), body);
    if (cleanup != null
        && body.parent(cleanup) instanceof TryTree statement
        && Handlers.isAttemptedBy(statement, failure.since(), body)) {
      skipped.put(call, new Skipped(call, failure.since(), /* inCleanup= */ true));
    } else if (state.has(Mark.LOOKED)) {
      Tree known = Objects.requireNonNullElse(failure.check(), failure.since());
      skipped.putIfAbsent(call, new Skipped(call, known, /* inCleanup= */ false));
      Tree handover = handover(failure, state);
      if (handover != null && failure.phase() != Phase.THROWN && !state.has(Mark.IMAGINED)) {
        uncleared.computeIfAbsent(handover, unused -> new HashSet<>()).add(call);
      }
    }
  }

  private static @Nullable Tree handover(Failure failure, State state) {
    Failure.Caught caught = Failure.only(Failure.Caught.class, state);
    if (caught != null) {
      return caught.at();
    }
    Tree check = failure.check();
    return check != null && Call.is(check, WrapperMethods::takesError) ? check : null;
  }

  /** A call on anything else, on a path with a failure. */
  void runsOn(Call call, State state) {
    callsAfterFailure.add(call);
    crashes(call.tree(), Crashes.ofCall(program, call, state), state);
  }

  Set<Call> callsAfterFailure() {
    return callsAfterFailure;
  }

  /** Notes a crash, if there is one, that surely comes and that no handler expects. */
  void crashes(Tree at, @Nullable Damage damage, State state) {
    if (damage != null
        && Failure.isIn(Phase.UNSEEN, state)
        && !state.has(Mark.GUESSED)
        && !state.has(Mark.VETTED)
        && !Handlers.catchesUnchecked(program, at, body)) {
      harms(at, damage, state);
    }
  }

  /** Whether an effect at this point would act on a failure that nobody has dealt with. */
  boolean isExposed(Call call, State state) {
    Failure failure = Failure.in(state);
    return failure != null
        && Failure.isPending(state)
        && !state.has(Mark.HARMED)
        && (failure.phase() == Phase.UNSEEN || Role.anyArgument(call, state, Role::isTainted))
        && !openings.contains(failure.since())
        && !cleansUpAfter(failure, call);
  }

  /** {@code finally { Files.delete(draft); }} would run after an exception too. */
  private boolean cleansUpAfter(Failure failure, Call call) {
    Tree cleanup = Handlers.cleanupAround(call.tree(), body);
    return cleanup != null && body.enclosing(failure.since(), cleanup::equals) == null;
  }

  State harms(Tree at, Damage damage, State state) {
    Failure failure = Objects.requireNonNull(Failure.in(state));
    harms.putIfAbsent(at, new Harm(at, failure.since(), damage));
    return state.with(Mark.HARMED);
  }

  void dereferences(Tree at, Value value, State state) {
    if (value.tag() == Role.FALLBACK && value.isNull() && Failure.isIn(Phase.UNSEEN, state)) {
      harms(at instanceof ExpressionTree named ? Nodes.bare(named) : at, Damage.NULL, state);
    }
  }

  boolean skipsAnything() {
    return skipsAnything;
  }

  boolean takesEffect() {
    return harms.values().stream().anyMatch(harm -> harm.damage() == Damage.EFFECT);
  }

  List<WrapperMistake> found() {
    List<WrapperMistake> found = new ArrayList<>(harms.values());
    for (Skipped call : skipped.values()) {
      if (call.inCleanup() || !reachedWithoutFailure.contains(call.call())) {
        found.add(call);
      }
    }
    return found;
  }

  /** For each handover, the next call that is ordinary work; failing that, a loop's first. */
  List<Lost> uncleared() {
    List<Lost> found = new ArrayList<>();
    uncleared.forEach(
        (handover, calls) ->
            calls.stream()
                .filter(reachedWithoutFailure::contains)
                .map(Call::tree)
                .min(
                    Comparator.comparing((Tree call) -> !Endings.precedes(handover, call))
                        .thenComparingInt(call -> ((JCTree) call).pos))
                .ifPresent(
                    call -> found.add(new Lost(call, WrapperMistake.Loss.UNCLEARED, handover))));
    return found;
  }
}
