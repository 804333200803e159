package dev.ferror.checks.fixes.edit;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Source;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.util.Options;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.Map;

/**
 * The Java release that a fix must compile for. Where the build does not state one, it is the
 * oldest that the file shows itself to need.
 */
public record Release(int version) {
  /** The oldest that a JDK which runs Ferror compiles for. */
  private static final int OLDEST = 7;

  /** The command's {@code -XD} option for a release that it has javac read as a newer one. */
  private static final String OLDER = "ferror.release";

  private static final Map<String, Integer> SYNTAX =
      Map.of("SWITCH_EXPRESSION", 14, "BINDING_PATTERN", 16, "RECORD", 16);

  /** Much-used methods of the JDK that show a release that matters to some fix. */
  private static final Map<String, Integer> LIBRARY =
      Map.ofEntries(
          Map.entry("List.of", 9),
          Map.entry("Set.of", 9),
          Map.entry("Map.of", 9),
          Map.entry("InputStream.readAllBytes", 9),
          Map.entry("InputStream.readNBytes", 9),
          Map.entry("InputStream.transferTo", 9),
          Map.entry("Path.of", 11),
          Map.entry("Files.readString", 11),
          Map.entry("Files.writeString", 11),
          Map.entry("String.isBlank", 11),
          Map.entry("InputStream.skipNBytes", 12),
          Map.entry("String.formatted", 15),
          Map.entry("Stream.toList", 16));

  public static Release of(BodyText site) {
    VisitorState state = site.state;
    String older = Options.instance(state.context).get(OLDER);
    if (older != null && older.matches("\\d")) {
      return new Release(Integer.parseInt(older));
    }
    // javac turns --release into -source.
    if (Options.instance(state.context).isSet(com.sun.tools.javac.main.Option.SOURCE)
        && !site.program.options().isSet("ReleaseUnknown")) {
      String name = Source.instance(state.context).name;
      return new Release(Integer.parseInt(name.substring(name.indexOf('.') + 1)));
    }
    return PerTree.get(
        Release.class, state.getPath().getCompilationUnit(), state, Release::shownBy);
  }

  private static Release shownBy(Tree file) {
    int[] newest = {OLDEST};
    Nodes.forEach(file, tree -> newest[0] = Math.max(newest[0], neededBy(tree)));
    return new Release(newest[0]);
  }

  private static int neededBy(Tree tree) {
    if (Nodes.symbol(tree) instanceof MethodSymbol method && Program.isInJdk(method)) {
      return LIBRARY.getOrDefault(method.owner.name + "." + method.name, OLDEST);
    }
    return tree instanceof JCTree.JCVariableDecl local && local.declaredUsingVar()
        ? 10
        : SYNTAX.getOrDefault(tree.getKind().name(), OLDEST);
  }

  /**
   * Whether InputStream has a method that came with a Java version. The library is asked too:
   * Android's is older than its language.
   */
  public static boolean hasStreamMethod(String name, int since, BodyText site) {
    Symbol stream = site.program.typeNamed("java.io.InputStream").tsym;
    return of(site).version >= since
        && stream.members().findFirst(site.state.getName(name)) != null;
  }
}
