package dev.ferror.processor.analysis;

import com.palantir.javapoet.ClassName;
import dev.ferror.processor.model.Api;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * One public instance method of a type, however often it is declared and inherited.
 *
 * @param method the declaration with the most specific signature
 * @param type its type as a member of the wrapped type
 * @param thrown what a call can throw: what all the inherited declarations allow
 * @param declarations every declaration, overridden ones included, nearest first
 * @param listing the method of an {@code of} interface that selects this one
 */
record Member(
    ExecutableElement method,
    ExecutableType type,
    List<TypeMirror> thrown,
    List<ExecutableElement> declarations,
    Optional<Member> listing) {

  String name() {
    return method.getSimpleName().toString();
  }

  TypeMirror result() {
    return type.getReturnType();
  }

  /** Whether this is the method of that name without parameters. */
  boolean is(String name) {
    return name().equals(name) && method.getParameters().isEmpty();
  }

  boolean isClose() {
    return is("close") && result().getKind() == TypeKind.VOID;
  }

  /** As {@code Writer.append} does, also when {@code BufferedWriter} inherits it. */
  boolean returnsItsOwner() {
    return result().getKind() == TypeKind.DECLARED
        && Mirrors.element(result()).equals(Mirrors.owner(method));
  }

  /** Whether it has {@code @Fallback("this")}. */
  boolean fallsBackToThis() {
    return annotatedWith(Api.FALLBACK)
        .flatMap(declaration -> Mirrors.annotation(declaration, Api.FALLBACK))
        .flatMap(annotation -> Mirrors.value(annotation, "value"))
        .filter(text -> text.toString().strip().equals("this"))
        .isPresent();
  }

  /** The declaration that the user sees as this method's. */
  ExecutableElement face() {
    return listing.map(Member::method).orElse(method);
  }

  /** The first declaration with this annotation. */
  Optional<ExecutableElement> annotatedWith(ClassName annotation) {
    return declarations.stream()
        .filter(declaration -> Mirrors.annotation(declaration, annotation).isPresent())
        .findFirst();
  }

  Member listedAs(Member listed) {
    return new Member(
        method,
        type,
        thrown,
        Stream.concat(listed.declarations.stream(), declarations.stream()).toList(),
        Optional.of(listed));
  }
}
