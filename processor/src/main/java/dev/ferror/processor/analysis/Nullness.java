package dev.ferror.processor.analysis;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.ferror.processor.model.Child;
import dev.ferror.processor.model.Forward;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/** Keeps the nullness annotations of a method true when its fallback is null. */
final class Nullness {
  private static final String JSPECIFY = "org.jspecify.annotations";

  private final Elements elements;
  private final Declaration declaration;

  Nullness(Elements elements, Declaration declaration) {
    this.elements = elements;
    this.declaration = declaration;
  }

  /** Drops each claim that the result is not null, and adds the same library's {@code Nullable}. */
  Forward ofNull(Forward method) {
    List<AnnotationSpec> onResult = new ArrayList<>(method.annotations());
    onResult.addAll(method.result().annotations());
    // In "@NotNull String[] f()", an annotation that may stand on a method is about the array too.
    Signature.leaf(method.result()).annotations().stream()
        .filter(this::fitsMethods)
        .forEach(onResult::add);
    Optional<TypeElement> nullable =
        onResult.stream().anyMatch(a -> isOneOf(Signature.NULLABLE, a))
            ? Optional.empty()
            : nullableFor(onResult);
    List<AnnotationSpec> annotations = withoutClaims(method.annotations());
    List<AnnotationSpec> onType = new ArrayList<>();
    nullable.ifPresent(
        type ->
            (fitsMethods(type) ? annotations : onType)
                .add(AnnotationSpec.builder(ClassName.get(type)).build()));
    return new Forward(
        method.name(),
        method.typeVariables(),
        method.parameters(),
        method.varargs(),
        restated(method.result(), onType),
        annotations,
        method.doc(),
        method.fallback(),
        method
            .child()
            .map(
                child ->
                    new Child(
                        child.name(),
                        restated(child.type(), onType),
                        child.mayBeThis(),
                        child.throwsTypeVariable(),
                        child.cast())),
        method.always());
  }

  private Optional<TypeElement> nullableFor(List<AnnotationSpec> onResult) {
    Stream<String> libraries =
        onResult.stream()
            .filter(annotation -> isOneOf(Signature.NOT_NULL, annotation))
            .map(annotation -> ((ClassName) annotation.type()).packageName());
    return Stream.concat(libraries, isNullMarked() ? Stream.of(JSPECIFY) : Stream.empty())
        .map(library -> elements.getTypeElement(library + ".Nullable"))
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** There, a result with no annotation is claimed not to be null. */
  private boolean isNullMarked() {
    for (Element scope = declaration.annotated();
        scope != null;
        scope = scope.getEnclosingElement()) {
      if (Mirrors.annotation(scope, ClassName.get(JSPECIFY, "NullMarked")).isPresent()) {
        return true;
      }
    }
    return false;
  }

  private TypeName restated(TypeName type, List<AnnotationSpec> added) {
    List<AnnotationSpec> annotations = withoutClaims(type.annotations());
    annotations.addAll(added);
    TypeName bare =
        type instanceof ArrayTypeName array
            ? ArrayTypeName.of(restatedElement(array.componentType()))
            : type;
    return annotations.equals(bare.annotations()) ? bare : with(bare, annotations);
  }

  private TypeName restatedElement(TypeName type) {
    if (type instanceof ArrayTypeName array) {
      return with(ArrayTypeName.of(restatedElement(array.componentType())), array.annotations());
    }
    List<AnnotationSpec> kept = new ArrayList<>(type.annotations());
    return kept.removeIf(a -> isOneOf(Signature.NOT_NULL, a) && fitsMethods(a))
        ? with(type, kept)
        : type;
  }

  private static TypeName with(TypeName type, List<AnnotationSpec> annotations) {
    return type.withoutAnnotations().annotated(annotations);
  }

  private static List<AnnotationSpec> withoutClaims(List<AnnotationSpec> annotations) {
    List<AnnotationSpec> kept = new ArrayList<>(annotations);
    kept.removeIf(annotation -> isOneOf(Signature.NOT_NULL, annotation));
    return kept;
  }

  private static boolean isOneOf(Set<String> names, AnnotationSpec annotation) {
    return names.contains(((ClassName) annotation.type()).simpleName());
  }

  private boolean fitsMethods(AnnotationSpec annotation) {
    TypeElement type = elements.getTypeElement(((ClassName) annotation.type()).canonicalName());
    return type != null && fitsMethods(type);
  }

  private static boolean fitsMethods(TypeElement annotation) {
    Target target = annotation.getAnnotation(Target.class);
    return target == null || List.of(target.value()).contains(ElementType.METHOD);
  }
}
