package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.Tree;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fact that the followed state has failed, and the steps that change what is known of that.
 *
 * @param since the last use, which keeps paths few: if an earlier one can fail, so can the code up
 *     to here
 * @param check where the code noticed it
 */
record Failure(Phase phase, Tree since, @Nullable Tree check) implements Tag {
  /** How far the error has come. */
  enum Phase {
    UNSEEN,
    /** A test of it only steered the code past something. */
    GLIMPSED,
    /** It is on its way to a handler. */
    THROWN,
    /** A handler or a quiet close did nothing with it. */
    SWALLOWED,
    /** The code has dealt with it, or may have. */
    TOLD
  }

  /** The fact that the failure was lost, unless a real check is still to come. */
  record Dropped(WrapperMistake.Loss how, Tree at) implements Tag {}

  /** The fact that the error was first caught by this handler, or in this call. */
  record Caught(Tree at) implements Tag {}

  static State caught(Tree at, State state) {
    return only(Caught.class, state) == null ? state.with(new Caught(at)) : state;
  }

  static @Nullable Failure in(State state) {
    return only(Failure.class, state);
  }

  static <T extends Tag> @Nullable T only(Class<T> kind, State state) {
    List<T> facts = state.facts(kind);
    return facts.isEmpty() ? null : facts.get(0);
  }

  /** Adds a fact in place of any other of its class. */
  static State replacing(Tag fact, State state) {
    return state.without(fact.getClass()::isInstance).with(fact);
  }

  static boolean isIn(Phase phase, State state) {
    Failure failure = in(state);
    return failure != null && failure.phase == phase;
  }

  /** Whether there is a failure that could still pass as a result. */
  static boolean isPending(State state) {
    Failure failure = in(state);
    return failure != null && failure.phase != Phase.TOLD && !state.has(Mark.IMAGINED);
  }

  /** Whether a call may start a failure. After a blind clearError(), one is enough. */
  static boolean mayStart(State state) {
    return in(state) == null && !wasClearedBlindly(state);
  }

  static boolean wasClearedBlindly(State state) {
    Dropped dropped = only(Dropped.class, state);
    return dropped != null && dropped.how() == WrapperMistake.Loss.CLEARED;
  }

  static State start(Tree use, State state) {
    return state.with(new Failure(Phase.UNSEEN, use, null));
  }

  /** A use of the wrapper, which needs a check after it. */
  static State used(Tree use, State state) {
    Failure failure = in(state);
    State after = state.without(Mark.COVERED::equals);
    if (failure != null && failure.phase == Phase.UNSEEN) {
      return replacing(new Failure(Phase.UNSEEN, use, null), after);
    }
    return failure != null || wasClearedBlindly(state) ? after.with(Mark.USED_AGAIN) : after;
  }

  /** The failure moves on to a phase. One that was dealt with stays so, unless it is thrown. */
  static State noticed(Phase phase, @Nullable Tree check, State state) {
    Failure failure = in(state);
    if (failure == null || (failure.phase == Phase.TOLD && phase != Phase.THROWN)) {
      return state;
    }
    State after = replacing(new Failure(phase, failure.since, check), Ending.anew(state));
    return phase == Phase.TOLD ? forgetFallbacks(after) : after;
  }

  /** A fallback is stored or passed on. */
  static State passedOn(State state) {
    return isIn(Phase.GLIMPSED, state) || isIn(Phase.SWALLOWED, state)
        ? state.with(Mark.PASSED_ON)
        : state;
  }

  static State dropped(WrapperMistake.Loss how, Tree at, State state) {
    return isPending(state) ? replacing(new Dropped(how, at), state) : state;
  }

  /** The state has no error any more, and the code knew of the one that it had. */
  static State cleared(State state) {
    return forgetFallbacks(Ending.anew(state))
        .without(
            fact ->
                fact instanceof Failure
                    || fact instanceof Caught
                    || (fact instanceof Mark && fact != Mark.IN_MEMORY))
        .with(Mark.LENIENT);
  }

  private static State forgetFallbacks(State state) {
    return state
        .retag(tag -> Role.taints(tag) ? null : tag)
        .without(
            fact ->
                fact instanceof Dropped
                    || fact == Mark.ESCAPED
                    || fact == Mark.PASSED_ON
                    || fact == Mark.UNAWARE
                    || fact == Mark.VETTED
                    || fact == Mark.GUESSED
                    || fact == Mark.TESTED);
  }
}
