package dev.ferror.checks.loops;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Annotations;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.streams.ReadKind;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
      return declared(program, declared.strip(), call, method);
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

  private static Value declared(Program program, String text, Call call, MethodSymbol method) {
    VarSymbol named = constantNamed(program, text, method);
    Object constant = named == null ? number(text) : named.getConstValue();
    if ((constant instanceof Integer || constant instanceof Long)
        && !Nodes.hasTag(call.resultType(), TypeTag.FLOAT)
        && !Nodes.hasTag(call.resultType(), TypeTag.DOUBLE)) {
      return Value.constant(((Number) constant).longValue());
    }
    return switch (text) {
      case "true" -> Value.TRUE;
      case "false" -> Value.FALSE;
      case "null" -> Value.NULL;
      case "\"\"" -> KnownAnswers.EMPTY;
      default -> Value.unknown(call.resultType());
    };
  }

  /** Looks in the wrapped type, which is what the wrapper's {@code wrap} takes. */
  private static @Nullable VarSymbol constantNamed(
      Program program, String name, MethodSymbol method) {
    for (Symbol member : method.owner.members().getSymbols(s -> s.name.contentEquals("wrap"))) {
      if (member instanceof MethodSymbol wrap && !wrap.getParameters().isEmpty()) {
        for (Type type : program.types().closure(wrap.getParameters().get(0).type)) {
          for (Symbol field : type.tsym.members().getSymbols(s -> s.name.contentEquals(name))) {
            if (field instanceof VarSymbol constant) {
              return constant;
            }
          }
        }
      }
    }
    return null;
  }

  private static @Nullable Object number(String literal) {
    if (literal.length() == 3 && literal.charAt(0) == '\'') {
      return (int) literal.charAt(1);
    }
    boolean isLong = literal.endsWith("L") || literal.endsWith("l");
    try {
      long number = Long.decode(literal.replaceAll("_|[lL]$", ""));
      // 0xFFFFFFFF is the int -1.
      return isLong ? number : (int) number;
    } catch (NumberFormatException other) {
      return null;
    }
  }
}
