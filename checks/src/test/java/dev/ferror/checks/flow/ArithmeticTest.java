package dev.ferror.checks.flow;

import static com.google.common.truth.Truth.assertThat;

import com.sun.source.tree.Tree;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Whatever Java computes from members of two ranges lies in the range that we compute. */
class ArithmeticTest {
  private static final Map<Tree.Kind, IntBinaryOperator> OPERATORS =
      Map.of(
          Tree.Kind.PLUS, (a, b) -> a + b,
          Tree.Kind.MINUS, (a, b) -> a - b,
          Tree.Kind.MULTIPLY, (a, b) -> a * b,
          Tree.Kind.AND, (a, b) -> a & b,
          Tree.Kind.OR, (a, b) -> a | b,
          Tree.Kind.XOR, (a, b) -> a ^ b,
          Tree.Kind.LEFT_SHIFT, (a, b) -> a << b,
          Tree.Kind.RIGHT_SHIFT, (a, b) -> a >> b,
          Tree.Kind.UNSIGNED_RIGHT_SHIFT, (a, b) -> a >>> b);

  @Property(seed = "1", tries = 2000)
  void operatorsAndComparisonsKeepTheTrueResult(
      @ForAll @IntRange(min = -300, max = 300) int a,
      @ForAll @IntRange(min = -300, max = 300) int b,
      @ForAll @IntRange(max = 3) int below,
      @ForAll @IntRange(max = 3) int above) {
    Range left = Range.between((long) a - below, (long) a + above);
    Range right = Range.between(b, (long) b + below);
    OPERATORS.forEach(
        (kind, operator) ->
            assertThat(
                    Arithmetic.apply(kind, left, right, false).contains(operator.applyAsInt(a, b)))
                .isTrue());
    Operator holds = a < b ? Operator.LESS : a > b ? Operator.GREATER : Operator.EQUAL;
    for (Operator operator : Operator.values()) {
      if (!operator.excludes(holds)) {
        assertThat(operator.restrict(left, right).contains(a)).isTrue();
      }
    }
    assertThat(left.union(right).covers(left)).isTrue();
    assertThat(right.widenedFrom(left).covers(right)).isTrue();
  }
}
