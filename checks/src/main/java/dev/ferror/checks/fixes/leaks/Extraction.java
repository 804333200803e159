package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.common.base.CaseFormat;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.fixes.edit.NewCode;
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.HashSet;
import java.util.Set;

/** Moves an opening out of its statement, into a new variable that is declared just before. */
record Extraction(String name, Type type, NewCode declaration) {
  /** The caller puts the declaration, which has no semicolon, in its place. */
  static Extraction of(Opening opening, LeakSite site, Rewrite rewrite) {
    ExpressionTree value = opening.value();
    requireRunsFirst(value, opening.statement(), site);
    Type type = present(Nodes.type(value));
    require(!(type instanceof Type.CapturedType) && site.program.isCloseable(type));
    String name = name(opening, site);
    rewrite.extract(value, name);
    String text = rewrite.typeName(type) + " " + name + " = " + site.source.of(value);
    String joined = site.source.onOneLine(text, opening.statement());
    return new Extraction(name, type, NewCode.of(joined == null ? text : joined));
  }

  static String name(Opening opening, LeakSite site) {
    return site.freshName(opening.value(), wishes(opening, site));
  }

  /** Nothing that the statement does before the opening may notice that it now comes after. */
  static void requireRunsFirst(ExpressionTree value, StatementTree statement, LeakSite site) {
    require(site.alwaysEvaluates(statement, value));
    require(!Nodes.any(value, part -> Nodes.assignmentTarget(part) != null));
    require(!(site.parent(value) instanceof ExpressionStatementTree));
    if (statement instanceof VariableTree declaration) {
      require(site.parent(statement) instanceof TryTree || site.standsAlone(declaration));
    }
    Set<VarSymbol> changed = new HashSet<>();
    site.callsIn(value)
        .forEach(call -> changed.addAll(site.program.sources().fieldsAssignedBy(call.method())));
    require(
        !Nodes.any(
            statement,
            part ->
                Call.is(part, Call::isConstructorChain)
                    ? site.contains(part, value)
                    : part instanceof ExpressionTree
                        && site.source.isWritten(part)
                        && site.end(part) <= site.start(value)
                        && (!Effects.isInert(part, site)
                            || changed.contains(Nodes.variable(part)))));
  }

  private static String[] wishes(Opening opening, LeakSite site) {
    Type type = present(Nodes.type(opening.value()));
    String kind = type.tsym.name.toString().replaceFirst("(?<=.)Impl$", "");
    String word;
    if (site.program.isA(type, "java.io.InputStream")) {
      word = "In";
    } else if (site.program.isA(type, "java.io.OutputStream")) {
      word = "Out";
    } else if (kind.endsWith("Stream")) {
      word = opening.open().name().equals("lines") ? "Lines" : "Paths";
    } else {
      word = kind.equals("ResultSet") ? kind : kind.replaceFirst(".*(?=[A-Z][a-z])", "");
    }
    String qualified =
        kind.matches("(File|Buffered).+") && !word.equals("File")
            ? lowerFirst(kind.replaceFirst("(?<=.)[A-Z].*", "")) + word
            : null;
    boolean getsWrapped =
        site.parent(opening.value()) instanceof NewClassTree outer && site.isCloseable(outer);
    return getsWrapped || opening.variable() != null
        ? new String[] {qualified == null ? "raw" + word : qualified, "inner" + word}
        : new String[] {lowerFirst(word), qualified == null ? lowerFirst(kind) : qualified};
  }

  private static String lowerFirst(String name) {
    return CaseFormat.UPPER_CAMEL.to(CaseFormat.LOWER_CAMEL, name);
  }
}
