package dev.ferror.checks.fixes.leaks;

import com.google.common.collect.Comparators;
import com.google.common.collect.Sets;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.resource.Fate;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A statement that does nothing but release variables.
 *
 * @param conditional whether more than a test for null decides if it does
 */
record Closer(Set<VarSymbol> closed, Kind kind, boolean conditional, boolean takesNull) {
  /** Of several, the last holds for them all. */
  enum Kind {
    /** Only calls of {@code close()}, which a try-with-resources can make instead. */
    DIRECT,
    /** A helper that only closes, or a compressor's {@code end()}. */
    PLAIN,
    /** A plain close that keeps its failure to itself. */
    QUIET,
    /** Such as {@code shutdown()} or {@code pool.returnObject(connection)}. */
    OTHER
  }

  private static final Pattern RELEASES =
      Pattern.compile("(?i).*(close|release|return|shutdown|dispose|disconnect|invalidate).*");

  /** Null if the statement does anything else. */
  static @Nullable Closer of(@Nullable StatementTree statement, LeakSite site) {
    if (statement instanceof ExpressionStatementTree simple) {
      Call call = Call.at(simple.getExpression());
      return call == null || call.isNew() ? null : ofCall(call, site);
    }
    if (statement instanceof BlockTree block) {
      return ofAll(block.getStatements(), site);
    }
    if (statement instanceof IfTree test && Effects.isInert(test.getCondition(), site)) {
      Closer all = ofAll(Arrays.asList(test.getThenStatement(), test.getElseStatement()), site);
      boolean guards = all != null && test.getElseStatement() == null && all.isSet(test);
      return all == null
          ? null
          : new Closer(all.closed, all.kind, all.conditional || !guards, all.takesNull || guards);
    }
    if (statement instanceof TryTree attempt && attempt.getResources().isEmpty()) {
      Closer all = ofAll(Arrays.asList(attempt.getBlock(), attempt.getFinallyBlock()), site);
      if (all == null || attempt.getCatches().isEmpty()) {
        return all;
      }
      Kind kind = all.kind == Kind.OTHER ? Kind.OTHER : Kind.QUIET;
      return site.jumpsOut(List.of(attempt)).isEmpty()
              && !Nodes.any(attempt, ThrowTree.class::isInstance)
          ? new Closer(all.closed, kind, all.conditional, all.takesNull)
          : null;
    }
    return null;
  }

  private static @Nullable Closer ofCall(Call call, LeakSite site) {
    Set<VarSymbol> closed = new HashSet<>();
    for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
      ExpressionTree operand = call.expression(position);
      VarSymbol variable = Nodes.variable(operand);
      if (!Effects.isInert(operand, site)) {
        return null;
      }
      if (variable != null
          && site.ownership.isResource(variable.type)
          && site.ownership.fate(call, position).kind() == Fate.Kind.CLOSES) {
        closed.add(variable);
      }
    }
    // "pool.returnObject(connection)" only sounds as if it closed the pool.
    if (closed.size() > 1) {
      closed.remove(Nodes.variable(call.receiver()));
    }
    if (closed.isEmpty()) {
      return null;
    }
    if (call.arguments().isEmpty() && call.name().matches("close|end")) {
      return new Closer(
          closed, call.name().equals("close") ? Kind.DIRECT : Kind.PLAIN, false, false);
    }
    Body helper =
        call.hasReceiver() && (call.method() == null || !call.method().isPrivate())
            ? null
            : bodyOf(call, site);
    boolean isModelled =
        bodyOf(call, site) == null
            && !call.hasReceiver()
            && call.name().startsWith("close")
            && !site.program.model(call).isEmpty();
    if (isModelled || (helper != null && onlyCloses(helper, site, 0))) {
      boolean takesNull =
          helper == null || Nodes.any(helper.code(), t -> t.getKind() == Tree.Kind.NULL_LITERAL);
      return new Closer(closed, site.mayFail(call) ? Kind.PLAIN : Kind.QUIET, false, takesNull);
    }
    return RELEASES.matcher(call.name()).matches()
        ? new Closer(closed, Kind.OTHER, false, false)
        : null;
  }

  private static @Nullable Body bodyOf(Call call, LeakSite site) {
    return site.program.sources().body(call.method());
  }

  /** Whether a helper only closes what it is given, or passes it on, and deals with a failure. */
  private static boolean onlyCloses(Body helper, LeakSite site, int hops) {
    List<Call> work =
        helper.calls().stream()
            .filter(call -> helper.enclosing(call.tree(), CatchTree.class::isInstance) == null)
            .toList();
    if (work.size() != 1 || Nodes.assignedIn(helper.code()).stream().anyMatch(Nodes::isField)) {
      return false;
    }
    Body next = work.get(0).hasReceiver() ? null : bodyOf(work.get(0), site);
    return next == null
        ? work.get(0).name().equals("close") && work.get(0).arguments().isEmpty()
        : hops < 2 && onlyCloses(next, site, hops + 1);
  }

  private static @Nullable Closer ofAll(
      List<? extends @Nullable StatementTree> parts, LeakSite site) {
    Closer all = new Closer(Set.of(), Kind.DIRECT, false, true);
    for (StatementTree part : parts) {
      Closer one = part == null ? all : of(part, site);
      if (one == null) {
        return null;
      }
      all =
          new Closer(
              Sets.union(all.closed, one.closed),
              Comparators.max(all.kind, one.kind),
              all.conditional || one.conditional,
              all.takesNull && one.takesNull);
    }
    return all.closed.isEmpty() ? null : all;
  }

  private boolean isSet(IfTree test) {
    return Nodes.withoutParentheses(test.getCondition()) instanceof BinaryTree comparison
        && comparison.getKind() == Tree.Kind.NOT_EQUAL_TO
        && (Opening.isNull(comparison.getLeftOperand())
            || Opening.isNull(comparison.getRightOperand()))
        && closed.equals(Nodes.namedIn(comparison));
  }

  /**
   * The outermost statement around a tree that only closes, blocks aside; null if there is none.
   */
  static @Nullable StatementTree around(Tree tree, LeakSite site) {
    StatementTree found = null;
    for (Tree around : site.ancestors(tree)) {
      if (around instanceof StatementTree statement && !(around instanceof BlockTree)) {
        if (of(statement, site) == null) {
          break;
        }
        found = statement;
      }
    }
    return found;
  }
}
