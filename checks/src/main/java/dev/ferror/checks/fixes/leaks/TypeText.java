package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.leaks.NoSafeFix.present;
import static dev.ferror.checks.fixes.leaks.NoSafeFix.require;

import com.google.errorprone.VisitorState;
import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.ClassTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.fixes.edit.TypeNames;
import dev.ferror.checks.flow.Nodes;
import java.util.StringJoiner;

/** Spells a type for a new declaration, or gives up if Java has no way to. */
final class TypeText {
  private TypeText() {}

  static String of(Type type, SuggestedFix.Builder fix, VisitorState state) {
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

  private static String name(Symbol type, SuggestedFix.Builder fix, VisitorState state) {
    require(!type.name.isEmpty() && isVisible(type, state));
    if (type.owner instanceof ClassSymbol outer) {
      return name(outer, fix, state) + "." + type.name;
    }
    return type.owner instanceof Symbol.PackageSymbol
        ? TypeNames.of(type.getQualifiedName().toString(), fix, state)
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
