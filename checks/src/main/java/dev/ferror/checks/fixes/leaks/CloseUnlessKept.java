package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.leaks.NoSafeFix.present;
import static dev.ferror.checks.fixes.leaks.NoSafeFix.require;

import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import dev.ferror.checks.flow.Nodes;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Notes each hand-over in a flag, and closes the resource in a finally block if none was reached.
 */
final class CloseUnlessKept {
  private final Site site;
  private final Rewrite rewrite;
  private final Usage usage;
  private final Handovers handovers;
  private final Region region;

  private CloseUnlessKept(Mending mending) {
    site = mending.site();
    rewrite = mending.rewrite();
    usage = new Usage(mending.opening().value(), site);
    Region used = Region.of(mending.opening().statement(), site).covering(usage.mentions());
    handovers = new Handovers(usage, used);
    require(used.isLastUse(usage) && handovers.areFinal(used));
    region = Scoping.settle(handovers.firstStretchOf(used));
  }

  static void apply(Mending mending) {
    new CloseUnlessKept(mending).guard(mending);
  }

  private void guard(Mending mending) {
    Guarded guarded = Guarded.in(region, mending);
    require(Closing.compilesAt(region.first(), guarded.type(), site));
    require(Closing.isRepeatable(guarded.type(), site));
    require(!region.strandsAnother(Set.of(mending.opening().open().tree())));
    List<StatementTree> statements =
        handovers.statements().stream().filter(guarded.after()::contains).toList();
    require(!statements.stream().allMatch(this::isFlagged));
    String wish = handovers.areAllReturns() ? "returned" : "kept";
    String flag = site.freshName(region.first(), wish, "handedOver");
    for (StatementTree statement : statements) {
      note(statement, flag + " = true;");
    }
    String test = "!" + flag + (guarded.mayBeNull() ? " && " + guarded.name() + " != null" : "");
    Lines close = Lines.of("if (" + test + ")").block(Closing.plain(guarded.name(), false));
    guarded.wrap(
        Lines.of("boolean " + flag + " = false;").line(),
        Lines.clause("finally").block(close),
        mending);
  }

  /**
   * A flag that is set right at the hand-over, and read by the last finally, cannot be bettered.
   */
  private boolean isFlagged(StatementTree handover) {
    Region here = Region.of(handover, site);
    return region.last() instanceof TryTree attempt
        && attempt.getFinallyBlock() != null
        && region.startingAt(region.from() + 1).endingAt(region.to() - 1).statements().stream()
            .allMatch(s -> s instanceof VariableTree && !site.mayFail(s))
        && here
            .block()
            .subList(Math.max(0, here.from() - 1), Math.min(here.block().size(), here.to() + 1))
            .stream()
            .anyMatch(
                set ->
                    Opening.storedBy(set) instanceof LiteralTree literal
                        && Objects.equals(literal.getValue(), true)
                        && Nodes.namedIn(attempt.getFinallyBlock()).contains(Opening.target(set)));
  }

  private void note(StatementTree statement, String set) {
    boolean failsFirst = handovers.failsFirst(statement);
    if (statement instanceof ReturnTree exit) {
      noteReturn(exit, set, failsFirst);
    } else if (site.mayFail(statement) && !failsFirst) {
      rewrite.prefix(statement, Lines.of(set).line());
    } else {
      rewrite.below(statement, new Lines().line(set));
    }
  }

  private void noteReturn(ReturnTree exit, String set, boolean failsFirst) {
    for (TryTree attempt : Handovers.undoersOfReturn(exit, site)) {
      // The code's own close on failure does not run on this path, or it would return a closed one.
      Closer closer = Closer.of(attempt.getFinallyBlock(), site);
      require(
          !site.mayFailToClose(attempt)
              && closer != null
              && usage.holders.containsAll(closer.closed()));
    }
    if (!failsFirst) {
      rewrite.prefix(exit, Lines.of(set).line());
      return;
    }
    String type = rewrite.typeName(present(site.body.resultType()));
    String result = site.freshName(exit, "result", "wrapper");
    rewrite.prefix(exit, Lines.of(type + " " + result + " ="));
    rewrite.replace(site.start(exit), site.start(exit) + "return".length(), new Lines(), exit);
    rewrite.below(exit, new Lines().line(set).line("return " + result + ";"));
  }
}
