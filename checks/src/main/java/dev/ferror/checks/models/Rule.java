package dev.ferror.checks.models;

import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.code.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one line says of one method pattern.
 *
 * @param method a name, a prefix ending in {@code *}, or {@code new}; empty for the type itself
 * @param parameters simple names of the erased parameter types, or null for every overload
 */
record Rule(
    String type,
    String method,
    @Nullable List<String> parameters,
    List<Claim> claims,
    String file,
    int line) {
  /** Whether the arguments of a call suit a line's parameters. */
  enum Fit {
    YES,
    MAYBE,
    NO
  }

  boolean isNamed(String name) {
    return (method.endsWith("*") && !name.equals("new"))
        ? name.regionMatches(0, method, 0, method.length() - 1)
        : method.equals(name);
  }

  boolean matches(MethodSymbol symbol) {
    if (!isNamed(nameOf(symbol))) {
      return false;
    }
    List<String> fixed = fixedParameters();
    List<Type> actual = symbol.type.getParameterTypes();
    for (int i = 0; i < fixed.size() && i < actual.size(); i++) {
      if (!fixed.get(i).equals(simpleName(actual.get(i)))) {
        return false;
      }
    }
    return takes(actual.size());
  }

  /** Matches by a call's arguments, where the method itself is not at hand. */
  Fit fit(List<@Nullable Type> arguments, Types types) {
    if (!takes(arguments.size())) {
      return Fit.NO;
    }
    List<String> fixed = fixedParameters();
    Fit fit = Fit.YES;
    for (int i = 0; i < fixed.size(); i++) {
      Type given = arguments.get(i);
      String wanted = fixed.get(i);
      if (given == null || given.hasTag(TypeTag.BOT) || given.isErroneous()) {
        fit =
            given != null && given.tsym != null && given.tsym.name.contentEquals(wanted)
                ? fit
                : Fit.MAYBE;
      } else if (given.hasTag(TypeTag.CLASS)
          ? types.closure(given).stream().map(Rule::simpleName).noneMatch(wanted::equals)
          : !simpleName(given).equals(wanted)) {
        return Fit.NO;
      }
    }
    return fit;
  }

  private List<String> fixedParameters() {
    return parameters == null
        ? List.of()
        : parameters.contains("..") ? parameters.subList(0, parameters.size() - 1) : parameters;
  }

  private boolean takes(int count) {
    return parameters == null
        || (parameters.contains("..")
            ? count >= parameters.size() - 1
            : count == parameters.size());
  }

  static String nameOf(MethodSymbol method) {
    return method.isConstructor() ? "new" : method.name.toString();
  }

  static String simpleName(Type type) {
    if (type instanceof Type.ArrayType array) {
      return simpleName(array.elemtype) + "[]";
    }
    return type.hasTag(TypeTag.TYPEVAR)
        ? simpleName(type.getUpperBound())
        : type.tsym.name.toString();
  }
}
