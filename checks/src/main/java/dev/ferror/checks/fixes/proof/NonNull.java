package dev.ferror.checks.fixes.proof;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Shows that the parts of a new object are there whenever its {@code close()} runs. */
final class NonNull {
  private final Call creation;
  private final Program program;
  private final Set<VarSymbol> asking = new HashSet<>();

  NonNull(Call creation, Program program) {
    this.creation = creation;
    this.program = program;
  }

  /** Whether a tree takes a member of what may be null. */
  boolean mayFail(Tree tree, Body body) {
    return tree instanceof MemberSelectTree select
        && !Nodes.isThis(select.getExpression())
        && Nodes.symbol(select.getExpression()) instanceof VarSymbol
        && !isShown(select.getExpression(), body);
  }

  boolean isShown(ExpressionTree value, Body body) {
    VarSymbol variable = Nodes.variable(value);
    return isSet(value)
        || (variable != null
            && body.enclosing(
                    value,
                    branch ->
                        body.parent(branch) instanceof IfTree guard
                            && branch.equals(guard.getThenStatement())
                            && rulesOutNull(guard.getCondition(), variable))
                != null);
  }

  private static boolean rulesOutNull(ExpressionTree condition, VarSymbol variable) {
    if (!(Nodes.withoutParentheses(condition) instanceof BinaryTree test)) {
      return false;
    }
    List<ExpressionTree> sides = List.of(test.getLeftOperand(), test.getRightOperand());
    return test.getKind() == Tree.Kind.CONDITIONAL_AND
        ? sides.stream().anyMatch(side -> rulesOutNull(side, variable))
        : test.getKind() == Tree.Kind.NOT_EQUAL_TO
            && sides.stream().anyMatch(side -> variable.equals(Nodes.variable(side)))
            && sides.stream().anyMatch(side -> side.getKind() == Tree.Kind.NULL_LITERAL);
  }

  private boolean isSet(ExpressionTree value) {
    VarSymbol variable = Nodes.variable(Nodes.bare(value));
    if (variable == null) {
      return Call.is(Nodes.bare(value), NonNull::makesOne);
    }
    // A filter's "in" or "out" is what its super(...) was given, which is judged there.
    if (Program.isInJdk(variable)) {
      return true;
    }
    List<? extends ExpressionTree> values = valuesOf(variable);
    if (values.isEmpty() || !asking.add(variable)) {
      return false;
    }
    boolean isSet = values.stream().allMatch(this::isSet);
    asking.remove(variable);
    return isSet;
  }

  private static boolean makesOne(Call call) {
    MethodSymbol method = call.method();
    return call.isNew()
        || (method != null && Program.isInJdk(method) && call.name().matches("(new|open).*"));
  }

  /** Empty unless the variable is given one of them before any use, and keeps it. */
  private List<? extends ExpressionTree> valuesOf(VarSymbol variable) {
    Tree around = program.sources().treeAround(variable);
    if (around == null
        || !(Nodes.isField(variable) ? Nodes.isFinal(variable) : Nodes.isEffectivelyFinal(variable))
        || Nodes.any(
            around,
            tree ->
                tree instanceof AssignmentTree set
                    && variable.equals(Nodes.variable(set.getVariable()))
                    && set.getExpression().getKind() == Tree.Kind.NULL_LITERAL)) {
      return List.of();
    }
    MethodSymbol constructor = creation.method();
    int index = constructor == null ? -1 : constructor.getParameters().indexOf(variable);
    return index >= 0 && index < creation.arguments().size()
        ? List.of(creation.arguments().get(index))
        : program.sources().allValuesOf(variable);
  }
}
