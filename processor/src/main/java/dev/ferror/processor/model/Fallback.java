package dev.ferror.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a method returns after a failure. */
public sealed interface Fallback {
  /** A boxed primitive, a string or null. */
  record Constant(@Nullable Object value) implements Fallback {}

  /** A static field, or a call of a static method without parameters. */
  record Named(ClassName owner, String name, boolean isMethod) implements Fallback {}

  /** An empty container, as a JavaPoet format with a {@code $T} for each of the types. */
  record Empty(String format, List<ClassName> types) implements Fallback {
    public Empty(String format, ClassName type) {
      this(format, List.of(type));
    }
  }

  /** An empty array of this erased type. */
  record EmptyArray(TypeName type) implements Fallback {}

  /** An empty array of a type variable, whose class only this parameter can tell. */
  record EmptyArrayLike(int parameter) implements Fallback {}

  /** The wrapper itself, for a fluent method. */
  record This() implements Fallback {}

  Fallback NULL = new Constant(null);
  Fallback THIS = new This();
}
