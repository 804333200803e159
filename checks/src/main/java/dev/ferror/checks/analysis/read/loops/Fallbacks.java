package dev.ferror.checks.analysis.read.loops;

import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.DeclaredFallbacks;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Annotations;
import dev.ferror.checks.program.Program;
import java.util.Set;
import java.util.stream.Stream;

/** What the methods of a sticky wrapper give once it has failed. */
final class Fallbacks {
  private static final Set<String> EMPTY_TYPES =
      Set.of(
          "java.lang.String",
          "java.util.Optional",
          "java.util.OptionalInt",
          "java.util.OptionalLong",
          "java.util.Collection",
          "java.util.List",
          "java.util.Set",
          "java.util.Map",
          "java.util.Iterator");

  private Fallbacks() {}

  static Value of(Program program, Call call, MethodSymbol method) {
    if (method.name.contentEquals("hasError")) {
      return Value.TRUE;
    }
    String declared = Annotations.fallback(method);
    if (declared != null) {
      Value value = DeclaredFallbacks.of(program, declared.strip(), call, method);
      return value == null ? Value.unknown(call.resultType()) : value;
    }
    ReadKind kind = ReadKind.of(program, call);
    if (kind != null && kind.hasEofValue()) {
      return kind.atEnd(call.tree());
    }
    if (method.name.contentEquals("readLine")) {
      return ReadKind.LINE.atEnd(call.tree());
    }
    Type type = program.types().unboxedTypeOrType(method.getReturnType());
    boolean isExact = Nodes.isIntegral(type) || Nodes.hasTag(type, TypeTag.BOOLEAN);
    return isExact ? Value.constant(0) : ofReference(program, call, method);
  }

  private static Value ofReference(Program program, Call call, MethodSymbol method) {
    Type type = method.getReturnType();
    if (type.tsym != null && type.tsym.isEnum()) {
      return Value.NULL;
    }
    if (Stream.concat(method.getAnnotationMirrors().stream(), type.getAnnotationMirrors().stream())
        .anyMatch(annotation -> annotation.type.tsym.name.contentEquals("Nullable"))) {
      return Value.NULL;
    }
    // Some compilers hide a type's @Nullable in a compiled class.
    boolean seesAnnotations =
        program.sources().body(method) != null
            || method.packge().getQualifiedName().contentEquals("dev.ferror.io");
    boolean isEmpty =
        Nodes.hasTag(type, TypeTag.ARRAY)
            || (type.tsym != null && EMPTY_TYPES.contains(type.tsym.getQualifiedName().toString()));
    return seesAnnotations && isEmpty ? KnownAnswers.EMPTY : Value.unknown(call.resultType());
  }
}
