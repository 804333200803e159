package dev.ferror;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that returns -1 at the end of its input, like {@link java.io.InputStream#read()}.
 * The checks follow its result, and a sticky wrapper returns -1 from it after a failure.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface MayReturnEof {}
