package dev.ferror.checks.flow;

import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.tree.JCTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements. Each gives the states that reach its end, and adds its other exits to the run.
 */
final class Statements {
  /** How many operands were waiting when each jump target was entered. */
  private final Map<Tree, Integer> depths = new HashMap<>();

  private final Run run;

  Statements(Run run) {
    this.run = run;
  }

  List<State> run(@Nullable StatementTree statement, List<State> states) {
    if (statement == null || states.isEmpty()) {
      return states;
    }
    run.spend(states.size());
    return switch (statement.getKind()) {
      case BLOCK -> block((BlockTree) statement, states);
      case VARIABLE -> run.assignments.declare((VariableTree) statement, states);
      case EXPRESSION_STATEMENT ->
          run.expressions.discard(((ExpressionStatementTree) statement).getExpression(), states);
      case IF -> branch((IfTree) statement, states);
      case WHILE_LOOP, DO_WHILE_LOOP, FOR_LOOP, ENHANCED_FOR_LOOP ->
          run.loops.run(statement, states);
      case SWITCH -> run.switches.statement((SwitchTree) statement, states);
      case TRY -> run.tries.run((TryTree) statement, states);
      case LABELED_STATEMENT -> labeled((LabeledStatementTree) statement, states);
      case SYNCHRONIZED -> {
        SynchronizedTree lock = (SynchronizedTree) statement;
        yield run(lock.getBlock(), run.expressions.discard(lock.getExpression(), states));
      }
      // An assertion says what its author knows, so it rules paths out and adds none.
      case ASSERT ->
          run.conditions.test(((AssertTree) statement).getCondition(), states).whenTrue();
      case RETURN -> returnFrom((ReturnTree) statement, states);
      case THROW -> run.tries.raise((ThrowTree) statement, states);
      case BREAK -> jump(Exit.Kind.BREAK, ((JCTree.JCBreak) statement).target, statement, states);
      case CONTINUE -> {
        Tree target = ((JCTree.JCContinue) statement).target;
        while (target instanceof LabeledStatementTree labeled) {
          target = labeled.getStatement();
        }
        yield jump(Exit.Kind.CONTINUE, target, statement, states);
      }
      case YIELD -> {
        JCTree.JCYield result = (JCTree.JCYield) statement;
        List<State> valued = run.expressions.evaluate(result.getValue(), states);
        yield jump(Exit.Kind.YIELD, result.target, statement, valued);
      }
      case EMPTY_STATEMENT -> states;
      default -> run.expressions.skip(statement, states);
    };
  }

  /** Notes that jumps may come to this tree, and gives the mark after which they will be found. */
  int enterTarget(Tree target, List<State> states) {
    depths.put(target, states.isEmpty() ? 0 : states.get(0).depth());
    return run.exits.mark();
  }

  List<State> sequence(List<? extends StatementTree> statements, List<State> states) {
    List<State> current = states;
    int done = 0;
    for (StatementTree statement : statements) {
      if (run.focus.isOver(statement)) {
        current = Paths.map(current, state -> run.analysis.isIdle(state) ? null : state);
      }
      if (current.isEmpty()) {
        break;
      }
      current = run.sweep(run(statement, current), run.lifetimes.dyingAfter(statement));
      done++;
      if (Nodes.isCleanedUp(statement)) {
        List<? extends StatementTree> rest = statements.subList(done, statements.size());
        return run.tries.closing(statement, current, opened -> sequence(rest, opened));
      }
    }
    return current;
  }

  private List<State> block(BlockTree block, List<State> states) {
    int mark = run.exits.mark();
    return run.leave(block, mark, sequence(block.getStatements(), states));
  }

  private List<State> branch(IfTree first, List<State> states) {
    List<State> ends = new ArrayList<>();
    List<State> remaining = states;
    StatementTree next = first;
    // A loop, since generated code has else-if chains that would overflow the stack.
    while (next instanceof IfTree branch) {
      Conditions.Split split = run.conditions.test(branch.getCondition(), remaining);
      ends.addAll(run(branch.getThenStatement(), split.whenTrue()));
      remaining = split.whenFalse();
      next = branch.getElseStatement();
    }
    ends.addAll(run(next, remaining));
    return ends;
  }

  private List<State> labeled(LabeledStatementTree statement, List<State> states) {
    int mark = enterTarget(statement, states);
    List<State> ends = run(statement.getStatement(), states);
    return Paths.concat(ends, run.exits.arrivals(mark, Exit.Kind.BREAK, statement));
  }

  private List<State> returnFrom(ReturnTree statement, List<State> states) {
    ExpressionTree result = statement.getExpression();
    List<State> valued =
        result == null
            ? Paths.map(states, state -> state.push(Value.UNKNOWN))
            : run.use(Use.RETURN, result, 0, run.expressions.evaluate(result, states));
    return jump(Exit.Kind.RETURN, null, statement, valued);
  }

  /** A jump out of a finally block drops the result that was waiting for it. */
  private List<State> jump(Exit.Kind kind, @Nullable Tree target, Tree at, List<State> states) {
    boolean hasResult = kind == Exit.Kind.RETURN || kind == Exit.Kind.YIELD;
    for (State state : states) {
      State unwound = state.pop(state.depth() - depths.getOrDefault(target, 0));
      State leaving = hasResult ? unwound.push(state.top()) : unwound;
      run.exits.add(new Exit(kind, target, null, leaving.noting(Trail.Event.JUMPS, at, null)));
    }
    return List.of();
  }
}
