package dev.ferror.processor.analysis;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.ferror.processor.model.Fallback;
import dev.ferror.processor.model.Fallback.Constant;
import dev.ferror.processor.model.Fallback.Empty;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** The zero or empty value of a type, where it has one. */
final class DefaultFallbacks {
  private static final Map<String, Fallback> BY_TYPE = new HashMap<>();

  private static final Map<String, String> BY_ENUM_CLASS =
      Map.of("java.util.EnumSet", "$T.noneOf($T.class)", "java.util.EnumMap", "new $T<>($T.class)");

  static {
    put(new Constant(false), "BOOLEAN", "java.lang.Boolean");
    put(new Constant('\0'), "CHAR", "java.lang.Character");
    put(
        new Constant(0),
        "BYTE",
        "java.lang.Byte",
        "SHORT",
        "java.lang.Short",
        "INT",
        "java.lang.Integer");
    put(new Constant(0L), "LONG", "java.lang.Long");
    put(new Constant(0f), "FLOAT", "java.lang.Float");
    put(new Constant(0d), "DOUBLE", "java.lang.Double");
    put(new Constant(""), "java.lang.String");
    put(Fallback.NULL, "java.lang.Void");
    for (String kind : List.of("", "Int", "Long", "Double")) {
      ClassName optional = ClassName.get("java.util", "Optional" + kind);
      ClassName stream = ClassName.get("java.util.stream", kind + "Stream");
      String nested = kind.isEmpty() ? "" : ".Of" + kind;
      put(new Empty("$T.empty()", optional), optional.canonicalName());
      put(new Empty("$T.empty()", stream), stream.canonicalName());
      put(
          new Empty(
              "$T.empty" + kind + "Spliterator()", ClassName.get("java.util", "Spliterators")),
          "java.util.Spliterator" + nested);
      if (!kind.isEmpty()) {
        put(new Empty("$T.empty().iterator()", stream), "java.util.PrimitiveIterator" + nested);
      }
    }
    for (String kind :
        List.of(
            "List",
            "Set",
            "SortedSet",
            "NavigableSet",
            "Map",
            "SortedMap",
            "NavigableMap",
            "Iterator",
            "ListIterator",
            "Enumeration")) {
      put(shared(kind), "java.util." + kind);
    }
    put(
        shared("List"),
        "java.lang.Iterable",
        "java.util.Collection",
        "java.util.SequencedCollection");
    put(shared("SortedSet"), "java.util.SequencedSet");
    put(shared("SortedMap"), "java.util.SequencedMap");
    put(fresh("java.util.ArrayDeque"), "java.util.Queue", "java.util.Deque");
    String concurrent = "java.util.concurrent.";
    put(
        fresh(concurrent + "LinkedBlockingDeque"),
        concurrent + "BlockingQueue",
        concurrent + "BlockingDeque");
    put(fresh(concurrent + "LinkedTransferQueue"), concurrent + "TransferQueue");
    put(fresh(concurrent + "ConcurrentHashMap"), concurrent + "ConcurrentMap");
    put(fresh(concurrent + "ConcurrentSkipListMap"), concurrent + "ConcurrentNavigableMap");
  }

  private DefaultFallbacks() {}

  private static void put(Fallback fallback, String... types) {
    Stream.of(types).forEach(type -> BY_TYPE.put(type, fallback));
  }

  private static Fallback shared(String kind) {
    return new Empty("$T.empty" + kind + "()", ClassName.get(Collections.class));
  }

  private static Fallback fresh(String type) {
    return new Empty("new $T<>()", ClassName.bestGuess(type));
  }

  /** Returns -1 in the given type, if it can hold that. */
  static Optional<Fallback> endOfInput(TypeMirror type) {
    if (!(BY_TYPE.get(key(type)) instanceof Constant zero
        && zero.value() instanceof Number number)) {
      return Optional.empty();
    }
    boolean isBox = !type.getKind().isPrimitive();
    return Optional.of(
        new Constant(
            Stream.<Number>of(-1, -1L, -1f, -1d)
                .filter(one -> !isBox || one.getClass().equals(number.getClass()))
                .findFirst()
                .orElseThrow()));
  }

  static Optional<Fallback> of(Member member, Types types, Mentions mentions) {
    TypeMirror type = member.result();
    return switch (type.getKind()) {
      case ARRAY -> emptyArray(member, types, mentions);
      case DECLARED ->
          Optional.ofNullable(BY_TYPE.get(key(type)))
              .or(() -> emptyCollection((DeclaredType) type));
      default -> Optional.ofNullable(BY_TYPE.get(key(type)));
    };
  }

  private static String key(TypeMirror type) {
    return type.getKind().isPrimitive() ? type.getKind().name() : Mirrors.name(type);
  }

  private static Optional<Fallback> emptyArray(Member member, Types types, Mentions mentions) {
    TypeMirror leaf = member.result();
    while (leaf.getKind() == TypeKind.ARRAY) {
      leaf = ((ArrayType) leaf).getComponentType();
    }
    if (leaf.getKind() == TypeKind.TYPEVAR) {
      // An array of the erasure would fail with a ClassCastException in the caller.
      List<? extends TypeMirror> parameters = member.type().getParameterTypes();
      return IntStream.range(0, parameters.size())
          .filter(i -> types.isSameType(parameters.get(i), member.result()))
          .<Fallback>mapToObj(Fallback.EmptyArrayLike::new)
          .findFirst();
    }
    if (leaf.getKind() == TypeKind.DECLARED && !types.isSameType(leaf, types.erasure(leaf))) {
      mentions.lint("rawtypes", "unchecked");
    }
    return Optional.of(new Fallback.EmptyArray(TypeName.get(types.erasure(member.result()))));
  }

  /** A collection class of the JDK, or one that has {@code of()}, as immutable ones do. */
  private static Optional<Fallback> emptyCollection(DeclaredType type) {
    TypeElement element = Mirrors.element(type);
    if (!Mirrors.inherits(element, Collection.class) && !Mirrors.inherits(element, Map.class)) {
      return Optional.empty();
    }
    ClassName name = ClassName.get(element);
    String ofEnum = BY_ENUM_CLASS.get(name.canonicalName());
    if (ofEnum != null) {
      return type.getTypeArguments().stream()
          .limit(1)
          .filter(key -> key.getKind() == TypeKind.DECLARED)
          .<Fallback>map(
              key -> new Empty(ofEnum, List.of(name, ClassName.get(Mirrors.element(key)))))
          .findFirst();
    }
    for (Element enclosed : element.getEnclosedElements()) {
      if (enclosed instanceof ExecutableElement maker
          && Mirrors.has(maker, Modifier.PUBLIC)
          && maker.getParameters().isEmpty()
          && maker.getThrownTypes().isEmpty()) {
        if (maker.getKind() == ElementKind.CONSTRUCTOR
            && !Mirrors.has(element, Modifier.ABSTRACT)
            && name.packageName().startsWith("java.util")) {
          return Optional.of(
              new Empty(element.getTypeParameters().isEmpty() ? "new $T()" : "new $T<>()", name));
        }
        if (maker.getSimpleName().contentEquals("of")
            && Mirrors.has(maker, Modifier.STATIC)
            && maker.getTypeParameters().size() == element.getTypeParameters().size()
            && Mirrors.name(maker.getReturnType()).equals(Mirrors.name(element))) {
          return Optional.of(new Empty("$T.of()", name));
        }
      }
    }
    return Optional.empty();
  }
}
