package dev.ferror.checks.analysis.write.swallowed;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.sticky.Handlers;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.facts.Failures;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Thrown;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Objects;

/** Finds the calls that tell of an I/O failure by giving false, where nobody looks. */
final class DroppedVerdicts {
  private final Program program;

  DroppedVerdicts(Program program) {
    this.program = program;
  }

  boolean isDropped(Call call, Body body) {
    return Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN)
        && givesFalseOnFailure(Callees.of(program).behind(call))
        && body.parent(call.tree()) instanceof ExpressionStatementTree
        && Handlers.cleanupAround(call.tree(), body) == null
        && body.calls().stream().noneMatch(other -> asksSameObject(other, call))
        && call.arguments().stream()
            .noneMatch(
                one ->
                    program.isA(Nodes.type(one), "java.io.OutputStream")
                        && Origin.of(program, one).isInMemory());
  }

  private boolean givesFalseOnFailure(Call call) {
    return program.model(call).has(Effect.FALSE_ON_FAILURE)
        || program.dispatch().helpers(call).stream().anyMatch(this::turnsFailureIntoFalse);
  }

  /**
   * A helper that logs the failure has told someone, and one that only closes has nothing to lose.
   */
  private boolean turnsFailureIntoFalse(Body helper) {
    for (CatchTree handler : helper.handlers()) {
      List<? extends StatementTree> statements = handler.getBlock().getStatements();
      if (Thrown.catchesAnyIoFailure(handler, program)
          && statements.size() == 1
          && statements.get(0) instanceof ReturnTree exit
          && exit.getExpression() != null
          && Objects.equals(Nodes.constant(exit.getExpression()), 0)
          && helper.parent(handler) instanceof TryTree attempt
          && Nodes.any(attempt.getBlock(), tree -> Call.is(tree, this::movesData))) {
        return true;
      }
    }
    return false;
  }

  private boolean movesData(Call call) {
    return !Handlers.isClose(call)
        && Failures.of(program).of(call, /* isGivenResource= */ false).stream()
            .anyMatch(type -> program.isA(type, "java.io.IOException"));
  }

  /** As {@code ftp.getReplyCode()} does after {@code ftp.login(user, password)}. */
  private boolean asksSameObject(Call other, Call call) {
    return program.model(other).has(Effect.TELLS_ERROR)
        && Ended.streamOf(other).equals(Ended.streamOf(call));
  }
}
