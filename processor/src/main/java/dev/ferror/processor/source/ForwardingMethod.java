package dev.ferror.processor.source;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.ferror.processor.model.Child;
import dev.ferror.processor.model.Fallback;
import dev.ferror.processor.model.Forward;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** Writes one method that forwards to the delegate. */
final class ForwardingMethod {
  private final Forward method;
  private final FallbackCode fallbacks;
  private final NameAllocator names = new NameAllocator();
  private final List<ParameterSpec> parameters = new ArrayList<>();
  private final String state;
  private final String delegate;

  ForwardingMethod(Forward method, FallbackCode fallbacks) {
    this.method = method;
    this.fallbacks = fallbacks;
    // A parameter keeps its name unless that would hide something which the body needs.
    Set<String> needed = new HashSet<>();
    method.fallback().ifPresent(fallback -> needed.addAll(fallbacks.namesUsedBy(fallback)));
    method.child().ifPresent(child -> needed.addAll(FallbackCode.firstNames(child.name())));
    needed.forEach(names::newName);
    for (ParameterSpec parameter : method.parameters()) {
      parameters.add(
          ParameterSpec.builder(parameter.type(), names.newName(parameter.name()))
              .addAnnotations(parameter.annotations())
              .build());
    }
    this.state = field("state");
    this.delegate = field("delegate");
  }

  private String field(String name) {
    return parameters.stream().anyMatch(parameter -> parameter.name().equals(name))
        ? "this." + name
        : name;
  }

  MethodSpec build() {
    MethodSpec.Builder spec =
        MethodSpec.methodBuilder(method.name())
            .addJavadoc("$L", doc())
            .addModifiers(Modifier.PUBLIC)
            .addTypeVariables(method.typeVariables())
            .returns(method.child().map(Child::type).orElse(method.result()))
            .addParameters(parameters)
            .varargs(method.varargs());
    if (is("toString") || is("clone")) {
      spec.addAnnotation(Override.class);
    }
    spec.addAnnotations(method.annotations());
    if (method.annotations().stream()
        .anyMatch(a -> a.type().equals(ClassName.get(SafeVarargs.class)))) {
      spec.addModifiers(Modifier.FINAL);
    }
    String thrown = names.newName("e");
    spec.beginControlFlow("if ($L.$L())", state, gate())
        .beginControlFlow("try")
        .addCode(call())
        .nextControlFlow("catch ($T $L)", Throwable.class, thrown)
        .addStatement("$L.$L($L)", state, method.always() ? "captureAlways" : "capture", thrown)
        .endControlFlow()
        .endControlFlow();
    afterFailure().ifPresent(value -> spec.addStatement("return $L", value));
    return spec.build();
  }

  private String gate() {
    if (method.always()) {
      return "readyAlways";
    }
    return is("toString") ? "readyAndOpen" : "ready";
  }

  private boolean is(String name) {
    return method.name().equals(name) && parameters.isEmpty();
  }

  private CodeBlock call() {
    CodeBlock call =
        CodeBlock.of(
            "$L.$L($L)",
            delegate,
            method.name(),
            parameters.stream().map(p -> CodeBlock.of("$N", p)).collect(CodeBlock.joining(",$W")));
    CodeBlock.Builder code = CodeBlock.builder();
    if (method.child().isEmpty()) {
      return code.addStatement(method.result().equals(TypeName.VOID) ? "$L" : "return $L", call)
          .build();
    }
    Child child = method.child().get();
    String result = names.newName("result");
    code.addStatement("$T $L = $L", method.result().withoutAnnotations(), result, call);
    if (child.mayBeThis()) {
      code.beginControlFlow("if ($L == $L)", result, delegate)
          .addStatement("return this")
          .endControlFlow();
    }
    return code.addStatement(
            "return $L == null ? null : $L", result, wrap(child, CodeBlock.of("$L", result)))
        .build();
  }

  private static CodeBlock wrap(Child child, CodeBlock delegate) {
    return CodeBlock.of(
        "$T.wrap($L, this)",
        child.name(),
        child.cast().map(type -> CodeBlock.of("($T) $L", type, delegate)).orElse(delegate));
  }

  private Optional<CodeBlock> afterFailure() {
    Optional<CodeBlock> value =
        method.fallback().map(fallback -> fallbacks.code(fallback, parameters));
    if (method.child().isEmpty()
        || method.fallback().filter(Set.of(Fallback.NULL, Fallback.THIS)::contains).isPresent()) {
      return value;
    }
    Child child = method.child().get();
    if (value.isPresent()) {
      return Optional.of(wrap(child, value.get()));
    }
    // The supplier is never called. Its type picks the right overload where there are two.
    return Optional.of(
        child.throwsTypeVariable()
            ? CodeBlock.of(
                "$T.open(() -> ($T) null, this)",
                child.name(),
                child.cast().orElse(method.result()).withoutAnnotations())
            : CodeBlock.of("$T.open(() -> null, this)", child.name()));
  }

  private String doc() {
    String outcome =
        method
            .fallback()
            .map(fallback -> "returns " + FallbackCode.describe(fallback))
            .orElse(
                method.child().isPresent()
                    ? "returns a wrapper that never opened"
                    : "does nothing");
    Javadoc doc = Javadoc.parse(method.doc());
    if (!doc.hasDescription()) {
      doc = doc.withParagraph("Calls {@code %s} on the delegate.".formatted(method.name()));
    }
    return doc.withParagraph(
            (method.child().isPresent() ? "The result shares this wrapper's state. " : "")
                + (method.always()
                    ? "It reaches the delegate after a failure and after closing too. If it fails, or"
                        + " the wrapper never opened, it %s.".formatted(outcome)
                    : "After a failure, %s.".formatted(outcome)))
        .render(Javadoc.parameterNames(method.typeVariables(), parameters), method.annotations());
  }
}
