package dev.ferror.checks.models;

/** An effect, and the receiver or argument that it is about. */
record Claim(Effect effect, int position) {
  static final int RECEIVER = -1;
  static final int EVERY_ARGUMENT = -2;
  static final int NOWHERE = -3;

  boolean isAbout(int operand) {
    return position == operand || (position == EVERY_ARGUMENT && operand >= 0);
  }
}
