package dev.ferror.checks.flow;

/** Bounds the work spent on one method, so that no code can hang a build. */
public final class Budget {
  /** The most paths that may differ, in the analysis's own terms, at one point. */
  public static final int STATES = 256;

  /** The most trees that one analysis may evaluate in one method, counted once per path. */
  public static final int STEPS = 1_000_000;

  private int left;

  public Budget() {
    this(STEPS);
  }

  public Budget(int steps) {
    left = steps;
  }

  void spend(int steps) {
    left -= steps;
    if (left < 0) {
      throw new ExceededException("too many steps");
    }
  }

  static void checkStates(int states) {
    if (states > STATES) {
      throw new ExceededException("more than " + STATES + " distinct paths");
    }
  }

  /** Ends the analysis of a method. What it found so far must be thrown away. */
  public static final class ExceededException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ExceededException(String reason) {
      super(reason, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    }
  }
}
