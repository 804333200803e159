package dev.ferror.processor.analysis;

import com.palantir.javapoet.ClassName;
import dev.ferror.processor.model.Api;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * What an {@code @ErrorState} annotation asks for.
 *
 * @param wrapped the {@code of} type, or else the annotated interface
 * @param whole whether listed methods only refine the wrapped type's, and select none
 * @param always the names of the methods to treat as {@code @Always}
 */
record Declaration(
    TypeElement annotated,
    TypeElement wrapped,
    ClassName wrapper,
    boolean whole,
    List<TypeElement> capture,
    List<String> always) {

  static Declaration read(TypeElement type) throws MisuseException {
    if (type.getKind() != ElementKind.INTERFACE) {
      throw new MisuseException(
          ("@ErrorState must be on an interface, and %s is not one. To wrap a class, annotate an"
                  + " empty interface with @ErrorState(of = %s.class).")
              .formatted(type.getSimpleName(), type.getSimpleName()));
    }
    requireNotPrivate(type);
    ClassName wrapper = wrapperName(type);
    AnnotationMirror annotation = Mirrors.annotation(type, Api.ERROR_STATE).orElseThrow();
    List<TypeElement> capture = new ArrayList<>();
    for (Object value : list(Mirrors.value(annotation, "capture").orElse(List.of()))) {
      TypeElement captured = namedClass(value, "capture", wrapper);
      if (!Mirrors.inherits(captured, Throwable.class)) {
        throw new MisuseException(captured + " is not an exception. Remove it from capture.");
      }
      capture.add(captured);
    }
    Optional<Object> of =
        Mirrors.value(annotation, "of")
            .filter(value -> !(value instanceof TypeMirror t && t.getKind() == TypeKind.VOID));
    TypeElement wrapped = of.isPresent() ? namedClass(of.get(), "of", wrapper) : type;
    requireOwnTypeParameters(wrapped);
    List<String> always =
        list(Mirrors.value(annotation, "always").orElse(List.of())).stream()
            .map(String::valueOf)
            .toList();
    if (always.contains("<error>")) {
      throw new MissingTypeException("a constant in 'always'");
    }
    boolean whole = Mirrors.value(annotation, "whole").filter(Boolean.TRUE::equals).isPresent();
    if (whole && wrapped.equals(type)) {
      throw new MisuseException("'whole' is for a type that 'of' names. Remove it, or add 'of'.");
    }
    return new Declaration(type, wrapped, wrapper, whole, capture, always);
  }

  static ClassName wrapperName(TypeElement type) {
    ClassName name = ClassName.get(type);
    return ClassName.get(name.packageName(), "Sticky" + String.join("_", name.simpleNames()));
  }

  /** Whether the wrapped type is named by {@code of}. */
  boolean isForeign() {
    return !annotated.equals(wrapped);
  }

  String packageName() {
    return wrapper.packageName();
  }

  private static void requireNotPrivate(TypeElement type) throws MisuseException {
    for (Element element : Mirrors.nesting(type)) {
      if (Mirrors.has(element, Modifier.PRIVATE)) {
        throw new MisuseException(
            "%s is private, so the generated wrapper cannot see %s. Make it package-private or public."
                .formatted(
                    element.getSimpleName(), element.equals(type) ? "it" : type.getSimpleName()));
      }
    }
  }

  private static void requireOwnTypeParameters(TypeElement wrapped) throws MisuseException {
    TypeMirror outer = ((DeclaredType) wrapped.asType()).getEnclosingType();
    for (;
        outer.getKind() == TypeKind.DECLARED;
        outer = ((DeclaredType) outer).getEnclosingType()) {
      if (!Mirrors.has(wrapped, Modifier.STATIC)
          && !Mirrors.element(outer).getTypeParameters().isEmpty()) {
        throw new MisuseException(
            wrapped
                + " is an inner class of a generic class. Wrap an interface that it implements.");
      }
    }
  }

  private static List<Object> list(Object value) {
    return value instanceof List<?> values
        ? values.stream().map(element -> ((AnnotationValue) element).getValue()).toList()
        : List.of(value);
  }

  private static TypeElement namedClass(Object value, String attribute, ClassName wrapper)
      throws MisuseException {
    // Compilers give a string in place of a class that they cannot resolve.
    if (!(value instanceof TypeMirror type)) {
      throw new MissingTypeException("the class named by '" + attribute + "'");
    }
    Mirrors.requireKnown(type);
    if (type.getKind() != TypeKind.DECLARED) {
      throw new MisuseException(
          "'%s' must name a class or an interface, not %s.".formatted(attribute, type));
    }
    TypeElement element = Mirrors.element(type);
    if (!Mirrors.isVisible(element, wrapper.packageName())) {
      throw new MisuseException(
          "%s is private or protected, so %s cannot see it. Make it visible to the package."
              .formatted(element, wrapper.simpleName()));
    }
    return element;
  }
}
