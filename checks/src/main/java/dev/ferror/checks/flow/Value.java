package dev.ferror.checks.flow;

import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one run-time value.
 *
 * @param identity shared by all copies of the value, so that a test of one refines them all
 */
public record Value(int identity, Range range, @Nullable Tag tag) {
  static final int ANONYMOUS = 0;

  public static final Value UNKNOWN = of(Range.ANY);
  public static final Value NULL = of(Range.NULL);
  public static final Value NON_NULL = of(Range.NON_NULL);
  public static final Value TRUE = of(Range.TRUE);
  public static final Value FALSE = of(Range.FALSE);

  public static Value of(Range range) {
    return new Value(ANONYMOUS, range, null);
  }

  public static Value of(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  /** An enum constant, as a number that is the same in a helper's run and in its caller's. */
  public static Value of(VarSymbol enumConstant) {
    long number = 0;
    for (char letter : enumConstant.name.toString().toCharArray()) {
      number = number * 1_000_003 + letter;
    }
    return constant(number & Long.MAX_VALUE);
  }

  public static Value constant(long number) {
    return of(Range.exactly(number));
  }

  public static Value unknown(@Nullable Type type) {
    return of(Range.of(type));
  }

  /** A new value with this range and the given tag. It is no copy of this one. */
  public Value tagged(@Nullable Tag newTag) {
    return new Value(ANONYMOUS, range, newTag);
  }

  public boolean isNull() {
    return range.equals(Range.NULL);
  }

  public boolean isCopyOf(Value other) {
    return identity != ANONYMOUS && identity == other.identity;
  }

  Value within(Range newRange) {
    return new Value(identity, newRange, tag);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Value that
        && identity == that.identity
        && range.equals(that.range)
        && Objects.equals(tag, that.tag);
  }

  @Override
  public int hashCode() {
    return (identity * 31 + range.hashCode()) * 31 + Objects.hashCode(tag);
  }
}
