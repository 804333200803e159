package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.Eof;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.Objects;

/** Uses of an EOF value that nobody needs to mend. */
final class Harmless {

  private Harmless() {}

  /** A class path resource is built with the code, which knows how many lines it has. */
  static boolean isLineOfResource(Program program, Eof eof) {
    return eof.kind() == ReadKind.LINE
        && eof.origin() != null
        && Call.is(eof.origin(), read -> program.origins().isClassPathResource(read.receiver()));
  }

  /** In {@code for (int at = 0; at < size && n >= 0; at += n)}, the index ends with the loop. */
  static boolean movesDyingIndex(Tree operation, Body body) {
    Tree statement = body.parent(operation);
    if (!(operation instanceof CompoundAssignmentTree step)
        || statement == null
        || !(body.parent(statement) instanceof ForLoopTree loop)
        || !loop.getUpdate().contains(statement)
        || loop.getCondition() == null) {
      return false;
    }
    VarSymbol index = Nodes.variable(step.getVariable());
    VarSymbol count = Nodes.variable(step.getExpression());
    return index != null
        && count != null
        && loop.getInitializer().stream().anyMatch(one -> index.equals(Nodes.symbol(one)))
        && stopsAtEnd(loop.getCondition(), count);
  }

  /** In {@code char magic = (char) in.read();}, where nothing names the variable again. */
  static boolean isNeverUsed(Tree operation, Body body) {
    return body.parent(operation) instanceof VariableTree declaration
        && Nodes.symbol(declaration) instanceof VarSymbol local
        && !Nodes.isField(local)
        && !Nodes.namedIn(body.code()).contains(local);
  }

  /** Outside a loop, {@code position += count} leaves a field one short when nothing is left. */
  static boolean movesPositionOnce(Tree operation, Body body) {
    VarSymbol position = Nodes.variable(Nodes.assignmentTarget(operation));
    return operation.getKind() == Tree.Kind.PLUS_ASSIGNMENT
        && position != null
        && Nodes.isField(position)
        && body.loopAround(operation) == null;
  }

  private static boolean stopsAtEnd(ExpressionTree condition, VarSymbol count) {
    if (!(Nodes.withoutParentheses(condition) instanceof BinaryTree test)) {
      return false;
    }
    Object bound = Nodes.constant(test.getRightOperand());
    boolean isCount = count.equals(Nodes.variable(test.getLeftOperand()));
    return switch (test.getKind()) {
      case CONDITIONAL_AND ->
          stopsAtEnd(test.getLeftOperand(), count) || stopsAtEnd(test.getRightOperand(), count);
      case NOT_EQUAL_TO -> isCount && Objects.equals(bound, -1);
      case GREATER_THAN -> isCount && bound instanceof Integer least && least >= -1;
      case GREATER_THAN_EQUAL -> isCount && bound instanceof Integer least && least >= 0;
      default -> false;
    };
  }
}
