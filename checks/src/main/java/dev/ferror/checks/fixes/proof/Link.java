package dev.ferror.checks.fixes.proof;

import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import org.jspecify.annotations.Nullable;

/**
 * Tags a dependant.
 *
 * @param givesData whether its elements are whole without the resource, as the lines of a file are
 */
record Link(Strength strength, boolean givesData) implements Tag {
  enum Strength {
    /** The resource, a wrapper or a view: closing this closes it. */
    CLOSES_IT,
    NEEDS_IT,
    /** Nothing shows that it does not, as with an entry of an archive. */
    MAY_NEED_IT
  }

  boolean isSure() {
    return strength != Strength.MAY_NEED_IT;
  }

  static @Nullable Link stronger(@Nullable Link one, @Nullable Link other) {
    return one == null || (other != null && other.strength.compareTo(one.strength) < 0)
        ? other
        : one;
  }

  static @Nullable Link of(Value value) {
    return value.tag() instanceof Link link ? link : null;
  }
}
