package dev.ferror.processor.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Small questions about elements and types, answered alike by javac and ecj. */
final class Mirrors {
  private Mirrors() {}

  static String name(TypeElement type) {
    return type.getQualifiedName().toString();
  }

  /** The qualified name of a class or interface type, or else the empty string. */
  static String name(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED ? name(element(type)) : "";
  }

  static TypeElement element(TypeMirror type) {
    return (TypeElement) ((DeclaredType) type).asElement();
  }

  static boolean isReference(TypeMirror type) {
    return !type.getKind().isPrimitive() && type.getKind() != TypeKind.VOID;
  }

  /** The bound that decides a type variable's erasure. */
  static TypeMirror firstBound(TypeMirror variable) {
    Element parameter = ((TypeVariable) variable).asElement();
    TypeMirror bound = ((TypeVariable) variable).getUpperBound();
    // For several bounds, ecj returns the variable itself.
    if (bound.getKind() == TypeKind.TYPEVAR
        && ((TypeVariable) bound).asElement().equals(parameter)) {
      return ((TypeParameterElement) parameter).getBounds().get(0);
    }
    return bound.getKind() == TypeKind.INTERSECTION
        ? ((IntersectionType) bound).getBounds().get(0)
        : bound;
  }

  static TypeElement owner(Element member) {
    return (TypeElement) requireNonNull(member.getEnclosingElement());
  }

  /** The element and the types around it, innermost first. */
  static List<Element> nesting(Element element) {
    List<Element> chain = new ArrayList<>();
    for (Element e = element;
        e != null && e.getKind() != ElementKind.PACKAGE;
        e = e.getEnclosingElement()) {
      chain.add(e);
    }
    return chain;
  }

  static TypeElement topLevel(Element element) {
    List<Element> chain = nesting(element);
    return (TypeElement) chain.get(chain.size() - 1);
  }

  static boolean has(Element element, Modifier modifier) {
    return element.getModifiers().contains(modifier);
  }

  static boolean isPublic(Element element) {
    return nesting(element).stream().allMatch(e -> has(e, Modifier.PUBLIC));
  }

  /** Whether a top-level class of this package can name the element. */
  static boolean isVisible(Element element, String packageName) {
    return isPublic(element)
        || (nesting(element).stream().noneMatch(e -> has(e, Modifier.PRIVATE))
            && ClassName.get(topLevel(element)).packageName().equals(packageName));
  }

  static List<TypeMirror> directSupertypes(TypeElement type) {
    List<TypeMirror> supertypes = new ArrayList<>();
    if (type.getSuperclass().getKind() != TypeKind.NONE) {
      supertypes.add(type.getSuperclass());
    }
    supertypes.addAll(type.getInterfaces());
    supertypes.forEach(Mirrors::requireKnown);
    return supertypes;
  }

  /** The type and all its supertypes, nearest first. */
  static List<TypeElement> hierarchy(TypeElement type) {
    List<TypeElement> found = new ArrayList<>(List.of(type));
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < found.size(); i++) {
      for (TypeMirror supertype : directSupertypes(found.get(i))) {
        if (seen.add(name(supertype))) {
          found.add(element(supertype));
        }
      }
    }
    return found;
  }

  /** The type as one of its supertypes, with the arguments that it gives that supertype. */
  static Optional<DeclaredType> asSuper(Types types, TypeMirror type, TypeElement supertype) {
    if (name(type).equals(name(supertype))) {
      return Optional.of((DeclaredType) type);
    }
    return type.getKind() != TypeKind.DECLARED
        ? Optional.empty()
        : types.directSupertypes(type).stream()
            .flatMap(t -> asSuper(types, t, supertype).stream())
            .findFirst();
  }

  static boolean inherits(TypeElement type, String supertype) {
    return hierarchy(type).stream().anyMatch(t -> name(t).equals(supertype));
  }

  static boolean inherits(TypeElement type, Class<?> supertype) {
    return inherits(type, supertype.getName());
  }

  /**
   * Subtyping of erased reference types. ecj's isSubtype misses cases between generic and plain
   * types.
   */
  static boolean isErasedSubtype(TypeMirror type, TypeMirror supertype) {
    if (type.getKind() == TypeKind.TYPEVAR) {
      return isErasedSubtype(firstBound(type), supertype);
    } else if (supertype.getKind() == TypeKind.TYPEVAR) {
      return isErasedSubtype(type, firstBound(supertype));
    } else if (!isReference(type) || !isReference(supertype)) {
      return type.getKind() == supertype.getKind();
    } else if (type.getKind() == TypeKind.ARRAY && supertype.getKind() == TypeKind.ARRAY) {
      return isErasedSubtype(
          ((ArrayType) type).getComponentType(), ((ArrayType) supertype).getComponentType());
    }
    return name(supertype).equals("java.lang.Object")
        || (type.getKind() == TypeKind.DECLARED && inherits(element(type), name(supertype)));
  }

  /** ecj's isFunctionalInterface is false for compiled types. */
  static boolean isFunctional(Elements elements, TypeElement type) {
    return elements.isFunctionalInterface(type)
        || annotation(type, ClassName.get(FunctionalInterface.class)).isPresent();
  }

  static boolean isUnchecked(TypeElement throwable) {
    return inherits(throwable, RuntimeException.class) || inherits(throwable, Error.class);
  }

  static void requireKnown(TypeMirror type) {
    if (type.getKind() == TypeKind.ERROR) {
      throw new MissingTypeException(type);
    }
  }

  static Optional<AnnotationMirror> annotation(Element element, ClassName type) {
    for (AnnotationMirror annotation : element.getAnnotationMirrors()) {
      if (name(annotation.getAnnotationType()).equals(type.canonicalName())) {
        return Optional.of(annotation);
      }
    }
    return Optional.empty();
  }

  /** The value that is written out for an annotation's element. */
  static Optional<Object> value(AnnotationMirror annotation, String name) {
    return annotation.getElementValues().entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(name))
        .findFirst()
        .map(entry -> entry.getValue().getValue());
  }

  /** A method as messages name it: {@code read(byte[], int)}. */
  static String describe(ExecutableElement method) {
    return method.getParameters().stream()
        .map(parameter -> describe(parameter.asType()))
        .collect(joining(", ", method.getSimpleName() + "(", ")"));
  }

  static String describe(TypeMirror type) {
    return type.toString().replaceAll("\\b(\\p{Ll}\\w*\\.)+", "");
  }
}
