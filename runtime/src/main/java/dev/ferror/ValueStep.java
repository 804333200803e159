package dev.ferror;

/**
 * A {@link Step} that gives a value.
 *
 * @param <T> the type of the delegate
 * @param <R> the type of the value
 * @param <X> what the code may throw
 */
@FunctionalInterface
public interface ValueStep<T, R, X extends Throwable> {
  /** Runs the code. */
  R run(T delegate) throws X;
}
