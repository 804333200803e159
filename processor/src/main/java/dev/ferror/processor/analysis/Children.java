package dev.ferror.processor.analysis;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.ferror.processor.model.Api;
import dev.ferror.processor.model.Child;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** Decides which results are wrapped in turn. */
final class Children {
  private final Types types;
  private final Function<TypeElement, Optional<Plan>> plans;

  /** Plans gives the plan of an annotated interface, if its wrapper exists or will. */
  Children(Types types, Function<TypeElement, Optional<Plan>> plans) {
    this.types = types;
    this.plans = plans;
  }

  /** The declaration of a type that is annotated, and rightly so. */
  static Optional<Declaration> declarationOf(TypeMirror type) {
    if (type.getKind() != TypeKind.DECLARED
        || Mirrors.annotation(Mirrors.element(type), Api.ERROR_STATE).isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(Declaration.read(Mirrors.element(type)));
    } catch (MisuseException reportedOnThatType) {
      return Optional.empty();
    }
  }

  /** The type as one of its supertypes, with the arguments that it gives that supertype. */
  static Optional<DeclaredType> asSuper(Types types, TypeMirror type, TypeElement supertype) {
    if (Mirrors.name(type).equals(Mirrors.name(supertype))) {
      return Optional.of((DeclaredType) type);
    }
    return type.getKind() != TypeKind.DECLARED
        ? Optional.empty()
        : types.directSupertypes(type).stream()
            .flatMap(t -> asSuper(types, t, supertype).stream())
            .findFirst();
  }

  Optional<Child> of(Plan parent, Plan.Method method) {
    Member member = method.member();
    return member
        .listing()
        .flatMap(listing -> declarationOf(listing.result()))
        .or(() -> declarationOf(member.result()))
        .flatMap(declaration -> plans.apply(declaration.annotated()))
        .flatMap(
            child ->
                asSuper(types, member.result(), child.declaration().wrapped())
                    .map(view -> child(parent, method, child, view)));
  }

  private Child child(Plan parent, Plan.Method method, Plan child, DeclaredType view) {
    TypeMirror result = method.member().result();
    TypeName declared = method.signature().result();
    TypeName spelled =
        Mirrors.name(result).equals(Mirrors.name(view)) ? declared : parent.names().of(view);
    ClassName name = child.declaration().wrapper();
    TypeName type =
        TypeNames.withArguments(
            name,
            spelled instanceof ParameterizedTypeName generic ? generic.typeArguments() : List.of());
    parent.mentions().use(child.declaration().annotated());
    return new Child(
        name,
        declared.isAnnotated() ? type.annotated(declared.annotations()) : type,
        name.equals(parent.declaration().wrapper())
            && types.isSameType(result, parent.declaration().wrapped().asType()),
        child.errors().isTypeVariable());
  }
}
