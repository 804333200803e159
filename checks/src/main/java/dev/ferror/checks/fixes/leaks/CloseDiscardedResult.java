package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.leaks.NoSafeFix.present;
import static dev.ferror.checks.fixes.leaks.NoSafeFix.require;

import com.google.errorprone.util.Reachability;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Nodes;
import java.util.List;

/**
 * Closes a resource that is being returned when a finally block, or the close of another resource,
 * throws or jumps instead. A variable outside that try keeps hold of it.
 */
final class CloseDiscardedResult {
  private CloseDiscardedResult() {}

  static void apply(Mending mending) {
    Site site = mending.site();
    Opening opening = mending.opening();
    Usage usage = new Usage(opening.value(), site);
    List<TryTree> undoers = Handovers.undoersOfReturn(opening.statement(), site);
    require(!undoers.isEmpty());
    TryTree outermost = undoers.get(undoers.size() - 1);
    requireOnlyReturned(usage, outermost, mending);

    Type type =
        opening.variable() == null ? present(Nodes.type(opening.value())) : opening.variable().type;
    require(Closing.isRepeatable(type, site));
    String name = site.freshName(outermost, opening.variable() == null ? "result" : "pending");
    Rewrite rewrite = mending.rewrite();
    if (opening.variable() == null) {
      Extraction.requireRunsFirst(opening.value(), opening.statement(), site);
      String assignment = name + " = " + site.source.of(opening.value()) + ";";
      rewrite.prefix(opening.statement(), Lines.of(assignment).line());
      rewrite.replace(opening.value(), name);
    } else {
      rewrite.below(
          opening.statement(), new Lines().line(name + " = " + opening.variable().name + ";"));
    }
    for (TryTree attempt : undoers) {
      BlockTree finalizer = attempt.getFinallyBlock();
      for (Tree jump :
          finalizer == null ? List.<Tree>of() : Effects.jumpsOut(List.of(finalizer), site)) {
        require(
            Effects.leaves(jump, site.start(outermost), site)
                && Closing.compilesAt(jump, type, site));
        rewrite.prefix((StatementTree) jump, Closing.plain(name, true).line());
      }
    }
    Lines declaration = Lines.of(rewrite.typeName(type) + " " + name + " = null;").line();
    rewrite.wrap(
        outermost, outermost, declaration, Closing.onFailure(name, type, true, outermost, mending));
  }

  /** Once it is open, every path must try to return it, and every exception must get out. */
  private static void requireOnlyReturned(Usage usage, TryTree outermost, Mending mending) {
    Site site = mending.site();
    Region region = Region.of(mending.opening().statement(), site).covering(usage.mentions());
    Handovers handovers = new Handovers(usage, region);
    require(handovers.areAllReturns() && handovers.areOnlyJumpsOutOf(region));
    require(!Reachability.canCompleteNormally(region.last()));
    require(usage.holders.stream().allMatch(v -> region.contains(present(site.declaration(v)))));
    for (Tree around : site.ancestors(region.first())) {
      if (around instanceof TryTree attempt && site.contains(outermost, attempt)) {
        for (CatchTree handler : attempt.getCatches()) {
          require(!Reachability.canCompleteNormally(handler.getBlock()));
          require(Effects.jumpsOut(List.of(handler.getBlock()), site).isEmpty());
        }
      }
    }
  }
}
