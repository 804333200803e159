package dev.ferror.checks.models;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.Enter;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.model.JavacElements;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.util.Context;
import dev.ferror.checks.host.Misconfiguration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds users' rules with a misspelt name. A type that is just absent may be another module's. */
final class IdleRules {
  private final JavacElements elements;
  private final Types types;
  private final Enter enter;

  IdleRules(Context context) {
    elements = JavacElements.instance(context);
    types = Types.instance(context);
    enter = Enter.instance(context);
  }

  List<Misconfiguration> among(List<Rule> rules) {
    List<Misconfiguration> found = new ArrayList<>();
    for (Rule rule : rules) {
      try {
        faultOf(rule)
            .ifPresent(
                fault -> found.add(new Misconfiguration(rule.file() + ":" + rule.line(), fault)));
      } catch (Symbol.CompletionFailure missingSupertype) {
        // The method may be declared there.
      }
    }
    return found;
  }

  private Optional<String> faultOf(Rule rule) {
    ClassSymbol type = elements.getTypeElement(rule.type());
    if (type == null) {
      return meantBy(rule.type())
          .map(
              meant ->
                  "no type is named '"
                      + rule.type()
                      + "'; write '"
                      + meant.getQualifiedName()
                      + "'");
    }
    if (rule.method().isEmpty()) {
      return Optional.empty();
    }
    boolean constructor = rule.method().equals("new");
    for (Type supertype : constructor ? List.of(type.type) : types.closure(type.type)) {
      if (declaresMatch(supertype.tsym, rule) || (!constructor && hasUnknownParent(supertype))) {
        return Optional.empty();
      }
    }
    String parameters =
        rule.parameters() == null ? "" : "(" + String.join(",", rule.parameters()) + ")";
    return Optional.of("'" + rule.method() + parameters + "' names no method of " + rule.type());
  }

  private boolean hasUnknownParent(Type type) {
    return types.directSupertypes(type).stream().anyMatch(Type::isErroneous);
  }

  private static boolean declaresMatch(TypeSymbol type, Rule rule) {
    for (Symbol member : type.members().getSymbols()) {
      if (member instanceof MethodSymbol method && rule.matches(method)) {
        return true;
      }
    }
    return false;
  }

  /** The class behind {@code a.Outer$Inner}, or behind a name without its package. */
  private Optional<ClassSymbol> meantBy(String name) {
    if (name.contains("$")) {
      return Optional.ofNullable(elements.getTypeElement(name.replace('$', '.')));
    }
    List<ClassSymbol> candidates = new ArrayList<>();
    for (Env<AttrContext> env : enter.getEnvs()) {
      if (env.tree instanceof JCTree.JCClassDecl declared
          && declared.sym != null
          && declared.sym.getQualifiedName().toString().endsWith("." + name)) {
        candidates.add(declared.sym);
      }
    }
    return candidates.stream()
        .min(Comparator.comparing(type -> type.getQualifiedName().toString()));
  }
}
