package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.analysis.sticky.Ending.Result;
import dev.ferror.checks.analysis.sticky.Failure.Dropped;
import dev.ferror.checks.analysis.sticky.Failure.Phase;
import dev.ferror.checks.analysis.sticky.WrapperMistake.Loss;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects how the paths of one run end normally, and judges each by the others. A failure that no
 * check saw is harmless if the path ends in a <em>refusal</em>: as one does on which a check saw
 * it.
 */
final class Endings {
  private record Refusal(Set<Result> results, @Nullable Symbol action, Tree check) {}

  private final Body body;
  private final Set<Refusal> refusals = new HashSet<>();
  private final Set<Result> successes = new HashSet<>();
  private final List<Ending> failures = new ArrayList<>();

  Endings(Body body) {
    this.body = body;
  }

  /** A result is chosen. It counts as a refusal even if a close() goes on to throw the error. */
  State returning(Tree expression, Value value, Body body, State state) {
    State after = Ending.returning(expression, value, body, state);
    addRefusal(Ending.of(after).gave().results(), state);
    return after;
  }

  /** Takes in what a run on the same body and state found from another start. */
  void learnFrom(Endings other) {
    successes.addAll(other.successes);
    learnRefusalsFrom(other);
  }

  /** What the failure of one state gets is good enough for that of another. */
  void learnRefusalsFrom(Endings other) {
    if (!other.equals(this)) {
      refusals.addAll(other.refusals);
    }
  }

  /** The same holds for a method with no result that leaves by way of a close(). */
  void closing(State state) {
    if (Failure.isIn(Phase.GLIMPSED, state) || Failure.isIn(Phase.TOLD, state)) {
      addRefusal(Ending.of(state).gave().results(), state);
    }
  }

  void returns(State state) {
    add(Ending.of(state));
  }

  /** The wrapper of a loop's last round is out of reach. */
  void goesRound(State state) {
    add(new Ending(state, Ending.NEXT_ROUND, Ending.of(state).did()));
  }

  private void add(Ending ending) {
    State state = ending.state();
    Failure failure = Failure.in(state);
    addRefusal(ending.gave().results(), state);
    if (Failure.isPending(state) || Failure.wasClearedBlindly(state)) {
      failures.add(ending);
    } else if (failure == null) {
      successes.addAll(ending.gave().results());
    }
  }

  private void addRefusal(Set<Result> results, State state) {
    Failure failure = Failure.in(state);
    if (failure != null
        && failure.check() != null
        && failure.phase() != Phase.SWALLOWED
        && !state.has(Mark.USED_AGAIN)
        && !state.has(Mark.PASSED_ON)) {
      refusals.add(new Refusal(results, Ending.of(state).did().action(), failure.check()));
    }
  }

  /** Whether a path that returns has told its caller of the failure by its result. */
  boolean tellsCaller(State state) {
    Ending ending = Ending.of(state);
    if (!Failure.isIn(Phase.UNSEEN, state)) {
      return tells(ending);
    }
    // "if (!in.hasError()) in.skip(1);" refuses nothing, and leaves the check to the caller.
    boolean decides =
        state.has(Mark.TESTED) || ending.gave().results().stream().anyMatch(this::isSignal);
    return decides && isRefusal(ending);
  }

  /** The paths on which no check saw the failure, and that end in no refusal. */
  List<State> unseen() {
    return failures.stream().filter(this::isUnseen).map(Ending::state).toList();
  }

  /** How a failure is lost on some other path, if it is. */
  @Nullable Dropped loss() {
    return failures.stream()
        .map(this::loss)
        .filter(Objects::nonNull)
        .min(Comparator.comparing(Dropped::how))
        .orElse(null);
  }

