package dev.ferror.checks.fixes.edit;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.common.collect.Iterables;
import com.google.errorprone.VisitorState;
import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Scope;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.util.Name;
import dev.ferror.checks.flow.Nodes;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;

/** Spells the names of classes in a fix. */
public final class TypeNames {
  private TypeNames() {}

  /**
   * The simple name of a top-level class, with an import added to the fix if it needs one. Where
   * that name means something else in the file, the qualified name.
   */
  public static String of(String qualified, SuggestedFix.Builder fix, VisitorState state) {
    JCTree.JCCompilationUnit file = (JCTree.JCCompilationUnit) state.getPath().getCompilationUnit();
    Name simple = state.getName(qualified.substring(qualified.lastIndexOf('.') + 1));
    Predicate<Symbol> isOther = symbol -> !symbol.getQualifiedName().contentEquals(qualified);
    if (Nodes.any(file, tree -> introduces(tree, simple, isOther, state))) {
      return qualified;
    }
    // In the order in which they shadow each other.
    for (Scope scope :
        List.of(file.namedImportScope, file.packge.members(), file.starImportScope)) {
      Iterable<Symbol> found = scope.getSymbolsByName(simple);
      if (!Iterables.isEmpty(found)) {
        return Iterables.any(found, isOther::test) ? qualified : simple.toString();
      }
    }
    fix.addImport(qualified);
    return simple.toString();
  }

  /** Whether a tree declares or inherits something else of this name. */
  private static boolean introduces(
      Tree tree, Name name, Predicate<Symbol> isOther, VisitorState state) {
    if (tree instanceof TypeParameterTree parameter) {
      return parameter.getName().equals(name);
    }
    if (tree instanceof VariableTree variable) {
      return variable.getName().equals(name);
    }
    if (!(tree instanceof ClassTree) || !(Nodes.symbol(tree) instanceof ClassSymbol type)) {
      return false;
    }
    return (type.name.equals(name) && isOther.test(type))
        || state.getTypes().closure(type.type).stream()
            .anyMatch(supertype -> supertype.tsym.members().findFirst(name) != null);
  }

  /** Spells a type for a new declaration, or gives up if Java has no way to. */
  public static String of(Type type, SuggestedFix.Builder fix, VisitorState state) {
    if (type.isPrimitive()) {
      return type.tsym.name.toString();
    }
    if (type instanceof Type.ArrayType array) {
      return of(array.elemtype, fix, state) + "[]";
    }
    if (type instanceof Type.CapturedType captured) {
      return of(captured.wildcard, fix, state);
    }
    if (type instanceof Type.WildcardType wildcard) {
      return wildcard.isUnbound()
          ? "?"
          : (wildcard.isSuperBound() ? "? super " : "? extends ") + of(wildcard.type, fix, state);
    }
    if (type.hasTag(TypeTag.TYPEVAR)) {
      return type.tsym.name.toString();
    }
    require(type.hasTag(TypeTag.CLASS) && !type.isCompound());
    require(!type.getEnclosingType().isParameterized());
    StringJoiner arguments = new StringJoiner(", ", "<", ">").setEmptyValue("");
    type.getTypeArguments().forEach(argument -> arguments.add(of(argument, fix, state)));
    return name(type.tsym, fix, state) + arguments;
  }

  /** The name of a class, which may be a nested one. */
  private static String name(Symbol type, SuggestedFix.Builder fix, VisitorState state) {
    require(!type.name.isEmpty() && isVisible(type, state));
    if (type.owner instanceof ClassSymbol outer) {
      return name(outer, fix, state) + "." + type.name;
    }
    return type.owner instanceof Symbol.PackageSymbol
        ? of(type.getQualifiedName().toString(), fix, state)
        : type.name.toString();
  }

  private static boolean isVisible(Symbol type, VisitorState state) {
    Symbol here = present(Nodes.symbol(state.findEnclosing(ClassTree.class)));
    if ((type.flags() & Flags.PRIVATE) != 0) {
      return type.outermostClass().equals(here.outermostClass());
    }
    return (type.flags() & Flags.PUBLIC) != 0 || type.packge().equals(here.packge());
  }
}
