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
  private final Sources sources;
  private final Function<TypeElement, Optional<Plan>> plans;

  /** Plans gives the plan of an annotated interface, if its wrapper exists or will. */
  Children(Types types, Sources sources, Function<TypeElement, Optional<Plan>> plans) {
    this.types = types;
    this.sources = sources;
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

  boolean isMisused(TypeElement type) {
    return sources.isAnnotated(type) && plans.apply(type).isEmpty();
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
                Mirrors.asSuper(types, member.result(), child.declaration().wrapped())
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
