package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.Tree;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Trail;
import java.util.List;

/** Something that goes wrong when a sticky wrapper fails. */
public sealed interface WrapperMistake {
  /**
   * A failure that can pass as a result.
   *
   * @param made the call that makes the wrapper
   * @param lastUses on each such path, the last use; the making itself where there is none
   * @param trail one such path
   * @param everChecked whether any path checks it
   * @param isCertain whether it is sure enough to fail a build
   */
  record Unchecked(
      Call made, List<Tree> lastUses, Trail trail, boolean everChecked, boolean isCertain)
      implements WrapperMistake {}

  /**
   * A failure that is lost although the code seems to check, or in a place that is hard to follow.
   *
   * @param made the call or method reference that makes the wrapper, or the call that is skipped
   * @param at where the failure is lost, or where the code got the error that it left in force
   */
  record Lost(Tree made, Loss how, Tree at) implements WrapperMistake {}

  /**
   * A call that a failed wrapper does not pass on.
   *
   * @param failure where the wrapper fails, or is found to have failed
   * @param inCleanup whether the call is in a finally or catch block, and may also run otherwise
   */
  record Skipped(Call call, Tree failure, boolean inCleanup) implements WrapperMistake {}

  /**
   * Harm that is done before the check.
   *
   * @param at the call that takes effect, the expression that is null, or the one that throws
   * @param failure the use of the wrapper that may have failed
   */
  record Harm(Tree at, Tree failure, Damage damage) implements WrapperMistake {}

  /** A call whose result is the bare delegate, on which the next one is made. */
  record LeavesWrapper(Call call, Call next) implements WrapperMistake {}

  /** The kinds of harm. All but the first are exceptions that take the place of the error. */
  enum Damage {
    EFFECT,
    NULL,
    ZERO_DIVISOR,
    NEGATIVE,
    EMPTY
  }

  /** The ways to lose a failure. */
  enum Loss {
    /** Its only check is in an assert statement. */
    ASSERTED,
    /** {@code error()} hands it over, to code that only tests or discards it. */
    DISARMED,
    /** A test of it only ends the reading, and the fallback is in the result. */
    ONLY_STOPS,
    CLEARED,
    SWALLOWED,
    /** A lambda or lazy stream uses the wrapper after its check. */
    LAZY,
    /** Another path lacks a check, but that is not certain enough for an error. */
    UNCHECKED,
    IN_FIELD,
    IN_PIPELINE,
    /** The code gets the error and carries on without {@code clearError()}. */
    UNCLEARED
  }
}
