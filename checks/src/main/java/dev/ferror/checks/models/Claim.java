package dev.ferror.checks.models;

/** An effect, and the receiver or argument that it is about. */
public record Claim(Effect effect, int position) {
  static final int RECEIVER = -1;
  static final int EVERY_ARGUMENT = -2;
  static final int NOWHERE = -3;

  /** A claim about a method as a whole, or about its result. */
  public static Claim of(Effect effect) {
    return new Claim(effect, NOWHERE);
  }

  boolean isAbout(int operand) {
    return position == operand || (position == EVERY_ARGUMENT && operand >= 0);
  }

  /** The claim as a model file has it. */
  String word() {
    return effect.keyword()
        + switch (position) {
          case NOWHERE -> "";
          case RECEIVER -> ":this";
          case EVERY_ARGUMENT -> ":args";
          default -> ":" + position;
        };
  }
}
