package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.StableTests;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Operator;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows one state, and all the wrappers that share it, through a body. */
final class FailureTracker implements Analysis {
  /** The fact that the wrapper in a variable is closed, so that using it throws. */
  private record Closed(@Nullable VarSymbol wrapper) implements Tag {}

  final Endings endings;
  final Hazards hazards;
  final Certainty certainty;

  private final Program program;
  private final Wrappers wrappers;
  private final Body body;
  private final Root root;
  private final Checking checking;
  private final Lending lending;
  private final Closures closures;
  private final SafeCalls safeCalls;

  /** Whether fallbacks are followed. That takes a path for each variable that may hold one. */
  private final boolean isExact;

  private List<Exit> exits = List.of();
  private boolean everMoved;

  FailureTracker(Program program, Wrappers wrappers, Body body, Root root, boolean isExact) {
    this.program = program;
    this.wrappers = wrappers;
    this.body = body;
    this.root = root;
    this.isExact = isExact;
    this.endings = new Endings(body);
    this.hazards = new Hazards(program, body);
    this.certainty = new Certainty(body);
    this.checking = new Checking(program, body);
    this.lending = new Lending(program, wrappers, hazards, certainty);
    this.closures = new Closures(program, body, wrappers.loans);
    this.safeCalls = new SafeCalls(program, wrappers.makers, body);
  }

  void run(State entry, Budget budget) {
    exits = program.interpreter(body, this, budget).run(entry);
    for (Exit exit : exits) {
      if (!exit.isThrow()) {
        endings.returns(exit.state());
      }
    }
  }

  List<Exit> exits() {
    return exits;
  }

  boolean everMoved() {
    return everMoved;
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (program.model(call).has(Effect.REQUIRES_NON_NULL, 0) && !call.arguments().isEmpty()) {
      hazards.dereferences(call.arguments().get(0), call.operand(state, 0), state);
    }
    if (Guards.apply(program, call, state, outcomes)) {
      return;
    }
    Value receiver = call.operand(state, Call.RECEIVER);
    if (root.isAt(call)) {
      begin(call, state, outcomes);
    } else if (call.hasReceiver() && Role.WRAPPER.isOn(receiver)) {
      onWrapper(call, closures.runBy(call, state), outcomes);
    } else if (Role.anyArgument(call, state, Holder::isOn)) {
      everMoved = true;
    } else if (receiver.tag() instanceof Holder holder) {
      everMoved |= !lending.toHolder(call, holder, SafeCalls.forget(state), outcomes);
    } else if (Role.anyArgument(call, state, Role.WRAPPER::isOn)) {
      everMoved |= !lending.lend(call, SafeCalls.forget(closures.runBy(call, state)), outcomes);
    } else if (Role.SOME_ERROR.isOn(receiver) || Role.NO_ERROR.isOn(receiver)) {
      checking.onError(call, Role.SOME_ERROR.isOn(receiver), state, outcomes);
    } else {
      elsewhere(call, state, outcomes);
    }
  }

  private void begin(Call call, State state, Outcomes outcomes) {
    outcomes.raisesDeclared(state);
    if (state.trail() != null) {
      endings.goesRound(state);
    }
    State fresh = state.retag(unused -> null).without(unused -> true).startTrail(call.tree());
    fresh = wrappers.makers.makesState(call) ? fresh : fresh.with(Mark.LENIENT);
    fresh =
        safeCalls.made(
            call, wrappers.makers.endsInChain(call) ? fresh.with(Mark.UNCERTAIN) : fresh);
    Value wrapper = Value.NON_NULL.tagged(Role.WRAPPER);
    outcomes.returns(fresh, wrapper);
    if (wrappers.makers.mayFailToOpen(call)) {
      hazards.opens(call);
      outcomes.returns(Failure.start(call.tree(), fresh), wrapper);
    }
  }

