package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.EmptyStatementTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the catch blocks that lose an exception. */
public final class Handlers {
  private static final Pattern LOGS =
      Pattern.compile("(log|warn|debug|trace|info|error|fine|severe|print).*|.*(Log|Warning)");

  private Handlers() {}

  public static boolean isClose(Call call) {
    return call.arguments().isEmpty()
        && call.method() != null
        && call.method().name.contentEquals("close");
  }

  /** A handler that other work shares is the method's policy for all failures, not an oversight. */
  public static boolean onlyCloses(Program program, TryTree statement) {
    Predicate<Call> works =
        call ->
            !call.exceptions().isEmpty()
                && !isClose(Callees.of(program).behind(call))
                && !call.name().equals("flush");
    return statement.getResources().isEmpty()
        && !Nodes.any(statement.getBlock(), tree -> Call.is(tree, works));
  }

  public static boolean onlyLogs(Program program, @Nullable StatementTree statement) {
    if (statement instanceof BlockTree block) {
      return block.getStatements().stream().allMatch(inner -> onlyLogs(program, inner));
    }
    if (statement instanceof IfTree branch) {
      return onlyLogs(program, branch.getThenStatement())
          && onlyLogs(program, branch.getElseStatement());
    }
    if (statement instanceof ExpressionStatementTree single) {
      return Call.is(single.getExpression(), call -> logs(program, call));
    }
    return statement == null || statement instanceof EmptyStatementTree;
  }

  public static boolean logs(Program program, Call call) {
    return program.model(call).has(Effect.LOGS) || isNamedLikeLogging(call);
  }

  static boolean isNamedLikeLogging(Call call) {
    return LOGS.matcher(call.name()).matches();
  }

  /** Whether a tree is in the resources or the block of a try, so that its handlers cover it. */
  public static boolean isAttemptedBy(TryTree statement, @Nullable Tree tree, Body body) {
    return tree != null
        && body.enclosing(
                tree,
                part ->
                    part.equals(statement.getBlock()) || statement.getResources().contains(part))
            != null;
  }

  /** Whether a try around a tree has a handler that is meant for unchecked exceptions. */
  static boolean catchesUnchecked(Program program, Tree tree, Body body) {
    Predicate<Tree> isUnchecked =
        type -> program.isA(Nodes.type(type), "java.lang.RuntimeException");
    Predicate<Tree> catches =
        around ->
            around instanceof TryTree statement
                && isAttemptedBy(statement, tree, body)
                && statement.getCatches().stream()
                    .anyMatch(handler -> Nodes.any(handler.getParameter(), isUnchecked));
    return body.enclosing(tree, catches) != null;
  }

  /** The innermost catch or finally block around a tree, or null. Its parent is its try. */
  public static @Nullable Tree cleanupAround(Tree tree, Body body) {
    return body.enclosing(
        tree,
        part ->
            part instanceof CatchTree
                || (body.parent(part) instanceof TryTree statement
                    && part.equals(statement.getFinallyBlock())));
  }
}
