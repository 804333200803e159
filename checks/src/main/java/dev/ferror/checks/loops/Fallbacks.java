package dev.ferror.checks.loops;

import com.google.common.primitives.Longs;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Annotations;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.streams.ReadKind;

/** What the methods of a sticky wrapper give once it has failed. */
final class Fallbacks {
  private Fallbacks() {}

  static Value of(Program program, Call call, MethodSymbol method) {
    if (method.name.contentEquals("hasError")) {
      return Value.TRUE;
    }
    String declared = Annotations.fallback(method);
    if (declared != null) {
      return literal(declared.strip(), call);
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
    return isExact ? Value.constant(0) : Value.unknown(call.resultType());
  }

  private static Value literal(String text, Call call) {
    Long number = Longs.tryParse(text);
    if (number != null && Nodes.isIntegral(call.resultType())) {
      return Value.constant(number);
    }
    return switch (text) {
      case "true" -> Value.TRUE;
      case "false" -> Value.FALSE;
      default -> Value.unknown(call.resultType());
    };
  }
}