  private void onWrapper(Call call, State state, Outcomes outcomes) {
    if (WrapperMethods.isCheck(call)) {
      if (Nodes.hasTag(call.resultType(), TypeTag.VOID)
          || Answer.to(call, body) != Answer.DISCARDED) {
        certainty.checkedAt(call.tree());
      }
      VarSymbol wrapper = Nodes.variable(call.receiver());
      boolean closes =
          wrapper != null && (Handlers.isClose(call) || call.name().equals("tryClose"));
      if (closes) {
        endings.closing(state);
      }
      checking.check(call, closes ? state.with(new Closed(wrapper)) : state, outcomes);
    } else if (call.name().equals("clearError")) {
      checking.clear(call, state, outcomes);
    } else if (call.name().equals("setError")) {
      State used = Failure.used(call.tree(), state);
      outcomes.returnsUnknown(
          Failure.mayStart(used) ? Failure.start(call.tree(), used).with(Mark.LOOKED) : used);
    } else if (wrappers.methods.givesView(call)) {
      // The view throws the error whenever it is used, which may also be after later calls.
      outcomes.returnsUnknown(
          lending.mayBeChecked(call, SafeCalls.forget(state)).with(Mark.UNCERTAIN));
    } else if (wrappers.methods.observes(call)) {
      outcomes.returns(state, resultOf(call));
    } else {
      forward(call, state, outcomes);
    }
  }

  private void forward(Call call, State state, Outcomes outcomes) {
    boolean always = wrappers.methods.isAlways(call);
    if (!always && state.has(new Closed(Nodes.variable(call.receiver())))) {
      checking.throwFrom(call, state, outcomes);
      return;
    }
    // "finally { lock.unlock(); }" comes after the last check, and cannot spoil the result.
    boolean canFail =
        wrappers.methods.canFail(call)
            && !safeCalls.includes(call, state)
            && !(always && state.has(Mark.COVERED));
    if (!always) {
      hazards.forwards(call, state);
    }
    State used = canFail ? Failure.used(call.tree(), state) : state;
    if (always || Failure.in(used) == null) {
      safeCalls.returns(call, used, resultOf(call), outcomes);
    } else {
      fallBack(call, used, outcomes);
    }
    if (canFail && Failure.mayStart(used)) {
      fallBack(call, Failure.start(call.tree(), used), outcomes);
    }
  }

  /** A wrapper that comes from a wrapper shares its state. */
  private Value resultOf(Call call) {
    return program.isSticky(call.resultType())
        ? Value.unknown(call.resultType()).tagged(Role.WRAPPER)
        : Value.unknown(call.resultType());
  }

  private void fallBack(Call call, State given, Outcomes outcomes) {
    State state = SafeCalls.forget(given);
    Value fallback = wrappers.methods.fallback(call, state);
    if (program.isSticky(call.resultType()) && !fallback.isNull()) {
      outcomes.returns(state, Value.NON_NULL.tagged(Role.WRAPPER));
    } else if (!Failure.isPending(state)) {
      outcomes.returns(state, isExact ? Value.of(fallback.range()) : resultOf(call));
    } else if (!isExact) {
      outcomes.returnsUnknown(state.with(Mark.COARSE).with(Mark.ESCAPED));
    } else {
      State after = state;
      for (int i = 0; i < call.arguments().size() && call.name().startsWith("read"); i++) {
        // readFully(into) leaves zeros there.
        if (Nodes.hasTag(Nodes.type(call.arguments().get(i)), TypeTag.ARRAY)) {
          after = FallbackFlow.holding(call.operand(state, i), after);
        }
      }
      outcomes.returns(after, fallback);
    }
  }

  /** A call that has none of the state's wrappers as an operand. */
  private void elsewhere(Call call, State given, Outcomes outcomes) {
    State state = given;
    if (!root.isOwn() && Failure.in(state) != null && wrappers.mayCheckAnyState(call)) {
      state = Failure.cleared(state);
    }
    if (hazards.isExposed(call, state) && wrappers.effects.takesEffect(call, state, root.isOwn())) {
      state = hazards.harms(call.tree(), WrapperMistake.Damage.EFFECT, state);
    }
    if (Failure.isPending(state)) {
      hazards.runsOn(call, state);
    }
    if (closures.call(call, state, outcomes)) {
      return;
    }
    boolean asksAnother =
        program.isSticky(call.receiverType())
            && WrapperMethods.isCheck(call)
            && !Nodes.hasTag(call.resultType(), TypeTag.VOID);
    if (asksAnother && Failure.isPending(state)) {
      // One failure is enough to judge: after "a.hasError() ||", b need not be asked.
      outcomes.returns(state, call.name().equals("hasError") ? Value.FALSE : Checking.error(false));
    } else if (Role.anyOperand(call, state, Role::isTainted)
        || !StableTests.apply(program, call, state, outcomes)) {
      Value plain = Ending.resultOf(call, body);
      if (Failure.in(state) == null && !Failure.wasClearedBlindly(state)) {
        outcomes.raisesDeclared(state);
        outcomes.returns(state, plain);
      } else {
        wrappers.flow.call(call, body, state, plain, outcomes);
      }
    }
  }

