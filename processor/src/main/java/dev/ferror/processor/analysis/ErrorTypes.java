package dev.ferror.processor.analysis;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.ferror.processor.model.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Types;

/** Works out what a wrapper captures and declares. */
final class ErrorTypes {
  private final Types types;
  private final Declaration declaration;
  private final TypeNames names;
  private final List<TypeMirror> checked = new ArrayList<>();
  private final List<TypeElement> unchecked = new ArrayList<>();

  ErrorTypes(Types types, Declaration declaration, TypeNames names, List<Member> members) {
    this.types = types;
    this.declaration = declaration;
    this.names = names;
    members.forEach(member -> member.thrown().forEach(this::declare));
    for (TypeElement captured : declaration.capture()) {
      declare(captured.asType());
      // Exception and Throwable are checked, and yet cover unchecked types.
      if (Mirrors.isUnchecked(captured) || isRoot(captured)) {
        unchecked.add(captured);
      }
    }
  }

  private void declare(TypeMirror thrown) {
    TypeMirror type = nameable(thrown);
    if (!Mirrors.isUnchecked(erased(type))
        && checked.stream().noneMatch(known -> types.isAssignable(type, known))) {
      checked.removeIf(known -> types.isAssignable(known, type));
      checked.add(type);
    }
  }

  /** The closest supertype that the whole wrapper can name. */
  private TypeMirror nameable(TypeMirror type) {
    if (type.getKind() == TypeKind.TYPEVAR) {
      TypeVariable variable = (TypeVariable) type;
      return declaration.wrapped().getTypeParameters().contains(variable.asElement())
          ? variable.asElement().asType()
          : nameable(Mirrors.firstBound(variable));
    }
    TypeElement element = erased(type);
    return Mirrors.isVisible(element, declaration.packageName())
        ? element.asType()
        : nameable(element.getSuperclass());
  }

  Errors errors() throws MisuseException {
    if (checked.isEmpty() && unchecked.isEmpty()) {
      throw new MisuseException(
          ("Nothing to capture: no %smethod of %s declares a checked exception. Declare one, or list"
                  + " unchecked ones, as in @ErrorState(capture = UncheckedIOException.class).")
              .formatted(
                  declaration.isForeign() ? "wrapped " : "",
                  declaration.wrapped().getSimpleName()));
    }
    List<TypeName> declared = checked.stream().map(names::of).toList();
    List<TypeElement> classes =
        Stream.concat(
                checked.stream()
                    .filter(t -> t.getKind() == TypeKind.DECLARED)
                    .map(Mirrors::element),
                unchecked.stream())
            .toList();
    return new Errors(
        checked.size() == 1 && unchecked.isEmpty() ? declared.get(0) : names.of(commonSuperclass()),
        declared,
        allInherit(Exception.class) ? declared : List.of(ClassName.get(Exception.class)),
        unchecked.stream().map(type -> names.of(type.asType())).toList(),
        Carriers.choose(classes, declaration.packageName()));
  }

  boolean allInherit(Class<?> superclass) {
    return checked.stream().allMatch(type -> Mirrors.inherits(erased(type), superclass));
  }

  /** Whether javac will say that close() could throw InterruptedException. */
  boolean mayBeInterrupted() {
    return !allInherit(Exception.class)
        || checked.stream()
            .map(this::erased)
            .anyMatch(type -> isRoot(type) || Mirrors.inherits(type, InterruptedException.class));
  }

  private TypeMirror commonSuperclass() {
    List<TypeElement> all =
        Stream.concat(checked.stream().map(this::erased), unchecked.stream()).toList();
    return Mirrors.hierarchy(all.get(0)).stream()
        .filter(
            type -> type.getKind().isClass() && Mirrors.isVisible(type, declaration.packageName()))
        .filter(type -> all.stream().allMatch(error -> Mirrors.inherits(error, Mirrors.name(type))))
        .findFirst()
        .orElseThrow()
        .asType();
  }

  private static boolean isRoot(TypeElement type) {
    return Set.of("java.lang.Exception", "java.lang.Throwable").contains(Mirrors.name(type));
  }

  private TypeElement erased(TypeMirror type) {
    Mirrors.requireKnown(type);
    return type.getKind() == TypeKind.TYPEVAR
        ? erased(Mirrors.firstBound(type))
        : Mirrors.element(type);
  }
}
