package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.List;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** What the text of a body says of its variables. */
final class Locals {
  private Locals() {}

  /** The variable that an expression is directly assigned to. */
  static @Nullable VarSymbol assignedFrom(Tree value, Body body) {
    Tree parent = body.parent(value);
    if (parent instanceof AssignmentTree assignment) {
      return Nodes.variable(assignment.getVariable());
    }
    return parent instanceof VariableTree ? Nodes.variable(parent) : null;
  }

  /** Whether a local only ever has objects that are made here, and that no other code gets. */
  static boolean staysHere(VarSymbol local, Body body, Program program) {
    if (local.getKind() != ElementKind.LOCAL_VARIABLE) {
      return false;
    }
    List<ExpressionTree> values = program.sources().definitions(local).of(local);
    return !values.isEmpty()
        && values.stream().allMatch(value -> isMadeHere(value, body))
        && !Nodes.any(body.code(), tree -> local.equals(Nodes.symbol(tree)) && escapes(tree, body));
  }

  private static boolean isMadeHere(ExpressionTree value, Body body) {
    return Nodes.withoutParentheses(value) instanceof NewClassTree creation
        && creation.getClassBody() == null
        && body.parent(creation) != null;
  }

  private static boolean escapes(Tree mention, Body body) {
    Tree parent = body.parent(mention);
    return !(mention instanceof VariableTree
            || parent instanceof MemberSelectTree
            || parent instanceof EnhancedForLoopTree
            || parent instanceof BinaryTree
            || body.isAssigned(mention))
        || body.enclosing(mention, Locals::isClosure) != null;
  }

  private static boolean isClosure(Tree tree) {
    return tree instanceof LambdaExpressionTree || tree instanceof ClassTree;
  }
}
