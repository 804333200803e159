package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.Eof;

/**
 * A place where the end of input is taken for data.
 *
 * @param use the cast, operator, call, access or returned expression at fault
 */
public record Mistake(Kind kind, Tree use, Eof source) {
  /** What the code does with the value. */
  public enum Kind {
    CAST,
    MASK,
    COMPOUND_ASSIGNMENT,
    /** Passed to a helper that narrows it. */
    NARROWING_HELPER,
    /** A {@code read()} returns a signed byte. */
    SIGNED_RESULT,
    ARITHMETIC,
    INDEX,
    LENGTH,
    /** Passed to a method that takes it as data, an index or a length. */
    ARGUMENT,
    DEREFERENCE,
    /** A selector's read treats -1 as it does 0. */
    TAKEN_FOR_ZERO;

    public boolean narrows() {
      return compareTo(SIGNED_RESULT) <= 0;
    }
  }
}
