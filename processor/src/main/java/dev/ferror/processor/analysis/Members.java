package dev.ferror.processor.analysis;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/** Finds the public instance methods of a type, apart from those that only Object declares. */
final class Members {
  private record Candidate(ExecutableElement method, ExecutableType type) {
    TypeElement owner() {
      return Mirrors.owner(method);
    }
  }

  private final Types types;

  Members(Types types) {
    this.types = types;
  }

  List<Member> of(TypeElement type) {
    Map<String, List<Candidate>> bySignature = new LinkedHashMap<>();
    for (TypeElement owner : Mirrors.hierarchy(type)) {
      if (Mirrors.name(owner).equals("java.lang.Object")) {
        continue;
      }
      for (ExecutableElement method : ElementFilter.methodsIn(owner.getEnclosedElements())) {
        if (Mirrors.has(method, Modifier.PUBLIC) && !Mirrors.has(method, Modifier.STATIC)) {
          ExecutableType member = asMemberOf(type, method);
          bySignature
              .computeIfAbsent(key(method, member), unused -> new ArrayList<>())
              .add(new Candidate(method, member));
        }
      }
    }
    return bySignature.values().stream().map(this::merge).toList();
  }

  /**
   * Asks about the declaring type: given a subtype, ecj may answer for a namesake of the method.
   */
  private ExecutableType asMemberOf(TypeElement type, ExecutableElement method) {
    TypeElement owner = Mirrors.owner(method);
    boolean generic =
        ElementFilter.typesIn(Mirrors.nesting(owner)).stream()
            .anyMatch(t -> !t.getTypeParameters().isEmpty());
    return (ExecutableType)
        (generic && !owner.equals(type)
            ? types.asMemberOf(Mirrors.asSuper(types, type.asType(), owner).orElseThrow(), method)
            : method.asType());
  }

  /** The erased signature: two methods of one class cannot have the same. */
  String key(ExecutableElement method, ExecutableType type) {
    return type.getParameterTypes().stream()
        .map(this::erasedName)
        .collect(joining(",", method.getSimpleName() + "(", ")"));
  }

  String erasedName(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> erasedName(((ArrayType) type).getComponentType()) + "[]";
      case DECLARED -> Mirrors.name(type);
      case TYPEVAR -> erasedName(Mirrors.firstBound(type));
      case ERROR -> type.toString();
      default -> type.getKind().name();
    };
  }

  private Member merge(List<Candidate> all) {
    List<Candidate> live =
        all.stream().filter(c -> all.stream().noneMatch(other -> overrides(other, c))).toList();
    Candidate best = live.get(0);
    for (Candidate candidate : live) {
      if (isMoreSpecific(candidate.type(), best.type())) {
        best = candidate;
      }
    }
    List<TypeMirror> thrown = new ArrayList<>();
    for (Candidate candidate : live) {
      for (TypeMirror exception : candidate.type().getThrownTypes()) {
        Mirrors.requireKnown(exception);
        if (live.stream().allMatch(other -> other.equals(candidate) || allows(other, exception))) {
          thrown.add(exception);
        }
      }
    }
    List<ExecutableElement> declarations =
        Stream.concat(live.stream(), all.stream()).map(Candidate::method).distinct().toList();
    return new Member(best.method(), best.type(), thrown, declarations, Optional.empty());
  }

  private static boolean overrides(Candidate one, Candidate other) {
    if (one.owner().equals(other.owner())) {
      return false;
    }
    // A class's concrete method also implements those of interfaces that a subclass adds.
    return Mirrors.inherits(one.owner(), Mirrors.name(other.owner()))
        || (one.owner().getKind().isClass()
            && other.owner().getKind().isInterface()
            && !Mirrors.has(one.method(), Modifier.ABSTRACT));
  }

  /** Of two signatures with one erasure, the erased one overrides; otherwise the result decides. */
  private boolean isMoreSpecific(ExecutableType one, ExecutableType other) {
    if (isErased(one) != isErased(other)) {
      return isErased(one);
    }
    TypeMirror result = one.getReturnType();
    TypeMirror otherResult = other.getReturnType();
    if (!erasedName(result).equals(erasedName(otherResult))) {
      return Mirrors.isErasedSubtype(result, otherResult);
    }
    return Mirrors.isReference(result)
        && types.isAssignable(result, otherResult)
        && (!types.isAssignable(otherResult, result) || isErased(otherResult));
  }

  private static boolean isErased(ExecutableType type) {
    return type.getTypeVariables().isEmpty()
        && type.getParameterTypes().stream().allMatch(Members::isErased);
  }

  private static boolean isErased(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> isErased(((ArrayType) type).getComponentType());
      case DECLARED -> ((DeclaredType) type).getTypeArguments().isEmpty();
      default -> type.getKind() != TypeKind.TYPEVAR;
    };
  }

  private boolean allows(Candidate candidate, TypeMirror exception) {
    boolean generic = !candidate.type().getTypeVariables().isEmpty();
    return candidate.type().getThrownTypes().stream()
        .anyMatch(
            allowed ->
                generic
                    ? Mirrors.isErasedSubtype(exception, allowed)
                    : types.isAssignable(exception, allowed));
  }
}
