package dev.ferror.checks.flow;

import com.google.common.math.LongMath;
import com.google.common.primitives.Longs;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Type;

/** Java's integer operators on ranges. */
final class Arithmetic {
  private Arithmetic() {}

  /** The result of a binary operator, or of the one inside a compound assignment or increment. */
  static Range apply(Tree.Kind operator, Range left, Range right, boolean isLong) {
    Range whole = isLong ? Range.NON_NULL : Range.between(Integer.MIN_VALUE, Integer.MAX_VALUE);
    Range result = compute(operator, left, right, whole, isLong ? 63 : 31);
    if (whole.covers(result)) {
      return result;
    }
    // A counter that would take billions of steps to wrap around is taken not to.
    boolean counts = operator == Tree.Kind.PLUS || operator == Tree.Kind.MINUS;
    Range clamped = counts ? whole.intersect(result) : null;
    return clamped == null ? whole : clamped;
  }

  /** The result of a cast to an integral type. */
  static Range convert(Range value, Type type) {
    Range whole = Range.of(type);
    if (whole.covers(value)) {
      return value;
    }
    if (!value.isConstant()) {
      return whole;
    }
    return switch (type.getTag()) {
      case BYTE -> Range.exactly((byte) value.min());
      case SHORT -> Range.exactly((short) value.min());
      case CHAR -> Range.exactly((char) value.min());
      default -> whole;
    };
  }

  private static Range compute(Tree.Kind operator, Range a, Range b, Range whole, int shiftMask) {
    int shift = (int) b.min() & shiftMask;
    return switch (operator) {
      case PLUS ->
          Range.between(
              LongMath.saturatedAdd(a.min(), b.min()), LongMath.saturatedAdd(a.max(), b.max()));
      case MINUS ->
          Range.between(
              LongMath.saturatedSubtract(a.min(), b.max()),
              LongMath.saturatedSubtract(a.max(), b.min()));
      case MULTIPLY -> multiply(a, b);
      case LEFT_SHIFT -> b.isConstant() ? multiply(a, Range.exactly(1L << shift)) : whole;
      case RIGHT_SHIFT ->
          b.isConstant() ? Range.between(a.min() >> shift, a.max() >> shift) : whole;
      case UNSIGNED_RIGHT_SHIFT -> {
        long bits = -1L >>> (63 - shiftMask);
        boolean oneSign = a.min() >= 0 || (a.max() < 0 && shift > 0);
        yield b.isConstant() && oneSign
            ? Range.between((a.min() & bits) >>> shift, (a.max() & bits) >>> shift)
            : whole;
      }
      case DIVIDE ->
          b.isConstant() && b.min() > 0
              ? Range.between(a.min() / b.min(), a.max() / b.min())
              : whole;
      case REMAINDER -> b.isConstant() && b.min() > 0 ? remainder(a, b.min()) : whole;
      case AND -> and(a, b, whole);
      case OR -> or(a, b, whole);
      case XOR -> a.isConstant() && b.isConstant() ? Range.exactly(a.min() ^ b.min()) : whole;
      default -> whole;
    };
  }

  private static Range multiply(Range a, Range b) {
    long[] corners = {
      LongMath.saturatedMultiply(a.min(), b.min()), LongMath.saturatedMultiply(a.min(), b.max()),
      LongMath.saturatedMultiply(a.max(), b.min()), LongMath.saturatedMultiply(a.max(), b.max())
    };
    long high = Longs.max(corners);
    return high == Long.MAX_VALUE ? Range.ANY : Range.between(Longs.min(corners), high);
  }

  private static Range remainder(Range a, long divisor) {
    return a.isConstant()
        ? Range.exactly(a.min() % divisor)
        : Range.between(a.min() >= 0 ? 0 : 1 - divisor, divisor - 1);
  }

  private static Range and(Range a, Range b, Range whole) {
    if (a.isConstant() && b.isConstant()) {
      return Range.exactly(a.min() & b.min());
    }
    if (a.is(-1) || b.is(-1)) {
      return a.is(-1) ? b : a;
    }
    if (a.min() >= 0 || b.min() >= 0) {
      long limit = a.min() < 0 ? b.max() : b.min() < 0 ? a.max() : Math.min(a.max(), b.max());
      return Range.between(0, limit);
    }
    return whole;
  }

  private static Range or(Range a, Range b, Range whole) {
    if (a.isConstant() && b.isConstant()) {
      return Range.exactly(a.min() | b.min());
    }
    if (a.max() < 0 || b.max() < 0) {
      // Setting bits of a negative number moves it towards -1.
      long low = Math.max(a.max() < 0 ? a.min() : whole.min(), b.max() < 0 ? b.min() : whole.min());
      return Range.between(low, -1);
    }
    if (a.min() >= 0 && b.min() >= 0) {
      long top = Long.highestOneBit(a.max() | b.max());
      return Range.between(Math.max(a.min(), b.min()), top | (top - 1));
    }
    return whole;
  }
}
