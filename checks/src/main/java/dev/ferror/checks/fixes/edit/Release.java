package dev.ferror.checks.fixes.edit;

import com.google.errorprone.VisitorState;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Source;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import org.jspecify.annotations.Nullable;

/** What the Java release that the user compiles for offers. */
public final class Release {
  private final VisitorState state;

  public Release(VisitorState state) {
    this.state = state;
  }

  /** Whether the language of this Java version may be used, such as 9 for {@code try (name)}. */
  public boolean isAtLeast(int version) {
    String name = Source.instance(state.context).name;
    return Integer.parseInt(name.substring(name.indexOf('.') + 1)) >= version;
  }

  /**
   * Whether a type has a public method that came with a Java version. Both are asked: {@code
   * -source 8} shows a newer library than the code will run on, and Android an older one.
   */
  public boolean offers(int since, @Nullable Type type, String method, int parameters) {
    if (type == null || !isAtLeast(since)) {
      return false;
    }
    for (Type supertype : state.getTypes().closure(type)) {
      if (supertype.tsym instanceof ClassSymbol owner) {
        for (Symbol member : owner.members().getSymbolsByName(state.getName(method))) {
          if (member instanceof MethodSymbol found
              && (found.flags() & Flags.PUBLIC) != 0
              && found.getParameters().size() == parameters) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
