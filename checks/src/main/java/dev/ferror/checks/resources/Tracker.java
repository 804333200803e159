package dev.ferror.checks.resources;

import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Operator;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Guards;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.StableTests;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows the resources of one open call, or one parameter. Taking them one at a time keeps the
 * number of paths small however many a method has.
 */
final class Tracker implements Analysis {
  private static final int GENERATIONS = 3;

  final Set<Tree> closes = new LinkedHashSet<>();
  final Set<Tree> handovers = new LinkedHashSet<>();
  final List<Leak.Loss> losses = new ArrayList<>();
  boolean lentToUnknown;

  private final Program program;
  private final Contracts contracts;
  private final Body body;
  private final @Nullable Call open;
  private boolean constructs;
  private @Nullable Tree overwrite;

  /** With no open call, follows whatever the entry state has tagged. */
  Tracker(Program program, Contracts contracts, Body body, @Nullable Call open) {
    this.program = program;
    this.contracts = contracts;
    this.body = body;
    this.open = open;
    this.constructs = body.isConstructor() || body.declaration() instanceof VariableTree;
  }

  /** Takes a method for part of a constructor. */
  Tracker fillingItsObject() {
    constructs = true;
    return this;
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (Guards.mayReject(program.model(call), call, state)) {
      contracts.failures(call).forEach(raiser(state, outcomes));
    }
    if (Guards.apply(program, call, state, outcomes)
        || testsOpenness(call, state, outcomes)
        || StableTests.apply(program, call, state, outcomes)) {
      return;
    }
    State returning = Fields.afterCall(program, call, state);
    Holding child = contracts.parents.closedWithField(call, state);
    if (child != null) {
      closes.add(call.tree());
      returning = settle(child, Settled.CLOSED, returning);
    }
    State failing = returning;
    Value result = call.isNew() ? Value.NON_NULL : Value.unknown(call.resultType());
    for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
      Holding held = heldBy(call, position, state);
      if (held == null) {
        continue;
      }
      if (givesSameStream(call, held)) {
        outcomes.returns(state, Value.NON_NULL.tagged(held.as(Holding.Grip.OWNER)));
        return;
      }
      Fate fate = fate(call, position, held, state);
      Settled how = fate.kind() == Fate.Kind.CLOSES ? Settled.CLOSED : Settled.MOVED;
      failing = fate.openOnFailure() ? failing : settle(held, how, failing);
      switch (fate.kind()) {
        case CLOSES -> {
          closes.add(call.tree());
          returning = settle(held, Settled.CLOSED, returning);
        }
        case KEEPS -> returning = handOver(held, call.tree(), returning);
        case WRAPS, RETURNS, NEEDS_OPEN -> {
          if (result.tag() != null && !held.equals(result.tag())) {
            returning = handOver(held, call.tree(), returning);
          } else {
            boolean closesIt = fate.kind() != Fate.Kind.NEEDS_OPEN;
            result = Value.NON_NULL.tagged(closesIt ? held : held.as(Holding.Grip.DEPENDANT));
          }
        }
        case UNKNOWN -> lentToUnknown = true;
        case BORROWS -> {}
      }
    }
    contracts.failures(call).forEach(raiser(failing, outcomes));
    if (open != null && call.tree().equals(open.tree())) {
      opened(call, returning, outcomes);
    } else {
      finish(call, returning, result, outcomes);
    }
  }

  private static Consumer<Type> raiser(State state, Outcomes outcomes) {
    return exception -> outcomes.raises(state, exception);
  }

  private void finish(Call call, State state, Value result, Outcomes outcomes) {
    if (call.isConstructorChain() && result.tag() != null) {
      outcomes.returns(state.set(State.THIS, result), Value.UNKNOWN);
    } else {
      outcomes.returns(state, result);
    }
  }

  /** In a constructor, {@code this} stands for the fields that it has filled. */
  private @Nullable Holding heldBy(Call call, int position, State state) {
    boolean isOperand = position != Call.RECEIVER || call.hasReceiver();
    return isOperand ? Holding.of(call.operand(state, position)) : null;
  }

  private Fate fate(Call call, int position, Holding held, State state) {
    Fate fate = contracts.fate(call, position, state);
    boolean closing = fate.kind() == Fate.Kind.CLOSES;
    return switch (held.grip()) {
      case OWNER -> fate;
      case DEPENDANT -> closing || fate.kind() == Fate.Kind.UNKNOWN ? Fate.BORROWS : fate;
      case PARENT -> closing ? fate : Fate.BORROWS;
    };
  }

  /** A URL connection has one stream, however often it is asked for it. */
  private boolean givesSameStream(Call call, Holding held) {
    return held.grip() == Holding.Grip.PARENT
        && open != null
        && Objects.equals(call.method(), open.method())
        && program.model(call).has(Effect.REMOTE);
  }

  private boolean testsOpenness(Call call, State state, Outcomes outcomes) {
    Model model = program.model(call);
    boolean asks = model.has(Effect.IS_OPEN) || model.has(Effect.IS_CLOSED);
    if (asks && Holding.of(call.operand(state, Call.RECEIVER)) != null) {
      outcomes.returns(state, Value.of(model.has(Effect.IS_OPEN)));
      return true;
    }
    return false;
  }

  private void opened(Call call, State state, Outcomes outcomes) {
    int generation = 0;
    while (generation < GENERATIONS - 1 && state.has(new Holding.Open(generation))) {
      generation++;
    }
    Holding holding = new Holding(generation, Holding.Grip.OWNER);
    State holds = state.with(new Holding.Open(generation));
    // An earlier resource that is still open keeps its own story.
    holds = generation == 0 || state.trail() == null ? holds.startTrail(call.tree()) : holds;
    holds = contracts.parents.mark(call, holding, holds);
    if (contracts.owners.fillsThis(call)) {
      holds = holds.set(State.THIS, Value.NON_NULL.tagged(holding));
      if (contracts.owners.filling(call) == Owners.Filling.ON_FAILURE_TOO) {
        contracts.failures(call).forEach(raiser(holds, outcomes));
      }
      outcomes.returnsUnknown(holds);
      return;
    }
    finish(call, holds, Value.NON_NULL.tagged(holding), outcomes);
    if (!call.isNew() && !call.isConstructorChain()) {
      outcomes.returns(state, Value.NULL);
    }
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    Holding held = Holding.of(value);
    if (held == null || held.grip() == Holding.Grip.PARENT) {
      return state;
    }
    return switch (use) {
      case RETURN -> {
        handovers.add(where);
        yield state;
      }
      case FIELD ->
          isUnderConstruction(where) ? own(held, where, state) : handOver(held, where, state);
      case ELEMENT -> handOver(held, where, state);
      case CAPTURE -> contracts.isOnlyUsedNow(where, body) ? state : handOver(held, where, state);
      case INDEX, LENGTH, DEREFERENCE -> state;
    };
  }

  /** Nobody can close a field of an object whose constructor throws. */
  private boolean isUnderConstruction(Tree field) {
    VarSymbol variable = Nodes.variable(field);
    return variable != null && !Nodes.isStatic(variable) && constructs;
  }

  private State own(Holding held, Tree where, State state) {
    handovers.add(where);
    return state.set(State.THIS, Value.NON_NULL.tagged(held.as(Holding.Grip.OWNER)));
  }

  @Override
  public State assigned(VarSymbol variable, Tree where, State state) {
    boolean loses = false;
    for (Holding.Open fact : state.facts(Holding.Open.class)) {
      loses |= !isReachable(fact, state);
    }
    if (!loses || where instanceof VariableTree) {
      return state;
    }
    overwrite = where;
    State after = swept(state, false);
    overwrite = null;
    return after;
  }

  /** The closeable parts of a resource, such as an owner's fields, are views of it. */
  @Override
  public State derived(Tree operation, List<Value> operands, State state) {
    Holding held = Holding.of(operands.get(0));
    Tree part = operation instanceof EnhancedForLoopTree loop ? loop.getVariable() : operation;
    return held != null && !state.top().isNull() && program.isCloseable(Nodes.type(part))
        ? state.withTop(Value.NON_NULL.tagged(held))
        : state;
  }

  /** A resource that was opened here is not {@code System.out}, nor anything else from outside. */
  @Override
  public @Nullable State compared(Comparison comparison, State state) {
    boolean same = comparison.operator() == Operator.EQUAL;
    Holding held = Holding.of(comparison.value());
    if (!same || held == null || held.grip() == Holding.Grip.PARENT) {
      return state;
    }
    return comparison.other().tag() == null && open != null ? null : state;
  }

  /** Code that asks before it closes has done what it can. */
  @Override
  public State typeTested(Value value, Type type, boolean matches, State state) {
    Holding held = Holding.of(value);
    boolean mayClose = program.isCloseable(type) || type.isInterface();
    return held != null && !matches && mayClose ? settle(held, Settled.MOVED, state) : state;
  }

  @Override
  public State swept(State state, boolean unwinding) {
    State after = state;
    for (Holding.Open fact : state.facts(Holding.Open.class)) {
      if (!isReachable(fact, state)) {
        lose(state);
        after = after.without(fact::equals);
      }
    }
    return after;
  }

  private static boolean isReachable(Holding.Open fact, State state) {
    return state.reaches(tag -> tag instanceof Holding h && h.generation() == fact.generation());
  }

  /** Judges an exit of the whole body: what leaves with the result or the new object is safe. */
  State leave(Exit exit) {
    State state = exit.state();
    if (!exit.isThrow()) {
      Holding leaving = Holding.of(constructs ? state.get(State.THIS) : state.top());
      if (leaving != null && leaving.grip() != Holding.Grip.PARENT) {
        boolean closesIt = leaving.grip() == Holding.Grip.OWNER;
        state = settle(leaving, closesIt ? Settled.MOVED : Settled.NEEDED, state);
        state = closesIt ? state.with(Settled.RETURNED) : state;
      }
    }
    if (!state.facts(Holding.Open.class).isEmpty()) {
      lose(state);
    }
    return state;
  }

  private void lose(State state) {
    Trail trail = state.trail();
    if (trail != null) {
      losses.add(new Leak.Loss(trail, overwrite));
    }
  }

  private State handOver(Holding held, Tree where, State state) {
    handovers.add(where);
    return settle(held, Settled.MOVED, state);
  }

  private State settle(Holding held, Settled how, State state) {
    State settled =
        state
            .without(new Holding.Open(held.generation())::equals)
            .retag(
                tag ->
                    tag instanceof Holding h && h.generation() == held.generation() ? null : tag);
    return open == null ? settled.with(how) : settled;
  }
}
