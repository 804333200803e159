package dev.ferror.checks.analysis.resource;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a call gives.
 *
 * @param isKnown whether a fresh result is fresh on every path, by more than a guess
 * @param isIdle whether it holds nothing until it is connected, as {@code new Socket()}
 * @param isShared whether asking its parent again gives the same one
 * @param parent the operand whose closing closes the result too, if there is one
 */
record Result(
    Kind kind, boolean isKnown, boolean isIdle, boolean isShared, @Nullable Integer parent) {
  enum Kind {
    /** No resource, or one that is in memory. */
    NOTHING,
    BORROWED,
    /** A parameter, while a body is being traced. */
    GIVEN,
    /** There is no evidence. */
    UNKNOWN,
    /** The bodies do not settle it: they make an object that may open something later, say. */
    UNCLEAR,
    FRESH
  }

  static final Result NOTHING = of(Kind.NOTHING);
  static final Result BORROWED = of(Kind.BORROWED);
  static final Result UNKNOWN = of(Kind.UNKNOWN);
  static final Result UNCLEAR = of(Kind.UNCLEAR);
  static final Result FRESH = of(Kind.FRESH);

  static Result of(Kind kind) {
    return new Result(kind, true, false, false, null);
  }

  static Result guessed(@Nullable Integer parent) {
    return new Result(Kind.FRESH, false, false, false, parent);
  }

  boolean isFresh() {
    return kind == Kind.FRESH;
  }

  Result knownIf(boolean known) {
    return new Result(kind, isKnown && known, isIdle, isShared, parent);
  }

  Result childOf(int position) {
    return new Result(kind, isKnown, isIdle, isShared, position);
  }

  Result idle(boolean idle) {
    return new Result(kind, isKnown, idle, isShared, parent);
  }

  /** What holds for a call that gives either of two fresh results. */
  Result or(@Nullable Result other) {
    return other == null
        ? this
        : new Result(
            kind,
            isKnown && other.isKnown,
            isIdle && other.isIdle,
            isShared && other.isShared,
            Objects.equals(parent, other.parent) ? parent : null);
  }
}
