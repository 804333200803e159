package dev.ferror.checks.analysis.read.overrides;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A read method that does not do what its callers count on.
 *
 * @param at the result at fault, or the method that bulk reads pass by
 * @param end the read under it that has met the end of input, where that is the cause
 */
public record BrokenContract(Kind kind, Tree at, @Nullable Tree end) {
  /** What is wrong. */
  public enum Kind {
    NEVER_ENDS,
    GIVES_ZERO,
    FILTER_PASSED_BY
  }
}
