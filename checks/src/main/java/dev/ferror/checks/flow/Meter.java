package dev.ferror.checks.flow;

/**
 * Bounds all the work for one question that a check asks, however many runs and summaries it takes.
 * The interpreter and every look-up of a body, a callee or a model draw on it, so a search that has
 * no limit of its own still ends.
 */
public final class Meter {
  private static final int STEPS = 20 * Budget.STEPS;

  private int left = STEPS;

  /** Starts on another question. */
  public void reset() {
    left = STEPS;
  }

  public void spend(int steps) {
    left -= steps;
    if (left < 0) {
      throw new ExhaustedException("too many steps");
    }
  }

  /** Ends the whole question. Unlike a run that is over its budget, no summary can absorb it. */
  public static final class ExhaustedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ExhaustedException(String reason) {
      super(reason, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    }
  }
}
