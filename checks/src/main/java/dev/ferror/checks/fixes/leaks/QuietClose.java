package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.leaks.NoSafeFix.present;
import static dev.ferror.checks.fixes.leaks.NoSafeFix.require;

import com.google.common.collect.Lists;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.Types;
import dev.ferror.checks.fixes.edit.CheckedExceptions;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Closes a variable the way that its code already does, where that keeps a failure quiet. */
final class QuietClose {
  private QuietClose() {}

  /** The last statement that closes just this variable quietly, if it can be copied elsewhere. */
  static @Nullable StatementTree of(VarSymbol variable, Site site) {
    for (Tree mention : Lists.reverse(site.mentions(variable))) {
      StatementTree found = null;
      for (Tree around : site.ancestors(mention)) {
        if (around instanceof StatementTree statement && !(around instanceof BlockTree)) {
          Closer closer = Closer.of(statement, site);
          if (closer == null || !closer.alwaysCloses(variable)) {
            break;
          }
          found = closer.quiet() && isPortable(statement, variable, site) ? statement : null;
        }
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** It must need no other local of the body, and declare no name that is used elsewhere. */
  private static boolean isPortable(StatementTree statement, VarSymbol variable, Site site) {
    return !Nodes.any(
        statement,
        tree -> {
          Symbol symbol = Nodes.symbol(tree);
          VariableTree local = symbol == null ? null : site.declaration(symbol);
          return local != null && !variable.equals(symbol) && !site.contains(statement, local);
        });
  }

  /** The code that closes a variable before or after a statement. */
  static Lines orPlain(
      VarSymbol variable, boolean mayBeNull, StatementTree place, Site site, Rewrite rewrite) {
    String name = variable.name.toString();
    StatementTree quiet = of(variable, site);
    if (quiet == null) {
      return Closing.compilesAt(place, variable.type, site)
          ? Closing.plain(name, mayBeNull)
          : Closing.ifSet(name, mayBeNull, ignoringFailure(variable, place, site, rewrite));
    }
    requireFits(quiet, place, site);
    boolean takesNull =
        Nodes.any(
            quiet,
            tree ->
                tree instanceof IfTree
                    || Call.is(
                        tree,
                        call -> !call.arguments().isEmpty() && call.name().contains("Quiet")));
    return Closing.ifSet(name, mayBeNull && !takesNull, rewrite.copy(quiet));
  }

  /** Where the exception has nowhere to go. Only an input loses nothing when its close fails. */
  private static Lines ignoringFailure(
      VarSymbol variable, StatementTree place, Site site, Rewrite rewrite) {
    require(
        site.program.isA(variable.type, "java.io.InputStream")
            || site.program.isA(variable.type, "java.io.Reader"));
    String type = rewrite.typeName(site.program.typeNamed("java.io.IOException"));
    return Lines.of("try")
        .block(Closing.plain(variable.name.toString(), false))
        .add(Lines.clause("catch (" + type + " " + site.freshName(place, "ignored") + ")"))
        .block(Lines.of("// It was only read from, so nothing is lost."));
  }

  private static void requireFits(StatementTree quiet, StatementTree place, Site site) {
    Set<String> declared = new HashSet<>();
    Nodes.assignedIn(quiet).forEach(local -> declared.add(local.name.toString()));
    for (Tree around : site.ancestors(place)) {
      List<? extends Tree> inScope = List.of();
      if (around instanceof BlockTree block) {
        inScope = block.getStatements();
      } else if (around instanceof CatchTree handler) {
        inScope = List.of(handler.getParameter());
      }
      require(
          inScope.stream()
              .noneMatch(
                  t -> t instanceof VariableTree v && declared.contains(v.getName().toString())));
    }
    for (Call call : site.body.calls()) {
      if (site.contains(quiet, call.tree()) && !isCaughtIn(quiet, call, site)) {
        require(CheckedExceptions.mayThrow(site.path(place), call.exceptions(), site.state));
      }
    }
  }

  private static boolean isCaughtIn(StatementTree quiet, Call call, Site site) {
    Types types = site.program.types();
    List<Type> caught = new ArrayList<>();
    for (Tree around : site.ancestors(call.tree())) {
      if (around instanceof TryTree attempt
          && site.contains(quiet, attempt)
          && site.contains(attempt.getBlock(), call.tree())) {
        attempt.getCatches().forEach(c -> caught.add(present(Nodes.type(c.getParameter()))));
      }
    }
    return call.exceptions().stream()
        .allMatch(thrown -> caught.stream().anyMatch(type -> types.isSubtype(thrown, type)));
  }
}
