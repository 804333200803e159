package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.leaks.NoSafeFix.present;
import static dev.ferror.checks.fixes.leaks.NoSafeFix.require;

import com.google.common.collect.Iterables;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Nodes;
import java.util.Set;

/**
 * Mends {@code old = in; in = open(); work(); old.close();} by making sure that the close is
 * reached.
 */
final class CloseReplaced {
  private CloseReplaced() {}

  static void apply(Mending mending) {
    Site site = mending.site();
    Usage usage = new Usage(mending.opening().value(), site);
    VarSymbol current = present(mending.opening().variable());
    require(
        usage.handovers.isEmpty() && usage.holders.size() == 2 && usage.holders.contains(current));
    VarSymbol old = Iterables.getLast(usage.holders);
    VariableTree copy = present(site.declaration(old));
    require(
        current.equals(Nodes.variable(copy.getInitializer())) && site.assignments(old).isEmpty());
    Region copied = Region.of(copy, site);
    require(!copied.rest().isEmpty());
    StatementTree replacement = copied.rest().get(0);
    require(current.equals(Opening.target(replacement)));
    require(Opening.isOwned(present(Opening.storedBy(replacement)), Set.of(), site));

    Region used = copied.covering(site.mentions(old));
    Region work = used.startingAt(copied.to() + 1).endingAt(used.to() - 1);
    require(present(Closer.of(used.last(), site)).alwaysCloses(old) && mending.losesOnlyIn(work));
    CloseInFinally.nest(work, mending.rewrite());
  }
}
