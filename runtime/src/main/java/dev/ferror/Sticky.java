package dev.ferror;

import java.util.Optional;

/**
 * An object that remembers its first error, does nothing afterwards, and still gives defined
 * answers, so that calling code stays linear and checks once. It is for one thread at a time.
 *
 * <p>Several wrappers can share one state: a failure stops them all, and one check covers them all.
 * A wrapper may then meet an error of a type that it does not declare. It reports that error as the
 * cause of one that it does declare, or failing that, as the cause of an {@link
 * java.lang.reflect.UndeclaredThrowableException}.
 *
 * @param <E> the closest common superclass of the errors that this wrapper captures
 * @see ErrorState
 */
public interface Sticky<E extends Throwable> {
  /** Returns whether there is an error. It is not handed over: a later close still throws it. */
  default boolean hasError() {
    return stickyState().hasError();
  }

  /**
   * Hands over the first error, if any. It stays in force until {@link #clearError}, but a later
   * close throws only if a call was skipped in between. Like every check that hands over, it first
   * flushes each {@link dev.ferror.io.ByteWriter} of the state.
   */
  default Optional<E> error() {
    return stickyState().error();
  }

  /** Hands over the first error, if any, by throwing it. */
  default void throwIfError() throws E {
    stickyState().throwIfError();
  }

  /** Records the caller's own failure, such as a bad magic number, unless there is an error. */
  default void setError(E error) {
    stickyState().setError(error);
  }

  /** Forgets the error. A wrapper that never opened, or is closed, stays failed. */
  default void clearError() {
    stickyState().clearError();
  }

  /** Returns the state behind this wrapper. Only code that implements a wrapper needs it. */
  StickyState<E> stickyState();
}
