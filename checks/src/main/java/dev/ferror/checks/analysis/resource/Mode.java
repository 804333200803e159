package dev.ferror.checks.analysis.resource;

/** What one run of a {@link Tracker} takes for granted. */
enum Mode {
  /** No call fails, which shows what the author meant to happen. */
  CALM,
  /** Only the calls inside a try fail. */
  ONLY_HANDLED_FAILURES,
  /** It only matters whether some failure leaves the resource open, and not which ones do. */
  OUTLINE,
  /** An object that cannot be closed leaves the closing to this body, wherever it goes. */
  DISTRUSTS_HOLDERS,
  /** The body makes its object, which nobody can close if it throws. */
  CONSTRUCTS,
  /** A loss is known to exist, and what sets it off is worked out. */
  RANKS
}
