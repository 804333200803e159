package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.leaks.NoSafeFix.require;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.code.Types;
import dev.ferror.checks.fixes.edit.CheckedExceptions;
import dev.ferror.checks.program.Program;
import java.util.Comparator;
import java.util.List;

/** Writes the code that closes a variable, and tells where that is allowed. */
final class Closing {
  private Closing() {}

  static Lines plain(String name, boolean mayBeNull) {
    return ifSet(name, mayBeNull, Lines.of(name + ".close();"));
  }

  static Lines ifSet(String name, boolean mayBeNull, Lines close) {
    return mayBeNull ? Lines.of("if (" + name + " != null)").block(close) : close;
  }

  /** A catch clause that closes a variable and lets the first exception go on. */
  static Lines onFailure(String name, Type type, boolean mayBeNull, Tree at, Mending mending) {
    Site site = mending.site();
    String throwable = mending.rewrite().typeName(site.program.symbols().throwableType);
    String failure = site.freshName(at, "failure", "thrown");
    Lines close = plain(name, false);
    List<Type> exceptions = exceptions(type, site);
    if (!exceptions.isEmpty()) {
      String second = site.freshName(at, "closeFailure");
      String caught =
          exceptions.size() == 1 ? mending.rewrite().typeName(exceptions.get(0)) : throwable;
      close =
          Lines.of("try")
              .block(close)
              .add(Lines.clause("catch (" + caught + " " + second + ")"))
              .block(Lines.of(failure + ".addSuppressed(" + second + ");"));
    }
    return Lines.clause("catch (" + throwable + " " + failure + ")")
        .block(ifSet(name, mayBeNull, close).line("throw " + failure + ";"));
  }

  /** What {@code close()} declares. Where a type inherits several, this may be too much. */
  static List<Type> exceptions(Type type, Site site) {
    require(site.program.isCloseable(type));
    Types types = site.program.types();
    for (Type supertype : classesFirst(types.closure(type))) {
      for (Symbol member :
          supertype.tsym.members().getSymbolsByName(supertype.tsym.name.table.names.close)) {
        if (member instanceof MethodSymbol method && method.getParameters().isEmpty()) {
          return types.memberType(type, method).getThrownTypes();
        }
      }
    }
    throw new NoSafeFix();
  }

  private static List<Type> classesFirst(List<Type> supertypes) {
    return supertypes.stream()
        .filter(supertype -> supertype.hasTag(TypeTag.CLASS))
        .sorted(Comparator.comparing(Type::isInterface))
        .toList();
  }

  /** Whether what {@code close()} throws is caught or declared around a tree. */
  static boolean compilesAt(Tree place, Type type, Site site) {
    return CheckedExceptions.mayThrow(site.path(place), exceptions(type, site), site.state);
  }

  /** Whether a second close is harmless, which {@code AutoCloseable} alone does not promise. */
  static boolean isRepeatable(Type type, Site site) {
    return site.program.isA(type, "java.io.Closeable")
        || (Program.isInJdk(type.tsym) && !type.tsym.name.contentEquals("AutoCloseable"));
  }
}
