package dev.ferror;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/**
 * Which errors a kind of wrapper captures, and which it may throw. It is immutable. Only code that
 * implements a wrapper needs it.
 *
 * @param <E> the closest common superclass of the captured errors
 */
public final class ErrorPolicy<E extends Throwable> {
  /** For wrappers that declare {@link IOException}. */
  public static final ErrorPolicy<IOException> IO =
      of(IOException.class).carriedBy(IOException::new);

  /** Null where E is a type variable, which nothing can be tested against. */
  private final Class<E> errorType;

  private final List<Class<?>> declared;
  private final boolean declaresTypeVariable;
  private final List<Class<?>> unchecked;
  private final Function<Throwable, ? extends E> carrier;

  private ErrorPolicy(
      Class<E> errorType,
      List<Class<?>> declared,
      boolean declaresTypeVariable,
      List<Class<?>> unchecked,
      Function<Throwable, ? extends E> carrier) {
    this.errorType = errorType;
    this.declared = declared;
    this.declaresTypeVariable = declaresTypeVariable;
    this.unchecked = unchecked;
    this.carrier = carrier;
  }

  /** Returns the policy of a wrapper that captures checked exceptions and declares this type. */
  public static <E extends Throwable> ErrorPolicy<E> of(Class<E> errorType) {
    return new ErrorPolicy<>(errorType, List.of(errorType), false, List.of(), null);
  }

  /**
   * Returns the policy of a wrapper that declares a type variable. Only the errors that the wrapper
   * recorded itself are known to be of that type.
   */
  public static <E extends Throwable> ErrorPolicy<E> ofTypeVariable() {
    return new ErrorPolicy<>(null, List.of(), true, List.of(), null);
  }

  /** Returns a policy for a wrapper that declares just these subclasses of its error type. */
  public ErrorPolicy<E> declaring(Class<?>... types) {
    return new ErrorPolicy<>(
        errorType, subclasses(types), declaresTypeVariable, unchecked, carrier);
  }

  /** Returns a policy for a wrapper that declares a type variable beside its other exceptions. */
  public ErrorPolicy<E> declaringTypeVariable() {
    return new ErrorPolicy<>(errorType, declared, true, unchecked, carrier);
  }

  /** Returns a policy that also captures these unchecked subclasses of its error type. */
  public ErrorPolicy<E> capturing(Class<?>... types) {
    return new ErrorPolicy<>(errorType, declared, declaresTypeVariable, subclasses(types), carrier);
  }

  /** Returns a policy that reports an undeclared error inside a declared one, made by carrier. */
  public ErrorPolicy<E> carriedBy(Function<Throwable, ? extends E> carrier) {
    return new ErrorPolicy<>(
        errorType, declared, declaresTypeVariable, unchecked, requireNonNull(carrier, "carrier"));
  }

  /** Is {@link #carriedBy} for an exception whose constructors take a message at most. */
  public ErrorPolicy<E> carriedByMessage(Function<String, ? extends E> constructor) {
    requireNonNull(constructor, "constructor");
    return carriedBy(
        cause -> {
          E error = constructor.apply(cause.toString());
          try {
            error.initCause(cause);
          } catch (IllegalStateException causeIsFixed) {
            error.addSuppressed(cause);
          }
          return error;
        });
  }

  ErrorPolicy<E> declaringErrorType() {
    return new ErrorPolicy<>(errorType, List.of(errorType), false, List.of(), carrier);
  }

  private List<Class<?>> subclasses(Class<?>[] types) {
    for (Class<?> type : types) {
      if (errorType == null || !errorType.isAssignableFrom(type)) {
        throw new IllegalArgumentException(type + " does not extend the policy's error type");
      }
    }
    return List.of(types);
  }

  boolean captures(Throwable error) {
    return !isUnchecked(error) || isAny(error, unchecked);
  }

  boolean isTypeVariable() {
    return errorType == null;
  }

  /** A wrapper that can carry nothing accepts only openers and steps that throw what it does. */
  boolean boundsCallerCode() {
    return carrier == null;
  }

  boolean isErrorType(Throwable error, boolean own) {
    return errorType == null ? own : errorType.isInstance(error);
  }

  boolean mayThrow(Throwable error, boolean own) {
    return isUnchecked(error) || (declaresTypeVariable && own) || isAny(error, declared);
  }

  /** Returns a declared exception with this cause, or null if no declared type takes a cause. */
  E carry(Throwable cause) {
    return carrier == null ? null : carrier.apply(cause);
  }

  private static boolean isUnchecked(Throwable error) {
    return error instanceof RuntimeException || error instanceof Error;
  }

  private static boolean isAny(Throwable error, List<Class<?>> types) {
    // No iterator: this may run while an OutOfMemoryError is being captured.
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i).isInstance(error)) {
        return true;
      }
    }
    return false;
  }
}
