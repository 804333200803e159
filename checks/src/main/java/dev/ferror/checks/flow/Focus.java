package dev.ferror.checks.flow;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.tree.JCTree;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The part of a body that matters to an analysis which only starts to care at certain calls. Paths
 * that carry nothing need not be followed through other loops, nor past the last such call.
 */
final class Focus {
  /** Follows every path to its exit, as a summary needs. */
  static final Focus EVERYTHING = new Focus();

  private final Set<Tree> aroundStarts;
  private int end;

  private Focus() {
    aroundStarts = Set.of();
    end = Integer.MAX_VALUE;
  }

  Focus(Body body, Predicate<Call> starts) {
    aroundStarts = body.treesAround(starts);
    end = -1;
    aroundStarts.forEach(this::include);
  }

  /** All of a loop or an expression may run before the start that is in it. */
  private void include(Tree tree) {
    end = Math.max(end, ((JCTree) tree).pos);
    if (Nodes.loopBody(tree) != null || tree instanceof ExpressionTree) {
      Nodes.forEach(tree, inner -> end = Math.max(end, ((JCTree) inner).pos));
    }
  }

  /** Whether no start can run from this statement on. */
  boolean isOver(StatementTree statement) {
    return ((JCTree) statement).pos > end && !aroundStarts.contains(statement);
  }

  boolean ignores(StatementTree loop) {
    return end != Integer.MAX_VALUE && !aroundStarts.contains(loop);
  }
}
