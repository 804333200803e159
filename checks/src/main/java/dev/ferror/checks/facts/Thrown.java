package dev.ferror.checks.facts;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An exception that can leave a call or a body.
 *
 * @param depth how many calls lie between here and its {@code throw}
 */
public record Thrown(TypeSymbol type, Cause cause, int depth) {
  /** Handlers of these are written because the compiler insists, and are seldom run. */
  private static final List<String> FORMALITIES =
      List.of(
          "java.io.UnsupportedEncodingException",
          "java.lang.CloneNotSupportedException",
          "java.lang.InterruptedException",
          "java.lang.ReflectiveOperationException",
          "java.security.NoSuchAlgorithmException",
          "javax.crypto.NoSuchPaddingException",
          "javax.xml.parsers.ParserConfigurationException");

  enum Cause {
    /** It is checked, or named in a {@code throws} clause. */
    DECLARED,
    /** It is unchecked, and thrown in the handler of a checked one. */
    TRANSLATED,
    /** It is unchecked, and tells of something other than a mistake in the program. */
    BAD_DATA
  }

  private static final Set<String> MISTAKES =
      Set.of(
          "java.lang.IllegalArgumentException",
          "java.lang.IllegalStateException",
          "java.lang.NullPointerException",
          "java.lang.UnsupportedOperationException",
          "java.lang.IndexOutOfBoundsException",
          "java.lang.ArrayIndexOutOfBoundsException",
          "java.lang.ClassCastException",
          "java.lang.SecurityException",
          "java.util.ConcurrentModificationException",
          "java.util.NoSuchElementException");

  boolean mayBeA(Type other, Program program) {
    Type own = program.types().erasure(type.type);
    return program.types().isSubtype(own, other) || program.types().isSubtype(other, own);
  }

  public static boolean isChecked(Type type, Program program) {
    return !program.isA(type, "java.lang.RuntimeException")
        && !program.isA(type, "java.lang.Error");
  }

  /** Whether an exception is of a kind that guards against misuse, and not against input. */
  public static boolean isMistake(Type type, Program program) {
    return MISTAKES.contains(type.tsym.getQualifiedName().toString())
        || program.isA(type, "java.lang.Error");
  }

  public static boolean isFormality(Type type, Program program) {
    return program.isAnyOf(type, FORMALITIES);
  }

  /** The types that a handler names. */
  public static List<Type> caughtBy(CatchTree handler) {
    Tree declared = handler.getParameter().getType();
    List<Type> types = new ArrayList<>();
    for (Tree one :
        declared instanceof UnionTypeTree union ? union.getTypeAlternatives() : List.of(declared)) {
      Optional.ofNullable(Nodes.type(one)).ifPresent(types::add);
    }
    return types;
  }

  /** Whether a handler takes every IOException, and not just a missing file or the end of input. */
  public static boolean catchesAnyIoFailure(CatchTree handler, Program program) {
    Type failure = program.typeNamed("java.io.IOException");
    return caughtBy(handler).stream()
        .anyMatch(type -> !Nodes.isErroneous(type) && program.types().isSubtype(failure, type));
  }
}
