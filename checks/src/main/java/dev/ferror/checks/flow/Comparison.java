package dev.ferror.checks.flow;

import com.sun.source.tree.Tree;

/**
 * A comparison that holds on a path, seen from one of its operands.
 *
 * @param tree the whole test, or the case label of a switch
 * @param operand the expression that gave {@code value}
 */
public record Comparison(Tree tree, Tree operand, Value value, Operator operator, Value other) {
  /** Whether this is one of the spellings of "is it -1?", or of its opposite. */
  public boolean testsSign() {
    boolean againstZero = operator == Operator.LESS || operator == Operator.AT_LEAST;
    return other.range().is(againstZero ? 0 : -1);
  }
}
