package dev.ferror.checks.flow;

import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.YieldTree;
import com.sun.tools.javac.code.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs loops to a fixed point. */
final class Loops {
  /** How many states of one shape may reach a loop's head before they are joined. */
  private static final int KEPT_APART = 4;

  private final Run run;

  /** By loop and shape, the states at its head whose paths have been followed already. */
  private final Map<Tree, Map<Object, List<State>>> followed = new HashMap<>();

  Loops(Run run) {
    this.run = run;
  }

  List<State> run(StatementTree loop, List<State> states) {
    if (run.focus.ignores(loop) && isPassable(loop, states)) {
      return run.expressions.skip(loop, states);
    }
    int mark = run.exits.mark();
    List<State> ends;
    if (loop instanceof EnhancedForLoopTree each) {
      ends = forEach(each, states);
    } else if (loop instanceof ForLoopTree counted) {
      ends = repeat(loop, run.statements.sequence(counted.getInitializer(), states));
    } else {
      ends = repeat(loop, states);
    }
    return run.leave(loop, mark, ends);
  }

  /** Whether idle paths can only leave a loop at its end, or else leave the body for good. */
  private boolean isPassable(StatementTree loop, List<State> states) {
    return !run.isInsideTry()
        && run.openCleanups == 0
        && states.stream().allMatch(run.analysis::isIdle)
        && !Nodes.any(loop, Loops::jumpsFar);
  }

  private static boolean jumpsFar(Tree tree) {
    return tree instanceof YieldTree
        || (tree instanceof BreakTree jump && jump.getLabel() != null)
        || (tree instanceof ContinueTree next && next.getLabel() != null);
  }

  /** An operand that stands for every element waits while the loop runs. */
  private List<State> forEach(EnhancedForLoopTree loop, List<State> states) {
    List<State> sources =
        run.dereference(
            loop.getExpression(), 0, run.expressions.evaluate(loop.getExpression(), states));
    Value element = Value.unknown(Nodes.type(loop.getVariable()));
    List<State> ends = repeat(loop, Paths.map(sources, s -> run.derive(loop, 1, element, s)));
    return Paths.map(ends, state -> state.pop(1));
  }

  /** Runs a loop from its head until no new state comes back, and gives the states that end it. */
  private List<State> repeat(StatementTree loop, List<State> entry) {
    // An inner loop need not repeat the work of the outer one's last round. In a handler or a
    // finally block it must, since what comes after the loop depends on how that was entered.
    Map<Object, List<State>> seen =
        run.openCleanups > 0
            ? new HashMap<>()
            : followed.computeIfAbsent(loop, unused -> new HashMap<>());
    List<State> ends = new ArrayList<>();
    List<State> waiting = unseen(entry, seen, /* cameRound= */ false);
    while (!waiting.isEmpty()) {
      waiting = unseen(iterate(loop, waiting, ends), seen, /* cameRound= */ true);
    }
    return Paths.merge(ends);
  }

  /** Is {@link #repeat} for a caller that stops at the first way out. */
  boolean canLeave(StatementTree loop, List<State> atHead) {
    Map<Object, List<State>> seen = new HashMap<>();
    List<State> ends = new ArrayList<>();
    List<State> waiting = unseen(atHead, seen, /* cameRound= */ false);
    while (!waiting.isEmpty() && ends.isEmpty() && run.exits.mark() == 0) {
      waiting = unseen(iterate(loop, waiting, ends), seen, /* cameRound= */ true);
    }
    return !ends.isEmpty() || run.exits.mark() > 0;
  }

  /** Runs one iteration. Adds the states that end the loop, and gives those that go round. */
  List<State> iterate(StatementTree loop, List<State> atHead, List<State> ends) {
    int mark = run.statements.enterTarget(loop, atHead);
    boolean testsLast = loop instanceof DoWhileLoopTree;
    List<State> states = testsLast ? atHead : test(loop, atHead, ends);
    states = run.statements.run(Nodes.loopBody(loop), states);
    states = Paths.concat(states, run.exits.arrivals(mark, Exit.Kind.CONTINUE, loop));
    ends.addAll(run.exits.arrivals(mark, Exit.Kind.BREAK, loop));
    if (loop instanceof ForLoopTree counted) {
      states = run.statements.sequence(counted.getUpdate(), states);
    }
    return run.sweep(testsLast ? test(loop, states, ends) : states, Set.of());
  }

  private List<State> test(StatementTree loop, List<State> states, List<State> ends) {
    if (loop instanceof EnhancedForLoopTree each) {
      ends.addAll(states);
      Symbol variable = Nodes.symbol(each.getVariable());
      return variable == null ? states : Paths.map(states, s -> s.set(variable, s.top()));
    }
    ExpressionTree condition = Nodes.loopCondition(loop);
    if (condition == null) {
      return states;
    }
    Conditions.Split split = run.conditions.test(condition, states);
    ends.addAll(split.whenFalse());
    return split.whenTrue();
  }

  private List<State> unseen(List<State> states, Map<Object, List<State>> seen, boolean cameRound) {
    List<State> fresh = new ArrayList<>();
    for (State state : states) {
      List<State> alike = seen.computeIfAbsent(Paths.shape(state), unused -> new ArrayList<>());
      run.spend(1 + alike.size());
      if (isCovered(state, alike)) {
        continue;
      }
      State next = state;
      if (alike.size() >= KEPT_APART) {
        for (State earlier : alike) {
          next = Paths.join(next, earlier);
        }
      }
      if (cameRound && !alike.isEmpty()) {
        next = Paths.widen(alike.get(alike.size() - 1), next);
      }
      alike.add(next);
      fresh.add(next);
    }
    Budget.checkStates(seen.size());
    return fresh;
  }

  private static boolean isCovered(State state, List<State> alike) {
    for (State earlier : alike) {
      if (Paths.covers(earlier, state)) {
        return true;
      }
    }
    return false;
  }
}
