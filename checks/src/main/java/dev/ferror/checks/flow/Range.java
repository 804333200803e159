package dev.ferror.checks.flow;

import com.google.errorprone.annotations.Immutable;
import com.sun.tools.javac.code.Type;
import org.jspecify.annotations.Nullable;

/**
 * The values that an expression may have: an interval less at most one point inside it. Booleans
 * are 0 and 1, and null is a number below all others, so one domain serves every kind of test.
 */
@Immutable
public record Range(long min, long max, long hole) {
  private static final long NO_HOLE = Long.MIN_VALUE;

  public static final Range ANY = between(Long.MIN_VALUE, Long.MAX_VALUE);
  public static final Range NULL = exactly(Long.MIN_VALUE);
  public static final Range NON_NULL = between(Long.MIN_VALUE + 1, Long.MAX_VALUE);
  public static final Range FALSE = exactly(0);
  public static final Range TRUE = exactly(1);
  private static final Range BOOLEAN = between(0, 1);
  private static final Range BYTE = between(Byte.MIN_VALUE, Byte.MAX_VALUE);
  private static final Range SHORT = between(Short.MIN_VALUE, Short.MAX_VALUE);
  private static final Range CHAR = between(0, Character.MAX_VALUE);
  private static final Range INT = between(Integer.MIN_VALUE, Integer.MAX_VALUE);

  public static Range exactly(long value) {
    return between(value, value);
  }

  public static Range between(long min, long max) {
    return new Range(min, max, NO_HOLE);
  }

  /** Everything that a variable of this type can hold. */
  public static Range of(@Nullable Type type) {
    if (type == null || !type.isPrimitive()) {
      return ANY;
    }
    return switch (type.getTag()) {
      case BOOLEAN -> BOOLEAN;
      case BYTE -> BYTE;
      case SHORT -> SHORT;
      case CHAR -> CHAR;
      case INT -> INT;
      default -> NON_NULL;
    };
  }

  public boolean isConstant() {
    return min == max;
  }

  public boolean is(long value) {
    return min == value && max == value;
  }

  public boolean contains(long value) {
    return min <= value && value <= max && (hole == NO_HOLE || value != hole);
  }

  public boolean covers(Range other) {
    return min <= other.min && other.max <= max && (hole == NO_HOLE || !other.contains(hole));
  }

  /** The common part, or null if there is none. */
  public @Nullable Range intersect(Range other) {
    long low = Math.max(min, other.min);
    long high = Math.min(max, other.max);
    Range common = low > high ? null : between(low, high);
    if (common != null && hole != NO_HOLE) {
      common = common.without(hole);
    }
    return common == null || other.hole == NO_HOLE ? common : common.without(other.hole);
  }

  @Nullable Range without(long value) {
    if (!contains(value)) {
      return this;
    }
    if (isConstant()) {
      return null;
    }
    if (value == min || value == max) {
      long low = value == min ? min + 1 : min;
      long high = value == max ? max - 1 : max;
      return hole == NO_HOLE ? between(low, high) : between(low, high).without(hole);
    }
    return new Range(min, max, value);
  }

  public Range union(Range other) {
    long gap = other.contains(hole) || hole == NO_HOLE ? other.hole : hole;
    boolean stays = !contains(gap) && !other.contains(gap);
    return new Range(Math.min(min, other.min), Math.max(max, other.max), stays ? gap : NO_HOLE);
  }

  /** Gives up on a number that has moved since {@code earlier}, so that loops settle at once. */
  Range widenedFrom(Range earlier) {
    boolean isFlag = BOOLEAN.covers(this) && BOOLEAN.covers(earlier);
    if (isFlag || earlier.covers(this) || equals(NULL) || earlier.equals(NULL)) {
      return this;
    }
    long lowest = Math.min(min, earlier.min);
    return between(
        lowest >= -1 ? Math.min(lowest, 0) : Math.min(min, NON_NULL.min), Long.MAX_VALUE);
  }

  // Spelt out because the generated ones are slow until the JIT compiler has seen them.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Range that && min == that.min && max == that.max && hole == that.hole;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(min * 961 + max * 31 + hole);
  }
}
