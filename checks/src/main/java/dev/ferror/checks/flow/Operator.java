package dev.ferror.checks.flow;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/** A comparison, as the set of orderings that satisfy it. */
public enum Operator {
  LESS(0b100),
  AT_MOST(0b110),
  EQUAL(0b010),
  AT_LEAST(0b011),
  GREATER(0b001),
  NOT_EQUAL(0b101);

  private final int orderings;

  Operator(int orderings) {
    this.orderings = orderings;
  }

  static @Nullable Operator of(Tree.Kind kind) {
    return switch (kind) {
      case LESS_THAN -> LESS;
      case LESS_THAN_EQUAL -> AT_MOST;
      case EQUAL_TO -> EQUAL;
      case GREATER_THAN_EQUAL -> AT_LEAST;
      case GREATER_THAN -> GREATER;
      case NOT_EQUAL_TO -> NOT_EQUAL;
      default -> null;
    };
  }

  public boolean isEquality() {
    return this == EQUAL || this == NOT_EQUAL;
  }

  Operator negate() {
    return switch (this) {
      case LESS -> AT_LEAST;
      case AT_MOST -> GREATER;
      case EQUAL -> NOT_EQUAL;
      case AT_LEAST -> LESS;
      case GREATER -> AT_MOST;
      case NOT_EQUAL -> EQUAL;
    };
  }

  /** The same comparison with its operands swapped. */
  Operator flip() {
    return switch (this) {
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case AT_LEAST -> AT_MOST;
      case GREATER -> LESS;
      case EQUAL, NOT_EQUAL -> this;
    };
  }

  boolean excludes(Operator other) {
    return (orderings & other.orderings) == 0;
  }

  /** The part of {@code left} for which the comparison can hold, or null if there is none. */
  @Nullable Range restrict(Range left, Range right) {
    long lowest = Long.MIN_VALUE;
    long highest = Long.MAX_VALUE;
    return switch (this) {
      case LESS ->
          right.max() == lowest ? null : left.intersect(Range.between(lowest, right.max() - 1));
      case AT_MOST -> left.intersect(Range.between(lowest, right.max()));
      case EQUAL -> left.intersect(right);
      case AT_LEAST -> left.intersect(Range.between(right.min(), highest));
      case GREATER ->
          right.min() == highest ? null : left.intersect(Range.between(right.min() + 1, highest));
      case NOT_EQUAL -> right.isConstant() ? left.without(right.min()) : left;
    };
  }
}
