package dev.ferror.checks.flow;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Runs try and throw. An exception keeps its type through every finally, resource and rethrow. */
final class Tries {
  /** A finally block or a resource's close, entered in one state. */
  private record Entry(Tree cleanup, State state) {}

  private record Outcome(List<State> ends, List<Exit> exits) {}

  private final Run run;
  private final Map<Entry, Outcome> cleanups = new HashMap<>();

  /** What each handler that is being run has caught. */
  private final Map<Symbol, Type> caught = new HashMap<>();

  Tries(Run run) {
    this.run = run;
  }

  List<State> run(TryTree statement, List<State> states) {
    int mark = run.exits.mark();
    int outerDepth = run.tryDepth;
    run.tryDepth = states.get(0).depth();
    run.openTries++;
    List<State> ends = withResources(statement, 0, states);
    run.openTries--;
    ends = Paths.concat(ends, handle(statement, mark));
    BlockTree cleanup = statement.getFinallyBlock();
    if (cleanup != null) {
      ends = cleanUp(cleanup, mark, ends, in -> run.statements.run(cleanup, in));
    }
    run.tryDepth = outerDepth;
    for (Exit exit : run.exits.takeSince(mark)) {
      State state = exit.state();
      run.exits.add(exit.isThrow() ? exit.in(state.pop(state.depth() - outerDepth)) : exit);
    }
    return run.leave(statement, mark, ends);
  }

  List<State> raise(ThrowTree statement, List<State> states) {
    run.openThrows++;
    List<State> thrown = run.expressions.evaluate(statement.getExpression(), states);
    run.openThrows--;
    Type rethrown = caught.get(Nodes.variable(statement.getExpression()));
    Type type = Nodes.type(statement.getExpression());
    for (State state : thrown) {
      if (rethrown != null) {
        // The trail still names the call that first threw.
        State unwound = state.pop(state.depth() - run.tryDepth);
        run.exits.add(new Exit(Exit.Kind.THROW, null, rethrown, unwound));
      } else if (type == null || Nodes.isErroneous(type)) {
        run.analysis.throwsUnresolved(state);
      } else if (!state.top().isNull()) {
        run.raise(state, type, statement);
      }
    }
    return List.of();
  }

  private List<State> withResources(TryTree statement, int index, List<State> states) {
    if (index == statement.getResources().size() || states.isEmpty()) {
      return run.statements.run(statement.getBlock(), states);
    }
    Tree resource = statement.getResources().get(index);
    List<State> opened =
        resource instanceof VariableTree declaration
            ? run.statements.run(declaration, states)
            : states;
    return closing(resource, opened, in -> withResources(statement, index + 1, in));
  }

  /** Runs the scope of a resource, and closes that on every way out. */
  List<State> closing(Tree resource, List<State> opened, UnaryOperator<List<State>> scope) {
    int mark = run.exits.mark();
    List<State> ends = scope.apply(opened);
    return cleanUp(resource, mark, ends, in -> close(resource, in));
  }

  private List<State> close(Tree resource, List<State> states) {
    VarSymbol variable = Nodes.variable(resource);
    List<State> loaded =
        resource instanceof ExpressionTree named
            ? run.expressions.evaluate(named, states)
            : Paths.map(states, s -> variable == null ? s.push(Value.UNKNOWN) : s.load(variable));
    List<State> ends = Paths.map(loaded, state -> state.top().isNull() ? state : null);
    List<State> open = Paths.map(loaded, state -> state.top().isNull() ? null : state);
    ends.addAll(run.expressions.invoke(closeCall(resource), open));
    return Paths.map(ends, state -> state.pop(1));
  }

  private Call closeCall(Tree resource) {
    Type type = Nodes.type(resource);
    MethodSymbol close = null;
    if (type != null && !Nodes.isErroneous(type)) {
      for (Type supertype : run.types.closure(run.types.skipTypeVars(type, false))) {
        for (Symbol member : supertype.tsym.members().getSymbolsByName(closeName(supertype))) {
          if (close == null && member instanceof MethodSymbol m && m.getParameters().isEmpty()) {
            close = m;
          }
        }
      }
    }
    List<Type> exceptions = Call.exceptionsOf(close == null ? null : close.type);
    ExpressionTree receiver = resource instanceof ExpressionTree named ? named : null;
    return new Call(resource, close, receiver, type, List.of(), run.symbols.voidType, exceptions);
  }

