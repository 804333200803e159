package dev.ferror;

/**
 * Code that runs on the delegate of a {@link Sticky} wrapper, under the wrapper's state.
 *
 * @param <T> the type of the delegate
 * @param <X> what the code may throw
 */
@FunctionalInterface
public interface Step<T, X extends Throwable> {
  /** Runs the code. */
  void run(T delegate) throws X;
}
