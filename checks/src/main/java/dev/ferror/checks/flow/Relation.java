package dev.ferror.checks.flow;

/** The remembered outcome of comparing two unknown numbers, named by their identities. */
record Relation(int left, Operator operator, int right) {
  boolean mentions(int identity) {
    return left == identity || right == identity;
  }

  /** Whether this outcome rules out {@code left operator right}. */
  boolean contradicts(Relation other) {
    if (left == other.left && right == other.right) {
      return operator.excludes(other.operator);
    }
    return left == other.right && right == other.left && operator.excludes(other.operator.flip());
  }
}
