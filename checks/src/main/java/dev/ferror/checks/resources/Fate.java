package dev.ferror.checks.resources;

/** What a callee does with a resource that it gets as its receiver or an argument. */
public record Fate(Kind kind, boolean openOnFailure) {
  public enum Kind {
    BORROWS,
    CLOSES,
    KEEPS,
    /** The result closes it, and must itself be closed. */
    WRAPS,
    /** The result is the resource itself. */
    RETURNS,
    /** The result is useless without it, but does not close it. */
    NEEDS_OPEN,
    UNKNOWN
  }

  static final Fate BORROWS = new Fate(Kind.BORROWS, true);
  static final Fate CLOSES = new Fate(Kind.CLOSES, false);
  static final Fate KEEPS = new Fate(Kind.KEEPS, false);
  static final Fate WRAPS = new Fate(Kind.WRAPS, true);
  static final Fate RETURNS = new Fate(Kind.RETURNS, true);
  static final Fate NEEDS_OPEN = new Fate(Kind.NEEDS_OPEN, true);
  static final Fate UNKNOWN = new Fate(Kind.UNKNOWN, true);
}
