package dev.ferror.processor.source;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import dev.ferror.processor.model.Api;
import dev.ferror.processor.model.Closing;
import dev.ferror.processor.model.Errors;
import dev.ferror.processor.model.Wrapper;
import java.io.Closeable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Lays out a wrapper: fields, factories, forwarding methods, and the members that end its use. */
final class WrapperClass {
  private final Wrapper wrapper;
  private final Errors errors;

  WrapperClass(Wrapper wrapper) {
    this.wrapper = wrapper;
    this.errors = wrapper.errors();
  }

  TypeSpec build() {
    FallbackCode fallbacks = new FallbackCode();
    List<MethodSpec> forwards =
        wrapper.methods().stream().map(m -> new ForwardingMethod(m, fallbacks).build()).toList();
    TypeName stateType = ParameterizedTypeName.get(Api.STICKY_STATE, errors.type());
    TypeSpec.Builder type =
        TypeSpec.classBuilder(wrapper.name())
            .addJavadoc("$L", doc())
            .addAnnotations(wrapper.annotations())
            .addAnnotation(suppressions())
            .addTypeVariables(wrapper.typeVariables())
            .addSuperinterface(ParameterizedTypeName.get(Api.STICKY, errors.type()));
    if (wrapper.isPublic()) {
      type.addModifiers(Modifier.PUBLIC);
    }
    PolicyCode.field(errors).ifPresent(type::addField);
    type.addModifiers(Modifier.FINAL)
        .addFields(fallbacks.constants())
        .addField(wrapper.delegateType(), "delegate", Modifier.PRIVATE, Modifier.FINAL)
        .addField(stateType, "state", Modifier.PRIVATE, Modifier.FINAL)
        .addMethod(constructor(stateType))
        .addMethods(new Factories(wrapper).build())
        .addMethods(forwards)
        .addMethod(attempt());
    // Beside the type's own attempt(a, b), a call with a lambda could be ambiguous.
    if (forwards.stream()
        .noneMatch(
            m -> m.name().equals("attempt") && (m.varargs() || m.parameters().size() == 2))) {
      type.addMethod(attemptWithValue());
    }
    if (!errors.declaresItsType()) {
      type.addMethod(
          override("throwIfError")
              .addExceptions(errors.declared())
              .addStatement("state.throwAsDeclared()")
              .build());
    }
    if (wrapper.closing() != Closing.NONE) {
      type.addSuperinterface(
              wrapper.closing() == Closing.CLOSEABLE ? Closeable.class : AutoCloseable.class)
          .addMethod(close())
          .addMethod(tryClose());
    }
    return type.addMethod(
            override("stickyState").returns(stateType).addStatement("return state").build())
        .build();
  }

  private String doc() {
    String own =
        """
        A sticky-error wrapper around {@code %s}.

        <p>It remembers the first error, leaves the delegate alone afterwards, and returns fallbacks.
        Check once, with %s{@link #throwIfError} or {@link #error}.
        It is for one thread at a time.
        """
            .formatted(
                rawDelegateType().simpleName(),
                wrapper.closing() == Closing.NONE ? "" : "{@link #close}, ");
    return Javadoc.parse(wrapper.doc())
        .withIntroduction(own)
        .render(Javadoc.parameterNames(wrapper.typeVariables(), List.of()), wrapper.annotations());
  }

  /** "all" is for Error Prone and ecj: style findings belong on the interface, not on its copy. */
  private AnnotationSpec suppressions() {
    CodeBlock keys =
        Stream.concat(Stream.of("all"), wrapper.lintKeys().stream())
            .map(key -> CodeBlock.of("$S", key))
            .collect(CodeBlock.joining(", "));
    return AnnotationSpec.builder(SuppressWarnings.class)
        .addMember("value", wrapper.lintKeys().isEmpty() ? "$L" : "{$L}", keys)
        .build();
  }

  private MethodSpec constructor(TypeName stateType) {
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addModifiers(Modifier.PRIVATE)
            .addParameter(Factories.delegateParameter(wrapper))
            .addParameter(stateType, "state")
            .addStatement("this.delegate = delegate")
            .addStatement("this.state = state");
    if (wrapper.flushable()) {
      constructor.addStatement("state.flushBeforeCommit(delegate)");
    }
    return constructor.build();
  }

  private MethodSpec attempt() {
    TypeName step =
        ParameterizedTypeName.get(
            Api.STEP,
            WildcardTypeName.supertypeOf(wrapper.delegateType()),
            PolicyCode.callerMayThrow(errors));
    return MethodSpec.methodBuilder("attempt")
        .addJavadoc(
            "Runs other code on the delegate, unless there is an error, and captures what it throws.\n")
        .addModifiers(Modifier.PUBLIC)
        .addParameter(step, "step")
        .addStatement("state.attempt(delegate, step)")
        .build();
  }

  private MethodSpec attemptWithValue() {
    NameAllocator names = new NameAllocator();
    wrapper.typeVariables().forEach(variable -> names.newName(variable.name()));
    TypeVariableName result = TypeVariableName.get(names.newName("R"));
    TypeName step =
        ParameterizedTypeName.get(
            Api.VALUE_STEP,
            WildcardTypeName.supertypeOf(wrapper.delegateType()),
            WildcardTypeName.subtypeOf(result),
            PolicyCode.callerMayThrow(errors));
    return MethodSpec.methodBuilder("attempt")
        .addJavadoc(
            "Does the same for code that gives a value. After a failure, returns the fallback.\n")
        .addModifiers(Modifier.PUBLIC)
        .addTypeVariable(result)
        .returns(result)
        .addParameter(step, "step")
        .addParameter(result, "fallback")
        .addStatement("return state.attempt(delegate, step, fallback)")
        .build();
  }

  private MethodSpec close() {
    boolean plain = errors.declaredByClose().equals(List.of(errors.type()));
    return override("close")
        .addJavadoc(
            "Closes the delegate once, failed or not. Then throws the error, unless it was handed over\nand no call was skipped since.\n")
        .addExceptions(errors.declaredByClose())
        .addStatement(
            "state.$L(delegate, $T::close)",
            plain ? "close" : "closeAsDeclared",
            wrapper.delegateType())
        .build();
  }

  private MethodSpec tryClose() {
    return MethodSpec.methodBuilder("tryClose")
        .addJavadoc("Closes the delegate once, and returns the error instead of throwing it.\n")
        .addModifiers(Modifier.PUBLIC)
        .returns(ParameterizedTypeName.get(ClassName.get(Optional.class), errors.type()))
        .addStatement("return state.tryClose(delegate, $T::close)", wrapper.delegateType())
        .build();
  }

  private ClassName rawDelegateType() {
    return wrapper.delegateType() instanceof ParameterizedTypeName generic
        ? generic.rawType()
        : (ClassName) wrapper.delegateType();
  }

  private static MethodSpec.Builder override(String name) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC);
  }
}
