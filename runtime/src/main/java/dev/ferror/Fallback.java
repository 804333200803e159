package dev.ferror;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Chooses what a method of an {@link ErrorState} wrapper returns after a failure. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Fallback {
  /**
   * A Java literal, such as {@code 7}, {@code true}, {@code null} or {@code "text"} with its
   * quotes; or the name of a constant, or of a static method without parameters, of the interface
   * or of the result's own type, such as an enum; or {@code this}, for a fluent method. It is
   * parsed and checked against the method's result, never pasted as code.
   */
  String value();
}
