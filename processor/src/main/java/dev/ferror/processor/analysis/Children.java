package dev.ferror.processor.analysis;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.ferror.processor.model.Api;
import dev.ferror.processor.model.Child;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** Decides which results are wrapped in turn. */
final class Children {
  private static final Pattern GIVES_ANOTHER =
      Pattern.compile(
          "(open|create|new(?!Line)|get|find|lookup|resolve|accept|next|previous|parent|child|sub"
              + "|copy|clone|duplicate|slice|split|fork)([A-Z].*)?");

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
    Declaration own = parent.declaration();
    if (returnsOwnWrapper(types, own, member)) {
      boolean isExact = types.isSameType(member.result(), own.wrapped().asType());
      if (!isExact && !own.wrapped().getTypeParameters().isEmpty()) {
        parent.mentions().lint("unchecked");
      }
      TypeName wrapped = spelled(parent, method, (DeclaredType) own.wrapped().asType());
      return Optional.of(
          child(parent, method, parent, wrapped, true, Optional.of(wrapped).filter(t -> !isExact)));
    }
    return member
        .listing()
        .flatMap(listing -> declarationOf(listing.result()))
        .or(() -> declarationOf(member.result()))
        .or(() -> Optional.of(own).filter(unused -> isUnlistedOfWrappedType(own, member)))
        .flatMap(declaration -> plans.apply(declaration.annotated()))
        .flatMap(
            child ->
                Mirrors.asSuper(types, member.result(), child.declaration().wrapped())
                    .map(view -> spelled(parent, method, view))
                    .map(type -> child(parent, method, child, type, false, Optional.empty())));
  }

  /** Whether a method gives a wrapper of this very type, so that it can give this wrapper. */
  static boolean returnsOwnWrapper(Types types, Declaration own, Member member) {
    TypeMirror wrapped = own.wrapped().asType();
    boolean isWrapped =
        (own.whole() && member.listing().isEmpty())
            ? isUnlistedOfWrappedType(own, member) || soundsFluent(member)
            : Mirrors.name(member.listing().orElse(member).result())
                .equals(Mirrors.name(own.annotated()));
    return isWrapped
        && (types.isSameType(member.result(), wrapped)
            || (member.returnsItsOwner()
                && own.isForeign()
                && !Mirrors.owner(member.method()).equals(own.wrapped())
                && types.isSubtype(wrapped, member.result())));
  }

  private static boolean isUnlistedOfWrappedType(Declaration own, Member member) {
    return own.whole()
        && member.listing().isEmpty()
        && Mirrors.name(member.result()).equals(Mirrors.name(own.wrapped()));
  }

  /**
   * Whether a method that returns its own type is taken to return the object itself. A failed one
   * cannot be asked, and closing what {@code folder.openChild()} gave must not close the folder.
   */
  static boolean soundsFluent(Member member) {
    return member.annotatedWith(Api.OWNING).isEmpty()
        && !GIVES_ANOTHER.matcher(member.name()).matches();
  }

  private static TypeName spelled(Plan parent, Plan.Method method, DeclaredType view) {
    return Mirrors.name(method.member().result()).equals(Mirrors.name(view))
        ? method.signature().result()
        : parent.names().of(view);
  }

  private static Child child(
      Plan parent,
      Plan.Method method,
      Plan child,
      TypeName delegate,
      boolean mayBeThis,
      Optional<TypeName> cast) {
    TypeName declared = method.signature().result();
    ClassName name = child.declaration().wrapper();
    TypeName type =
        TypeNames.withArguments(
            name,
            delegate instanceof ParameterizedTypeName generic
                ? generic.typeArguments()
                : List.of());
    parent.mentions().use(child.declaration().annotated());
    return new Child(
        name,
        declared.isAnnotated() ? type.annotated(declared.annotations()) : type,
        mayBeThis,
        child.errors().isTypeVariable(),
        cast);
  }
}