  private @Nullable Dropped loss(Ending ending) {
    State state = ending.state();
    Failure failure = Failure.in(state);
    Dropped dropped = Failure.only(Dropped.class, state);
    boolean gotOut = ending.gave().tainted() || ending.did().tainted() || state.has(Mark.ESCAPED);
    if (failure == null) {
      // "if (in.readInt() != MAGIC) { in.clearError(); in.seek(0); ... }" tries something else.
      return !gotOut && state.has(Mark.TESTED) && state.has(Mark.USED_AGAIN) ? null : dropped;
    }
    if (failure.phase() == Phase.UNSEEN) {
      if (!isUnseen(ending) || state.has(Mark.GUESSED)) {
        return null;
      }
      return dropped != null ? dropped : new Dropped(Loss.UNCHECKED, failure.since());
    }
    if (tells(ending) || failure.check() == null || state.has(Mark.GUESSED)) {
      return null;
    }
    if (failure.phase() == Phase.SWALLOWED) {
      return gotOut ? dropped : null;
    }
    if (dropped != null && dropped.how() == Loss.DISARMED) {
      return dropped;
    }
    return failure.phase() == Phase.GLIMPSED
            && (ending.gave().tainted() || state.has(Mark.PASSED_ON))
        ? new Dropped(Loss.ONLY_STOPS, failure.check())
        : null;
  }

  private boolean isUnseen(Ending ending) {
    return Failure.isIn(Phase.UNSEEN, ending.state()) && !isRefusal(ending);
  }

  private boolean isRefusal(Ending ending) {
    if (ending.gave().tainted()) {
      return false;
    }
    if (deniesMatch(ending)) {
      return true;
    }
    for (Refusal refusal : refusals) {
      for (Result result : ending.gave().results()) {
        if (refusal.results().contains(result)
            && (isSignal(result) || skipsOnly(refusal, ending))) {
          return true;
        }
      }
    }
    return false;
  }

  /** As {@code return ByteReader.of(data).readInt() == MAGIC;} does. */
  private boolean deniesMatch(Ending ending) {
    return ending.state().has(Mark.MISMATCHED)
        && !ending.state().has(Mark.ESCAPED)
        && !ending.did().tainted()
        && Nodes.hasTag(body.resultType(), TypeTag.BOOLEAN)
        && ending.gave().results().equals(Set.of(new Result(0L, true)));
  }

  /** Whether a path with no telling result does just what a check would have made it do. */
  private boolean skipsOnly(Refusal refusal, Ending ending) {
    Failure unseen = Objects.requireNonNull(Failure.in(ending.state()));
    // A lost write is itself the harm, unless the check that was skipped would have let it pass.
    boolean isSkipped = precedes(unseen.since(), refusal.check());
    Call last = ending.did().call();
    boolean happensAnyway =
        last != null
            && refusal.action() == null
            && !ending.did().tainted()
            && precedes(last.tree(), refusal.check())
            && !leavesBefore(last.tree(), refusal.check());
    return !ending.state().has(Mark.ESCAPED)
        && (happensAnyway || Objects.equals(refusal.action(), ending.did().action()))
        && (isSkipped || Call.is(unseen.since(), Endings::reads));
  }

  private boolean leavesBefore(Tree action, Tree check) {
    return body.enclosing(action, BlockTree.class::isInstance) instanceof BlockTree block
        && body.enclosing(check, block::equals) == null
        && block.getStatements().stream().anyMatch(ReturnTree.class::isInstance);
  }

  static boolean precedes(Tree first, Tree second) {
    return ((JCTree) first).pos < ((JCTree) second).pos;
  }

  private static boolean reads(Call use) {
    return !Nodes.hasTag(use.resultType(), TypeTag.VOID)
        || use.name().matches("(read|skip|seek).*");
  }

  /** Whether the result of a path on which the failure was seen differs from a success. */
  private boolean tells(Ending ending) {
    if (ending.state().has(Mark.UNAWARE)) {
      return isRefusal(ending);
    }
    return !ending.state().has(Mark.PASSED_ON)
        && ending.gave().results().stream()
            .anyMatch(
                result ->
                    (isSignal(result) && !ending.gave().tainted())
                        || !(successes.isEmpty() || successes.contains(result)));
  }

  /** A fixed result means something only if the method has another. */
  private boolean isSignal(Result result) {
    return result.isFixed()
        && successes.stream()
            .anyMatch(
                other -> !other.equals(result) && !Ending.NEXT_ROUND.results().contains(other));
  }
}
