package dev.ferror.checks.analysis.partial;

import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.TryTree;
import dev.ferror.checks.analysis.sticky.Handlers;
import dev.ferror.checks.facts.Thrown;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the handlers that at most log a failed read or write, after which the code goes on with the
 * part.
 */
public final class UsedParts implements Finder<UsedPart> {
  private final Program program;

  public UsedParts(Program program) {
    this.program = program;
  }

  @Override
  public boolean appliesTo(Body body) {
    return !quietHandlers(body).isEmpty();
  }

  @Override
  public List<UsedPart> find(Body body) {
    PartTracker tracker = new PartTracker(program, body, quietHandlers(body));
    program.interpreter(body, tracker, new Budget()).run(State.empty());
    return List.copyOf(tracker.found.values());
  }

  private Set<CatchTree> quietHandlers(Body body) {
    Remains remains = new Remains(program, body);
    Set<CatchTree> quiet = new HashSet<>();
    for (CatchTree handler : body.handlers()) {
      if (Thrown.catchesAnyIoFailure(handler, program)
          && handler.getBlock().getStatements().stream().allMatch(this::keepsQuiet)
          && body.parent(handler) instanceof TryTree attempt
          && Nodes.any(
              attempt.getBlock(), tree -> Call.is(tree, call -> !remains.of(call).isEmpty()))) {
        quiet.add(handler);
      }
    }
    return quiet;
  }

  private boolean keepsQuiet(StatementTree statement) {
    return statement instanceof ReturnTree
        || statement instanceof BreakTree
        || Handlers.onlyLogs(program, statement);
  }
}
