package dev.ferror;

/**
 * Opens the object that a {@link Sticky} wrapper forwards to.
 *
 * @param <T> the type of the delegate
 * @param <X> what opening may throw
 */
@FunctionalInterface
public interface Opener<T, X extends Throwable> {
  /** Returns the delegate, never null. */
  T open() throws X;
}
