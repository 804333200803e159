package dev.ferror.checks.analysis.read;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import org.jspecify.annotations.Nullable;

/** Reads the text of a sticky wrapper's {@code @Fallback}. */
public final class DeclaredFallbacks {
  private DeclaredFallbacks() {}

  /** The value of the text, or null if it is an expression that cannot be worked out. */
  public static @Nullable Value of(Program program, String text, Call call, MethodSymbol method) {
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
      case "\"\"" -> Value.NON_NULL.tagged(NoData.EMPTY);
      default -> null;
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
