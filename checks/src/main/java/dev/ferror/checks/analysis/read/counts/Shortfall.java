package dev.ferror.checks.analysis.read.counts;

/** When a read or skip gives less than it was asked for, from best to worst. */
enum Shortfall {
  /** The data is in memory, where its size is known. */
  NEVER,
  AT_END,
  ANY_TIME;

  Shortfall orWorse(Shortfall other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
