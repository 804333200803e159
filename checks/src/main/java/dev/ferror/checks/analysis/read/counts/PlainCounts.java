package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Saves a run for the usual read, whose count goes into a sum or a call and so cannot be lost. */
final class PlainCounts {
  private PlainCounts() {}

  static boolean isUsed(Call read, Body body) {
    Tree parent = body.parent(read.tree());
    Tree target = parent instanceof AssignmentTree set ? set.getVariable() : parent;
    VarSymbol count =
        parent instanceof AssignmentTree || parent instanceof VariableTree
            ? Nodes.variable(target)
            : null;
    if (count == null) {
      return computesWith(parent, read.tree());
    }
    List<Tree> mentions = new ArrayList<>();
    Nodes.forEach(
        body.code(),
        tree -> {
          if (tree instanceof IdentifierTree
              && !tree.equals(target)
              && count.equals(Nodes.symbol(tree))) {
            mentions.add(tree);
          }
        });
    // With a second assignment, only the paths can tell whose count a use sees.
    return mentions.stream().noneMatch(body::isAssigned)
        && mentions.stream().noneMatch(mention -> isComparedWithLength(body.parent(mention)))
        && mentions.stream().anyMatch(mention -> computesWith(body.parent(mention), mention));
  }

  private static boolean computesWith(@Nullable Tree parent, Tree count) {
    if (parent instanceof BinaryTree) {
      return !Nodes.hasTag(Nodes.type(parent), TypeTag.BOOLEAN);
    }
    return parent instanceof CompoundAssignmentTree
        || (parent instanceof MethodInvocationTree call && call.getArguments().contains(count));
  }

  /** As in {@code n != buffer.length}, and not in {@code n != -1}. */
  private static boolean isComparedWithLength(@Nullable Tree parent) {
    return parent instanceof BinaryTree test
        && Nodes.hasTag(Nodes.type(test), TypeTag.BOOLEAN)
        && Stream.of(test.getLeftOperand(), test.getRightOperand())
            .noneMatch(
                side -> Nodes.constant(side) instanceof Number number && number.longValue() <= 1);
  }
}
