package dev.ferror.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import java.util.List;
import java.util.Optional;

/**
 * The exceptions of a wrapper.
 *
 * @param type the argument of {@code Sticky}: the closest superclass of all that is captured
 * @param declared the checked types that {@code throwIfError} declares
 * @param declaredByClose the same, within what {@code AutoCloseable} allows
 * @param unchecked the unchecked types to capture
 * @param carrier how to report an error of any other type, if there is a way
 */
public record Errors(
    TypeName type,
    List<TypeName> declared,
    List<TypeName> declaredByClose,
    List<TypeName> unchecked,
    Optional<Carrier> carrier) {

  /** A constructor of a declared exception that can stand in for an undeclared one. */
  public record Carrier(ClassName type, Takes takes) {}

  /** The parameters of a carrier's constructor, best first. */
  public enum Takes {
    CAUSE,
    MESSAGE_AND_CAUSE,
    IO_CAUSE,
    MESSAGE,
    NOTHING
  }

  public boolean isTypeVariable() {
    return type instanceof TypeVariableName;
  }

  /** Whether {@code throws E} says exactly what the wrapper declares. */
  public boolean declaresItsType() {
    return declared.equals(List.of(type));
  }
}
