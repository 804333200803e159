package dev.ferror.checks.analysis.resource;

import org.jspecify.annotations.Nullable;

/**
 * What a callee does with a resource that it gets as its receiver or an argument.
 *
 * @param isKnown false for a guess from the callee's name or signature
 */
public record Fate(Kind kind, OnFailure onFailure, boolean isKnown) {
  /** What has become of it when the callee returns. */
  public enum Kind {
    BORROWS,
    CLOSES,
    /** It takes it over. */
    KEEPS,
    /** It puts it somewhere, and nothing shows that it will be closed there. */
    ESCAPES,
    /** The result closes it, and must itself be closed. */
    WRAPS,
    /** The result is the resource itself. */
    RETURNS,
    /** The result is useless without it, but does not close it. */
    NEEDS_OPEN,
    /** The receiver, or else the result, refers to it, as a list or a parser does. */
    HOLDS,
    UNKNOWN
  }

  /** What has become of it when the callee throws. */
  public enum OnFailure {
    STAYS_OPEN,
    IS_SETTLED,
    /** Given a resource, it does not throw: a helper that only rejects null. */
    NEVER_FAILS
  }

  static final Fate BORROWS = of(Kind.BORROWS);
  static final Fate CLOSES = of(Kind.CLOSES);
  static final Fate KEEPS = of(Kind.KEEPS);
  static final Fate ESCAPES = of(Kind.ESCAPES);
  static final Fate WRAPS = of(Kind.WRAPS);
  static final Fate RETURNS = of(Kind.RETURNS);
  static final Fate NEEDS_OPEN = of(Kind.NEEDS_OPEN);
  static final Fate HOLDS = of(Kind.HOLDS);
  static final Fate UNKNOWN = of(Kind.UNKNOWN).guessed();

  private static Fate of(Kind kind) {
    boolean takesOver = kind == Kind.CLOSES || kind == Kind.KEEPS || kind == Kind.ESCAPES;
    return new Fate(kind, takesOver ? OnFailure.IS_SETTLED : OnFailure.STAYS_OPEN, true);
  }

  public boolean openOnFailure() {
    return onFailure == OnFailure.STAYS_OPEN;
  }

  Fate guessed() {
    return new Fate(kind, onFailure, false);
  }

  Fate as(Kind other) {
    return new Fate(other, onFailure, isKnown);
  }

  Fate failing(OnFailure how) {
    return new Fate(kind, how, isKnown);
  }

  /** What holds for a call that runs either of two bodies. */
  Fate or(@Nullable Fate other) {
    if (other == null) {
      return this;
    }
    Kind both = kind;
    if (kind != other.kind) {
      boolean mayClose = mayClose(kind) || mayClose(other.kind);
      both = isUse(kind) && isUse(other.kind) ? Kind.UNKNOWN : mayClose ? Kind.KEEPS : Kind.ESCAPES;
    }
    boolean opens = openOnFailure() || other.openOnFailure();
    OnFailure failure =
        onFailure == other.onFailure
            ? onFailure
            : opens && both != Kind.KEEPS ? OnFailure.STAYS_OPEN : OnFailure.IS_SETTLED;
    return new Fate(both, failure, isKnown && other.isKnown && kind == other.kind);
  }

  private static boolean mayClose(Kind kind) {
    return kind == Kind.CLOSES || kind == Kind.KEEPS;
  }

  private static boolean isUse(Kind kind) {
    return kind == Kind.BORROWS || kind == Kind.UNKNOWN || kind == Kind.CLOSES;
  }
}
