package dev.ferror.checks.flow;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symtab;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.util.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What the parts of the interpreter share during one run over a body. */
final class Run {
  final Analysis analysis;
  final Types types;
  final Symtab symbols;
  private final Budget budget;
  private final Meter meter;
  final Lifetimes lifetimes;
  final Exits exits = new Exits();
  final Statements statements = new Statements(this);
  final Loops loops = new Loops(this);
  final Switches switches = new Switches(this);
  final Tries tries = new Tries(this);
  final Expressions expressions = new Expressions(this);
  final Operations operations = new Operations(this);
  final Assignments assignments = new Assignments(this);
  final Conditions conditions = new Conditions(this);

  /** The operands that an exception leaves alone: those from before the innermost try. */
  int tryDepth;

  Focus focus = Focus.EVERYTHING;

  int openTries;
  int openThrows;
  int openCleanups;

  Run(Context context, Body body, Analysis analysis, Budget budget, Meter meter) {
    this.meter = meter;
    this.analysis = analysis;
    this.types = Types.instance(context);
    this.symbols = Symtab.instance(context);
    this.budget = budget;
    this.lifetimes = body.lifetimes();
  }

  void spend(int steps) {
    budget.spend(steps);
    meter.spend(steps);
  }

  boolean isInsideTry() {
    return openTries > 0;
  }

  boolean isInsideThrow() {
    return openThrows > 0;
  }

  void raise(State state, Type exception, Tree cause) {
    State unwound = state.pop(state.depth() - tryDepth);
    exits.add(
        new Exit(
            Exit.Kind.THROW,
            null,
            exception,
            unwound.noting(Trail.Event.THROWS, cause, exception)));
  }

  /** Tells the analysis that the operand {@code below} the top is used. */
  List<State> use(Use use, Tree where, int below, List<State> states) {
    return Paths.map(states, state -> analysis.use(use, where, state.peek(below), state));
  }

  /** Ends the paths on which an operand is null: they fail in a way that nobody plans for. */
  List<State> dereference(Tree where, int below, List<State> states) {
    return Paths.map(
        use(Use.DEREFERENCE, where, below, states),
        state -> state.peek(below).isNull() ? null : state);
  }

  /** Replaces the top operands with a result made from them. */
  State derive(Tree operation, int operands, Value result, State state) {
    List<Value> values = new ArrayList<>(operands);
    boolean tagged = false;
    for (int below = operands - 1; below >= 0; below--) {
      values.add(state.peek(below));
      tagged |= state.peek(below).tag() != null;
    }
    State after = state.replace(operands, result);
    return tagged ? analysis.derived(operation, values, after) : after;
  }

  List<State> sweep(List<State> states, Set<Symbol> dead) {
    List<State> swept = new ArrayList<>(states.size());
    for (State state : states) {
      swept.add(analysis.swept(Tidying.tidy(state, dead), false));
    }
    return Paths.merge(swept);
  }

  /** Ends a scope, both for the paths that reach its end and for the exits since the mark. */
  List<State> leave(Tree scope, int mark, List<State> states) {
    Set<Symbol> dead = lifetimes.declaredIn(scope);
    if (dead.isEmpty()) {
      return states;
    }
    for (Exit exit : exits.takeSince(mark)) {
      spend(1);
      exits.add(exit.in(analysis.swept(Tidying.tidy(exit.state(), dead), exit.isThrow())));
    }
    return sweep(states, dead);
  }
}
