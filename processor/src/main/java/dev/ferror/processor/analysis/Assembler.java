package dev.ferror.processor.analysis;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import dev.ferror.processor.model.Api;
import dev.ferror.processor.model.Child;
import dev.ferror.processor.model.Fallback;
import dev.ferror.processor.model.Forward;
import dev.ferror.processor.model.Wrapper;
import java.io.Flushable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Completes a plan with children and the table of fallbacks. */
final class Assembler {
  private static final ClassName DEPRECATED = ClassName.get(Deprecated.class);

  private final Types types;
  private final Elements elements;
  private final Children children;
  private final Plan plan;
  private final Report report;

  Assembler(ProcessingEnvironment env, Children children, Plan plan, Report report) {
    this.types = env.getTypeUtils();
    this.elements = env.getElementUtils();
    this.children = children;
    this.plan = plan;
    this.report = report;
  }

  Wrapper assemble() {
    Declaration declaration = plan.declaration();
    List<TypeVariableName> variables =
        plan.names().declare(declaration.wrapped().getTypeParameters());
    TypeName delegateType = plan.names().of(declaration.wrapped().asType());
    List<Forward> methods = plan.methods().stream().map(this::forward).toList();
    if (hasLambdaOverloads()) {
      plan.mentions().lint("overloads");
    }
    List<AnnotationSpec> annotations = new ArrayList<>();
    deprecation(declaration.annotated()).ifPresent(annotations::add);
    ModuleElement module = elements.getModuleOf(declaration.annotated());
    if (module != null && !module.isUnnamed()) {
      // The module need not read java.compiler, nor pass dev.ferror on to its readers.
      plan.mentions().lint("exports");
    } else if (elements.getTypeElement(Api.GENERATED.canonicalName()) != null) {
      annotations.add(
          AnnotationSpec.builder(Api.GENERATED).addMember("value", "$S", Api.GENERATOR).build());
    }
    return new Wrapper(
        declaration.wrapper(),
        Mirrors.isPublic(declaration.annotated()),
        variables,
        delegateType,
        doc(List.of(declaration.annotated())),
        annotations,
        plan.mentions().lintKeys(),
        plan.errors(),
        plan.closing(),
        Mirrors.inherits(declaration.wrapped(), Flushable.class),
        methods);
  }

  private Forward forward(Plan.Method method) {
    Member member = method.member();
    Signature signature = method.signature();
    Optional<Child> child = children.of(plan, method);
    List<AnnotationSpec> annotations = new ArrayList<>(signature.annotations());
    deprecation(member.face()).or(() -> deprecation(member.method())).ifPresent(annotations::add);
    Optional<Fallback> fallback = fallback(method, child);
    boolean givesNull = fallback.equals(Optional.of(Fallback.NULL));
    // The checks read these annotations, also from the class file.
    method
        .choice()
        .map(ChosenFallbacks.Choice::text)
        .or(() -> givesNull ? Optional.of("null") : Optional.empty())
        .or(() -> fallback.filter(Fallback.THIS::equals).map(unused -> "this"))
        .ifPresent(
            text ->
                annotations.add(
                    AnnotationSpec.builder(Api.FALLBACK).addMember("value", "$S", text).build()));
    boolean always =
        member.annotatedWith(Api.ALWAYS).isPresent()
            || plan.declaration().always().contains(member.name());
    if (always) {
      annotations.add(AnnotationSpec.builder(Api.ALWAYS).build());
    }
    if (endOfInput(member).isPresent()
        || method.choice().filter(Assembler::isMinusOne).isPresent()) {
      annotations.add(AnnotationSpec.builder(Api.MAY_RETURN_EOF).build());
    }
    Forward forward =
        new Forward(
            member.name(),
            signature.typeVariables(),
            signature.parameters(),
            signature.varargs(),
            signature.result(),
            annotations,
            doc(member.declarations()),
            fallback,
            child,
            always);
    return givesNull ? new Nullness(elements, plan.declaration()).ofNull(forward) : forward;
  }

  /** The table of fallbacks, row by row. */
  private Optional<Fallback> fallback(Plan.Method method, Optional<Child> child) {
    Member member = method.member();
    TypeKind kind = member.result().getKind();
    Optional<Fallback> stated =
        method.choice().map(ChosenFallbacks.Choice::fallback).or(() -> endOfInput(member));
    if (stated.isPresent() || kind == TypeKind.VOID) {
      return stated;
    }
    if (member.fallsBackToThis()) {
      return Optional.of(Fallback.THIS);
    }
    if (!kind.isPrimitive() && (member.is("readLine") || method.signature().nullable())) {
      return Optional.of(Fallback.NULL);
    }
    if (child.isPresent()) {
      return child
          .filter(one -> one.mayBeThis() && Children.soundsFluent(member))
          .map(one -> Fallback.THIS);
    }
    Optional<Fallback> empty = DefaultFallbacks.of(member, types, plan.mentions());
    // An annotated type without a wrapper has an error of its own.
    boolean brokenChild =
        kind == TypeKind.DECLARED && children.isMisused(Mirrors.element(member.result()));
    if (empty.isEmpty() && !plan.declaration().isForeign() && !brokenChild) {
      report.warning(
          member.face(),
          ("%s returns null after a failure, because %s has no empty value. Choose a value with"
                  + " @Fallback, or accept null with @Fallback(\"null\") or @Nullable.")
              .formatted(Mirrors.describe(member.face()), Mirrors.describe(member.result())));
    }
    return Optional.of(empty.orElse(Fallback.NULL));
  }

  private static Optional<Fallback> endOfInput(Member member) {
    TypeKind kind = member.result().getKind();
    boolean isRead =
        member.name().equals("read") && (kind == TypeKind.INT || kind == TypeKind.LONG);
    return isRead || member.annotatedWith(Api.MAY_RETURN_EOF).isPresent()
        ? DefaultFallbacks.endOfInput(member.result())
        : Optional.empty();
  }

  private static boolean isMinusOne(ChosenFallbacks.Choice choice) {
    return choice.constant() instanceof Number number
        && !(number instanceof Float || number instanceof Double)
        && number.longValue() == -1;
  }

  /** Whether javac might find two overloads ambiguous for a lambda. */
  private boolean hasLambdaOverloads() {
    Set<String> seen = new HashSet<>(Set.of("open", "attempt"));
    return plan.methods().stream()
        .map(Plan.Method::member)
        .filter(member -> member.type().getParameterTypes().stream().anyMatch(this::isFunctional))
        .anyMatch(member -> !seen.add(member.name()));
  }

  private boolean isFunctional(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED
        && elements.isFunctionalInterface(Mirrors.element(type));
  }

  private Optional<AnnotationSpec> deprecation(Element element) {
    if (!elements.isDeprecated(element)) {
      return Optional.empty();
    }
    return Optional.of(
        Mirrors.annotation(element, DEPRECATED)
            .map(AnnotationSpec::get)
            .orElseGet(() -> AnnotationSpec.builder(DEPRECATED).build()));
  }

  private String doc(List<? extends Element> declarations) {
    return declarations.stream()
        .map(elements::getDocComment)
        .filter(doc -> doc != null && !doc.strip().equals("{@inheritDoc}"))
        .findFirst()
        .orElse("");
  }
}
