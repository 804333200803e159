package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What code does with the result of a question about an error, such as {@code hasError()}. */
public enum Answer {
  DISCARDED,
  ASSERTED,
  /** It is only tested, and a failure only ends a loop or skips something. */
  STEERS,
  USED;

  public static Answer to(Call question, Body body) {
    if (body.enclosing(question.tree(), AssertTree.class::isInstance) != null) {
      return ASSERTED;
    }
    return of(question.tree(), /* ifFailed= */ true, body, 0);
  }

  /** Judges an error, or a boolean that has the value {@code ifFailed} after a failure. */
  private static Answer of(Tree value, boolean ifFailed, Body body, int copies) {
    Tree parent = body.parent(value);
    if (parent == null) {
      return USED;
    }
    if (parent instanceof VariableTree declaration) {
      return copies > 2 ? USED : ofVariable(Nodes.symbol(declaration), ifFailed, body, copies + 1);
    }
    if (parent instanceof MemberSelectTree
        && body.parent(parent) instanceof MethodInvocationTree invocation) {
      return switch (Call.of(invocation).name()) {
        case "isPresent" -> of(invocation, ifFailed, body, copies);
        case "isEmpty" -> of(invocation, !ifFailed, body, copies);
        case "ifPresent" -> doesNothing(invocation.getArguments().get(0)) ? DISCARDED : USED;
        default -> USED;
      };
    }
    if (parent instanceof IfTree branch) {
      // In "if (in.error().isPresent()) warn();", the error is taken from close() and never shown.
      boolean takesError =
          Nodes.any(value, tree -> Call.is(tree, call -> call.name().equals("error")));
      StatementTree onFailure = ifFailed ? branch.getThenStatement() : branch.getElseStatement();
      return onlyLeaves(onFailure, /* mayLog= */ takesError) ? STEERS : USED;
    }
    return switch (parent.getKind()) {
      case EXPRESSION_STATEMENT -> DISCARDED;
      case ASSERT -> ASSERTED;
      case LOGICAL_COMPLEMENT -> of(parent, !ifFailed, body, copies);
      case CONDITIONAL_AND, CONDITIONAL_OR, AND, OR -> of(parent, ifFailed, body, copies);
      case WHILE_LOOP, DO_WHILE_LOOP, FOR_LOOP -> ifFailed ? USED : STEERS;
      default -> USED;
    };
  }

  private static Answer ofVariable(
      @Nullable Symbol variable, boolean ifFailed, Body body, int copies) {
    if (variable == null || Nodes.isField(variable)) {
      return USED;
    }
    List<Answer> answers = new ArrayList<>(List.of(DISCARDED));
    Nodes.forEach(
        body.code(),
        use -> {
          if (use instanceof IdentifierTree && variable.equals(Nodes.symbol(use))) {
            answers.add(of(use, ifFailed, body, copies));
          }
        });
    return Collections.max(answers);
  }

  private static boolean doesNothing(Tree action) {
    return action instanceof LambdaExpressionTree lambda
        && lambda.getBody() instanceof BlockTree block
        && block.getStatements().isEmpty();
  }

  /** What a return tells the caller is judged at the end of the path. */
  private static boolean onlyLeaves(@Nullable StatementTree branch, boolean mayLog) {
    if (branch instanceof BlockTree block) {
      return block.getStatements().stream().allMatch(inner -> onlyLeaves(inner, mayLog));
    }
    if (branch instanceof ExpressionStatementTree single) {
      return mayLog && Call.is(single.getExpression(), Handlers::isNamedLikeLogging);
    }
    return branch == null
        || branch instanceof BreakTree
        || branch instanceof ContinueTree
        || branch instanceof ReturnTree;
  }
}
