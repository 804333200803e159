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
record Freshness(
    Kind kind, boolean isKnown, boolean isIdle, boolean isShared, @Nullable Integer parent) {
  enum Kind {
    /** No resource, or one that is in memory. */
    NOTHING,
    BORROWED,
    /** One that a collection has or had, as a pool does, while a body is being traced. */
    POOLED,
    /** A parameter, while a body is being traced. */
    GIVEN,
    /** There is no evidence. */
    UNKNOWN,
    /** The bodies do not settle it: they make an object that may open something later, say. */
    UNCLEAR,
    FRESH
  }

  static final Freshness NOTHING = of(Kind.NOTHING);
  static final Freshness BORROWED = of(Kind.BORROWED);
  static final Freshness UNKNOWN = of(Kind.UNKNOWN);
  static final Freshness UNCLEAR = of(Kind.UNCLEAR);
  static final Freshness FRESH = of(Kind.FRESH);

  static Freshness of(Kind kind) {
    return new Freshness(kind, true, false, false, null);
  }

  static Freshness guessed(@Nullable Integer parent) {
    return new Freshness(Kind.FRESH, false, false, false, parent);
  }

  Kind kindInTrace() {
    return kind == Kind.BORROWED && !isKnown ? Kind.POOLED : kind;
  }

  boolean isFresh() {
    return kind == Kind.FRESH;
  }

  Freshness knownIf(boolean known) {
    return new Freshness(kind, isKnown && known, isIdle, isShared, parent);
  }

  Freshness childOf(int position) {
    return new Freshness(kind, isKnown, isIdle, isShared, position);
  }

  Freshness idle(boolean idle) {
    return new Freshness(kind, isKnown, idle, isShared, parent);
  }

  /** What holds for a call that gives either of two fresh results. */
  Freshness or(@Nullable Freshness other) {
    return other == null
        ? this
        : new Freshness(
            kind,
            isKnown && other.isKnown,
            isIdle && other.isIdle,
            isShared && other.isShared,
            Objects.equals(parent, other.parent) ? parent : null);
  }
}
