package dev.ferror;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Generates a {@link Sticky} wrapper for an interface. {@code Tape} gives {@code StickyTape} in the
 * same package, and {@code Outer.Tape} gives {@code StickyOuter_Tape}.
 *
 * <pre>{@code
 * try (StickyTape tape = StickyTape.open(() -> mount(path))) {
 *   tape.skip(6);
 *   return new Size(tape.readWord(), tape.readWord());
 * } // close() throws the first error, if there was one
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface ErrorState {
  /**
   * A class or interface to wrap in place of the annotated one. The wrapper has all its public
   * instance methods, or just those that the annotated interface lists.
   */
  Class<?> of() default void.class;

  /**
   * Whether the wrapper has all the methods of the {@link #of} type even though some are listed.
   * Listing one then only gives it a {@link Fallback}, {@link Always} or a child wrapper. A method
   * that is not listed and returns the wrapped type returns the wrapper, so that a chain of calls
   * stays under the state.
   */
  boolean whole() default false;

  /** Unchecked exceptions and errors to capture, with their subclasses. Others propagate. */
  Class<? extends Throwable>[] capture() default {};

  /**
   * The names of methods to treat as {@link Always}, each with all its overloads. It serves a type
   * that is wrapped whole, whose methods cannot be annotated.
   */
  String[] always() default {};
}
