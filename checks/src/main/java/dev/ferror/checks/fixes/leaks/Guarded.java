package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.leaks.NoSafeFix.require;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;

/** The variable through which new code closes a resource, and the statements that come after it. */
record Guarded(String name, Type type, boolean mayBeNull, Region after, Lines declaration) {
  /** Uses the opening's own variable if it keeps its value in the region, or else makes one. */
  static Guarded in(Region region, Mending mending) {
    Site site = mending.site();
    Opening opening = mending.opening();
    VarSymbol variable = opening.variable();
    boolean mayBeNull = Opening.mayBeNull(opening.value());
    Region after = region.startingAt(region.from() + 1);
    if (variable != null
        && site.program.isCloseable(variable.type)
        && after.statements().stream().noneMatch(s -> Nodes.assignedIn(s).contains(variable))) {
      Tree target =
          opening.statement() instanceof ExpressionStatementTree simple
              ? ((AssignmentTree) simple.getExpression()).getVariable()
              : null;
      String name = target == null ? variable.name.toString() : site.source.of(target);
      require(!(opening.statement() instanceof VariableTree v) || site.standsAlone(v));
      return new Guarded(name, variable.type, mayBeNull, after, new Lines());
    }
    Extraction extraction = Extraction.of(opening, site, mending.rewrite());
    Lines declaration = extraction.declaration().add(";").line();
    return new Guarded(extraction.name(), extraction.type(), mayBeNull, region, declaration);
  }

  /** Closes the resource if the statements throw. */
  void closeOnException(Mending mending) {
    require(!after.isEmpty() && Closing.isRepeatable(type, mending.site()));
    // A handler for everything is there already, so more of the same would not help.
    require(
        !(after.first() instanceof TryTree attempt
            && after.statements().size() == 1
            && attempt.getFinallyBlock() == null
            && attempt.getCatches().size() == 1
            && Nodes.any(
                attempt.getCatches().get(0),
                t -> Call.is(t, c -> c.name().equals("addSuppressed")))));
    wrap(new Lines(), Closing.onFailure(name, type, mayBeNull, after.first(), mending), mending);
  }

  void wrap(Lines before, Lines clauses, Mending mending) {
    declaration.add(before).add(Scoping.hoist(after, mending.rewrite()));
    mending.rewrite().wrap(after.first(), after.last(), declaration, clauses);
  }
}
