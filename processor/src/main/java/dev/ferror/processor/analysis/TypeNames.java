package dev.ferror.processor.analysis;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/**
 * Spells declared types as the wrapper must. It substitutes the type variables of supertypes
 * itself, because both {@code Types.asMemberOf} and JavaPoet drop type-use annotations.
 */
final class TypeNames {
  private final Declaration declaration;
  private final Sources sources;
  private final Mentions mentions;
  private final Map<Element, TypeMirror> arguments = new HashMap<>();
  private final Set<TypeElement> erasedSupertypes = new HashSet<>();
  private final Map<Element, String> renamed = new HashMap<>();

  TypeNames(Declaration declaration, Sources sources, Mentions mentions) {
    this.declaration = declaration;
    this.sources = sources;
    this.mentions = mentions;
    for (TypeElement type : Mirrors.hierarchy(declaration.wrapped())) {
      Mirrors.directSupertypes(type).forEach(supertype -> bind((DeclaredType) supertype));
    }
  }

  private void bind(DeclaredType supertype) {
    TypeElement element = Mirrors.element(supertype);
    if (isRaw(supertype)) {
      Mirrors.hierarchy(element).stream()
          .filter(type -> !type.getTypeParameters().isEmpty())
          .forEach(erasedSupertypes::add);
    }
    for (int i = 0; i < supertype.getTypeArguments().size(); i++) {
      arguments.putIfAbsent(
          element.getTypeParameters().get(i), supertype.getTypeArguments().get(i));
    }
    if (supertype.getEnclosingType().getKind() == TypeKind.DECLARED
        && !Mirrors.has(element, Modifier.STATIC)) {
      bind((DeclaredType) supertype.getEnclosingType());
    }
  }

  /** Whether the wrapped type inherits this method through a raw type. */
  boolean isErased(ExecutableElement method) {
    return erasedSupertypes.contains(Mirrors.owner(method));
  }

  /** Declares type variables, renaming those of a method that would hide one of the class. */
  List<TypeVariableName> declare(List<? extends TypeParameterElement> parameters) {
    List<? extends TypeParameterElement> ofClass = declaration.wrapped().getTypeParameters();
    Set<String> taken = new HashSet<>();
    ofClass.forEach(parameter -> taken.add(parameter.getSimpleName().toString()));
    for (TypeParameterElement parameter : parameters) {
      String name = parameter.getSimpleName().toString();
      for (int n = 2; !ofClass.contains(parameter) && !taken.add(name); n++) {
        name = parameter.getSimpleName().toString() + n;
      }
      renamed.put(parameter, name);
      if (parameter.getBounds().size() > 1
          && parameter.getBounds().stream().anyMatch(TypeNames::isCloseable)) {
        // javac inspects such an intersection as if it were a new closeable class.
        mentions.lint("try");
      }
    }
    return parameters.stream()
        .map(
            parameter ->
                TypeVariableName.get(
                    renamed.get(parameter),
                    parameter.getBounds().stream().map(this::of).toArray(TypeName[]::new)))
        .toList();
  }

  private static boolean isCloseable(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED
        && Mirrors.inherits(Mirrors.element(type), AutoCloseable.class);
  }

  TypeName of(TypeMirror type) {
    return switch (type.getKind()) {
      case DECLARED -> annotated(declared((DeclaredType) type), type);
      case ARRAY -> annotated(ArrayTypeName.of(of(((ArrayType) type).getComponentType())), type);
      case TYPEVAR -> annotated(variable(((TypeVariable) type).asElement()), type);
      case WILDCARD -> wildcard((WildcardType) type);
      case ERROR -> futureWrapper(type);
      case VOID -> TypeName.VOID;
      default -> annotated(TypeName.get(type), type);
    };
  }

  private TypeName declared(DeclaredType type) {
    TypeElement element = Mirrors.element(type);
    mentions.type(element);
    if (isRaw(type)) {
      mentions.lint("rawtypes", "unchecked");
    }
    List<TypeName> typeArguments = type.getTypeArguments().stream().map(this::of).toList();
    if (type.getEnclosingType().getKind() == TypeKind.DECLARED
        && !Mirrors.has(element, Modifier.STATIC)
        && of(type.getEnclosingType()) instanceof ParameterizedTypeName outer) {
      return outer.nestedClass(element.getSimpleName().toString(), typeArguments);
    }
    return withArguments(ClassName.get(element), typeArguments);
  }

  static TypeName withArguments(ClassName name, List<TypeName> typeArguments) {
    return typeArguments.isEmpty()
        ? name
        : ParameterizedTypeName.get(name, typeArguments.toArray(TypeName[]::new));
  }

  private static boolean isRaw(DeclaredType type) {
    return type.getTypeArguments().isEmpty()
        && !Mirrors.element(type).getTypeParameters().isEmpty();
  }

  private TypeName variable(Element parameter) {
    TypeMirror argument = arguments.get(parameter);
    return argument != null
        ? of(argument)
        : TypeVariableName.get(
            renamed.getOrDefault(parameter, parameter.getSimpleName().toString()));
  }

  private TypeName wildcard(WildcardType type) {
    TypeMirror lower = type.getSuperBound();
    TypeMirror upper = type.getExtendsBound();
    return lower != null
        ? WildcardTypeName.supertypeOf(of(lower))
        : WildcardTypeName.subtypeOf(upper == null ? ClassName.OBJECT : of(upper));
  }

  /** An interface may mention its own wrapper, which waiting would never bring. */
  private TypeName futureWrapper(TypeMirror type) {
    String name = type.toString();
    if (SourceVersion.isIdentifier(name)) {
      ClassName wrapper = ClassName.get(declaration.packageName(), name);
      if (sources.claimant(wrapper).isPresent()) {
        return wrapper;
      }
    }
    throw new MissingTypeException(type);
  }

  private TypeName annotated(TypeName name, TypeMirror type) {
    List<AnnotationSpec> added = copy(type.getAnnotationMirrors(), name);
    return added.isEmpty() ? name : name.annotated(added);
  }

  /** Copies the annotations that the wrapper can see and that the type does not carry already. */
  List<AnnotationSpec> copy(List<? extends AnnotationMirror> annotations, TypeName type) {
    List<AnnotationSpec> copies = new ArrayList<>();
    for (AnnotationMirror annotation : annotations) {
      if (annotation.getAnnotationType().getKind() != TypeKind.DECLARED) {
        continue;
      }
      TypeElement element = Mirrors.element(annotation.getAnnotationType());
      if (Mirrors.isVisible(element, declaration.packageName())
          && type.annotations().stream().noneMatch(a -> a.type().equals(ClassName.get(element)))) {
        mentions.type(element);
        copies.add(AnnotationSpec.get(annotation));
      }
    }
    return copies;
  }
}