  private static com.sun.tools.javac.util.Name closeName(Type type) {
    return type.tsym.name.table.names.close;
  }

  /** Runs cleanup code on the way out: after {@code ends}, and after each exit since the mark. */
  private List<State> cleanUp(
      Tree cleanup, int mark, List<State> ends, UnaryOperator<List<State>> code) {
    List<Exit> pending = run.exits.takeSince(mark);
    List<State> after = new ArrayList<>();
    for (State state : Paths.merge(ends)) {
      Outcome outcome = once(cleanup, state, code);
      after.addAll(outcome.ends());
      outcome.exits().forEach(run.exits::add);
    }
    for (Exit exit : pending) {
      Outcome outcome = once(cleanup, exit.state(), code);
      outcome.ends().forEach(state -> run.exits.add(exit.in(state)));
      // When a resource fails to close, an exception that is already on its way wins.
      boolean suppressed = exit.isThrow() && !(cleanup instanceof BlockTree);
      for (Exit failure : outcome.exits()) {
        run.exits.add(
            suppressed ? exit.in(failure.state().withTrail(exit.state().trail())) : failure);
      }
    }
    return after;
  }

  /** Remembers outcomes, or nested finally blocks would take exponential time. */
  private Outcome once(Tree cleanup, State state, UnaryOperator<List<State>> code) {
    run.spend(1);
    Entry entry = new Entry(cleanup, state);
    Outcome known = cleanups.get(entry);
    if (known != null) {
      return new Outcome(
          Paths.map(known.ends(), end -> end.withTrail(state.trail())), known.exits());
    }
    int mark = run.exits.mark();
    run.openCleanups++;
    List<State> ends = code.apply(List.of(state));
    run.openCleanups--;
    Outcome outcome = new Outcome(ends, run.exits.takeSince(mark));
    cleanups.put(entry, outcome);
    return outcome;
  }

  private List<State> handle(TryTree statement, int mark) {
    if (statement.getCatches().isEmpty()) {
      return List.of();
    }
    Map<CatchTree, Map<TypeSymbol, List<State>>> entries = new LinkedHashMap<>();
    for (Exit exit : run.exits.takeSince(mark)) {
      if (exit.exception() == null
          || !dispatch(statement, exit.exception(), exit.state(), entries)) {
        run.exits.add(exit);
      }
    }
    List<State> ends = new ArrayList<>();
    entries.forEach(
        (handler, byType) ->
            byType.forEach((type, states) -> ends.addAll(enter(statement, handler, type, states))));
    return ends;
  }

  /** Sends an exception to each handler that may catch it, and says whether one surely does. */
  private boolean dispatch(
      TryTree statement,
      Type exception,
      State state,
      Map<CatchTree, Map<TypeSymbol, List<State>>> entries) {
    Type thrown = run.types.erasure(exception);
    for (CatchTree handler : statement.getCatches()) {
      Tree declared = handler.getParameter().getType();
      for (Tree alternative :
          declared instanceof UnionTypeTree union
              ? union.getTypeAlternatives()
              : List.of(declared)) {
        Type type = Nodes.type(alternative);
        if (type == null) {
          continue;
        }
        boolean surely = Nodes.isErroneous(type) || run.types.isSubtype(thrown, type);
        if (surely || run.types.isSubtype(type, thrown)) {
          entries
              .computeIfAbsent(handler, unused -> new LinkedHashMap<>())
              .computeIfAbsent((surely ? thrown : type).tsym, unused -> new ArrayList<>())
              .add(state);
        }
        if (surely) {
          return true;
        }
      }
    }
    return false;
  }

  private List<State> enter(TryTree statement, CatchTree handler, TypeSymbol type, List<State> in) {
    Symbol parameter = Nodes.symbol(handler.getParameter());
    if (parameter == null) {
      return List.of();
    }
    if (Nodes.isEffectivelyFinal(parameter)) {
      caught.put(parameter, type.type);
    }
    List<State> entered =
        Paths.map(
            in,
            state ->
                run.analysis.caught(
                    statement,
                    handler,
                    run.analysis
                        .swept(state, true)
                        .set(parameter, Value.NON_NULL)
                        .noting(Trail.Event.CAUGHT, handler.getParameter(), type.type)));
    run.openCleanups++;
    List<State> ends = run.statements.run(handler.getBlock(), Paths.merge(entered));
    run.openCleanups--;
    return ends;
  }
}
