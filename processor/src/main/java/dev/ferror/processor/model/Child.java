package dev.ferror.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.util.Optional;

/**
 * The wrapper that a method returns in place of the delegate's result.
 *
 * @param type the wrapper's type with its arguments
 * @param mayBeThis whether the result can be the delegate itself, as in a fluent interface
 * @param throwsTypeVariable whether the child's error type is one of its type variables
 * @param cast the child's delegate type, if the method is declared to return a supertype of it
 */
public record Child(
    ClassName name,
    TypeName type,
    boolean mayBeThis,
    boolean throwsTypeVariable,
    Optional<TypeName> cast) {}
