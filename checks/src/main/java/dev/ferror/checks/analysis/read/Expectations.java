package dev.ferror.checks.analysis.read;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;

/** Recognises the calls that a test makes only to see them throw. */
public final class Expectations {
  private Expectations() {}

  /** Whether a call is in a lambda for assertThrows, or just before fail(). */
  public static boolean isExpectedToThrow(Program program, Call call, Body body) {
    Tree statement = body.parent(call.tree());
    if (statement != null && body.parent(statement) instanceof BlockTree block) {
      int next = block.getStatements().indexOf(statement) + 1;
      if (next < block.getStatements().size()) {
        return block.getStatements().get(next) instanceof ExpressionStatementTree following
            && Call.is(following.getExpression(), fail -> program.model(fail).has(Effect.FAILS));
      }
    }
    return body.declaration() instanceof JCTree.JCLambda lambda
        && lambda.type != null
        && (lambda.type.tsym.name.toString().startsWith("Throwing")
            || program.isA(lambda.type, "org.junit.jupiter.api.function.Executable"));
  }
}
