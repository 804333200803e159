package dev.ferror.checks.flow;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.util.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Runs a body on abstract states, along every path, and tells an analysis what happens. Every
 * method may throw {@link Budget.ExceededException}.
 */
public final class Interpreter {
  private final Context context;
  private final Body body;
  private final Analysis analysis;
  private final Budget budget;
  private final Meter meter;

  public Interpreter(Context context, Body body, Analysis analysis, Budget budget, Meter meter) {
    this.meter = meter;
    this.context = context;
    this.body = body;
    this.analysis = analysis;
    this.budget = budget;
  }

  /** Runs the whole body. Each exit is a throw, or a return with its result as the top operand. */
  public List<Exit> run(State entry) {
    return run(entry, Focus.EVERYTHING);
  }

  /**
   * Runs only as much as an analysis needs that is idle until one of certain calls. The exits of
   * idle paths may be missing.
   */
  public List<Exit> runFrom(Predicate<Call> starts, State entry) {
    return run(entry, new Focus(body, starts));
  }

  private List<Exit> run(State entry, Focus focus) {
    Run run = new Run(context, body, analysis, budget, meter);
    run.focus = focus;
    List<State> start = List.of(entry);
    List<State> ends;
    if (body.code() instanceof StatementTree statement) {
      ends = Paths.map(run.statements.run(statement, start), state -> state.push(Value.UNKNOWN));
    } else {
      ends = run.expressions.evaluate((ExpressionTree) body.code(), start);
      if (!returnsNothing(run)) {
        ends = run.use(Use.RETURN, body.code(), 0, ends);
      }
    }
    ends.forEach(state -> run.exits.add(new Exit(Exit.Kind.RETURN, null, null, state)));
    List<Exit> exits = run.exits.takeSince(0);
    exits.removeIf(exit -> exit.kind() != Exit.Kind.RETURN && !exit.isThrow());
    return exits;
  }

  private boolean returnsNothing(Run run) {
    return body.declaration() instanceof JCTree.JCLambda lambda
        && lambda.target != null
        && !Nodes.isErroneous(lambda.target)
        && Nodes.hasTag(lambda.getDescriptorType(run.types).getReturnType(), TypeTag.VOID);
  }

  /** Runs a loop once from its head, and gives the states that come back there. */
  public List<State> iterate(StatementTree loop, List<State> atHead) {
    return new Run(context, body, analysis, budget, meter)
        .loops.iterate(loop, atHead, new ArrayList<>());
  }

  /** Whether any path from these states at a loop's head ever leaves the loop. */
  public boolean canLeave(StatementTree loop, List<State> atHead) {
    Run run = new Run(context, body, analysis, budget, meter);
    return run.loops.canLeave(loop, atHead);
  }
}
