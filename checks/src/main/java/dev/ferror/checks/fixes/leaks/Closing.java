package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.code.Types;
import dev.ferror.checks.fixes.edit.CheckedExceptions;
import dev.ferror.checks.fixes.edit.NoFix;
import dev.ferror.checks.fixes.edit.Release;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Tells where the close of a try-with-resources compiles, and where its failure goes. */
final class Closing {
  private static final List<String> NEVER_OF_A_CLOSE =
      List.of(
          "java.io.FileNotFoundException",
          "java.io.UnsupportedEncodingException",
          "java.net.MalformedURLException",
          "java.net.UnknownHostException",
          "java.nio.file.NoSuchFileException");

  /** The JDK's types that became AutoCloseable after they came, with the release that did it. */
  private static final Map<String, Integer> CLOSEABLE_SINCE =
      Map.of(
          "java.util.concurrent.ExecutorService", 19,
          "java.net.http.HttpClient", 21,
          "java.util.zip.Inflater", 25,
          "java.util.zip.Deflater", 25,
          "java.lang.Process", 26);

  private Closing() {}

  /** What {@code close()} declares. Where a type inherits several, this may be too much. */
  static List<Type> exceptions(Type type, LeakSite site) {
    require(site.program.isCloseable(type));
    Types types = site.program.types();
    List<Type> supertypes = new ArrayList<>(types.closure(type));
    supertypes.removeIf(supertype -> !supertype.hasTag(TypeTag.CLASS));
    supertypes.sort(Comparator.comparing(Type::isInterface));
    for (Type supertype : supertypes) {
      for (Symbol member :
          supertype.tsym.members().getSymbolsByName(supertype.tsym.name.table.names.close)) {
        if (member instanceof MethodSymbol method && method.getParameters().isEmpty()) {
          return types.memberType(type, method).getThrownTypes();
        }
      }
    }
    throw new NoFix();
  }

  /** With {@code -source} alone, javac shows the library of its own JDK and not the project's. */
  static boolean compilesAt(Tree place, Type type, LeakSite site) {
    int release = Release.of(site).version();
    return release >= 7
        && CLOSEABLE_SINCE.entrySet().stream()
            .noneMatch(
                since -> release < since.getValue() && site.program.isA(type, since.getKey()))
        && site.mayThrow(place, exceptions(type, site));
  }

  /** Only an input loses nothing when its close fails, or comes a little later. */
  static boolean isInput(Type type, LeakSite site) {
    return site.isAny(
        type,
        List.of(
            "java.io.InputStream", "java.io.Reader", "java.util.zip.ZipFile", "java.util.Scanner"));
  }

  /** As {@link #handlers}, without those for failures that only an open or a read has. */
  static List<CatchTree> handlersOfClose(Tree place, List<Type> exceptions, LeakSite site) {
    List<CatchTree> handlers = handlers(place, exceptions, site);
    handlers.removeIf(
        handler ->
            CheckedExceptions.caughtBy(handler).stream()
                .allMatch(caught -> site.isAny(caught, NEVER_OF_A_CLOSE)));
    return handlers;
  }

  /** The catch clauses that some of these exceptions may reach from a place, innermost first. */
  static List<CatchTree> handlers(Tree place, List<Type> exceptions, LeakSite site) {
    Types types = site.program.types();
    List<Type> left = new ArrayList<>(exceptions);
    List<CatchTree> handlers = new ArrayList<>();
    for (Tree around : site.ancestors(place)) {
      if (around instanceof TryTree attempt && site.end(place) <= site.end(attempt.getBlock())) {
        for (CatchTree handler : attempt.getCatches()) {
          for (Type caught : CheckedExceptions.caughtBy(handler)) {
            boolean takesPart = left.stream().anyMatch(thrown -> types.isSubtype(caught, thrown));
            if (left.removeIf(thrown -> types.isSubtype(thrown, caught)) || takesPart) {
              handlers.add(handler);
            }
          }
        }
      }
    }
    return handlers;
  }
}
