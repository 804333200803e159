package dev.ferror.checks.models;

import com.sun.tools.javac.code.Symbol.MethodSymbol;
import java.util.List;
import java.util.stream.Collectors;

/** Writes what {@link ModelParser} reads. */
public final class ModelText {
  /** The first line of a model file. */
  public static final String HEADER = ModelParser.HEADER + " " + ModelParser.VERSION;

  private ModelText() {}

  /** Such as {@code a.Pool#giveBack(Session) = closes:0}. */
  public static String line(MethodSymbol method, List<Claim> claims) {
    return method.owner.getQualifiedName()
        + "#"
        + pattern(method)
        + claims.stream().map(Claim::word).collect(Collectors.joining(" ", " = ", ""));
  }

  /** Names an overload, and any other whose parameters differ only in their packages. */
  public static String pattern(MethodSymbol method) {
    return Rule.nameOf(method)
        + method.type.getParameterTypes().stream()
            .map(Rule::simpleName)
            .collect(Collectors.joining(",", "(", ")"));
  }
}
