package dev.ferror.checks.fixes.leaks;

import org.jspecify.annotations.Nullable;

/** Abandons one kind of fix, along with the edits that it has made so far. */
final class NoSafeFix extends RuntimeException {
  private static final long serialVersionUID = 1;

  NoSafeFix() {
    super(null, null, false, false);
  }

  static void require(boolean condition) {
    if (!condition) {
      throw new NoSafeFix();
    }
  }

  static <T> T present(@Nullable T value) {
    if (value == null) {
      throw new NoSafeFix();
    }
    return value;
  }
}