  @Override
  public @Nullable State use(Use use, Tree where, Value value, State state) {
    boolean stores = use == Use.FIELD || use == Use.ELEMENT;
    if (Holder.isOn(value)) {
      boolean isCalled =
          use == Use.DEREFERENCE && !(Nodes.symbol(body.parent(where)) instanceof VarSymbol);
      everMoved |= !isCalled;
      return isCalled ? state : null;
    }
    Tree user = use == Use.DEREFERENCE ? body.parent(where) : where;
    if (user != null && Role.isTainted(value)) {
      hazards.crashes(user, Crashes.ofUse(use, user, value), state);
    }
    boolean isHeld = Role.WRAPPER.isOn(value);
    if ((isHeld && (stores || use == Use.RETURN)) || (stores && Role.LAZY.isOn(value))) {
      everMoved = true;
      return null;
    }
    if (isHeld && use == Use.CAPTURE) {
      State after = closures.capture(where, state);
      everMoved |= after == null;
      return after;
    }
    if (use == Use.RETURN) {
      return Role.LAZY.isOn(value)
          ? endings.returning(
              where, value.tagged(Role.DERIVED), body, Closures.failing(where, state))
          : endings.returning(where, value, body, state);
    }
    if (use == Use.DEREFERENCE) {
      hazards.dereferences(where, value, state);
      return FallbackFlow.dereferenced(where, value, body, state);
    }
    return stores && Role.isTainted(value) ? FallbackFlow.stored(where, state) : state;
  }

  @Override
  public State assigned(VarSymbol variable, Tree where, State state) {
    State after =
        Role.WRAPPER.isOn(state.get(variable)) ? SafeCalls.reassigned(variable, state) : state;
    return closures.assigned(variable, where, after.without(new Closed(variable)::equals));
  }

  @Override
  public State derived(Tree operation, List<Value> operands, State state) {
    if (operation instanceof EnhancedForLoopTree loop && Role.LAZY.isOn(operands.get(0))) {
      // This hook cannot split the path, so the one with no failure is lost.
      State failed = Closures.failing(loop.getExpression(), state);
      return failed.withTop(state.top().tagged(Role.DERIVED)).with(Mark.COARSE);
    }
    if (operands.stream().noneMatch(Role::isTainted)) {
      return state;
    }
    if (Crashes.dividesByZero(operation, operands)) {
      hazards.crashes(operation, WrapperMistake.Damage.ZERO_DIVISOR, state);
    }
    State after = state.withTop(state.top().tagged(Role.DERIVED));
    // An empty fallback has no elements, but the interpreter runs the loop all the same.
    return operation instanceof EnhancedForLoopTree ? after.with(Mark.GUESSED) : after;
  }

  @Override
  public @Nullable State compared(Comparison comparison, State state) {
    if (!Role.isTainted(comparison.value())) {
      return state;
    }
    Range other = comparison.other().range();
    // "readByte() == 1" decodes a flag, which a short input does not deny.
    boolean mismatches =
        root.isOwn()
            && state.has(Mark.IN_MEMORY)
            && comparison.operator() == Operator.NOT_EQUAL
            && other.isConstant()
            && (other.min() > 1 || other.min() < -1)
            && !comparison.other().isNull();
    return FallbackFlow.tested(
        comparison.other().isNull() ? Range.NULL : comparison.value().range(),
        mismatches ? state.with(Mark.MISMATCHED) : state);
  }

  @Override
  public State caught(TryTree statement, CatchTree handler, State state) {
    return checking.caught(statement, handler, state);
  }
}
