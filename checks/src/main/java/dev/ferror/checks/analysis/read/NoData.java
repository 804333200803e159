package dev.ferror.checks.analysis.read;

import dev.ferror.checks.flow.Tag;

/** Tags a known value, other than an EOF value, that code gets in place of data. */
public enum NoData implements Tag {
  /** What a skip, a helper or a sticky wrapper gives, or what a cast makes of -1. */
  CONSTANT,
  /** An empty string, array, optional or collection. */
  EMPTY
}
