package dev.ferror.checks.analysis.resource;

import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Guards;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.StableTests;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies the contracts of each call to the resource that a {@link Tracker} follows. */
final class CallSteps {
  private static final int GENERATIONS = 3;

  /** The states after one call, as each of its operands is dealt with. */
  private static final class Step {
    State returning;
    State failing;
    Value result;
    boolean isGivenResource;
    boolean canFail = true;

    Step(State state, Value result) {
      this.returning = state;
      this.failing = state;
      this.result = result;
    }
  }

  private final Tracker tracker;
  private final Contracts contracts;
  private final Program program;
  private final Journal journal;
  private final @Nullable Call open;
  private final Result opened;
  private final Grips grips;
  private final FailureSteps failures;

  CallSteps(Tracker tracker, Journal journal, @Nullable Call open, Result opened) {
    this.tracker = tracker;
    this.contracts = tracker.contracts;
    this.program = contracts.program;
    this.journal = journal;
    this.open = open;
    this.opened = opened;
    this.grips = new Grips(tracker, open, opened);
    this.failures = new FailureSteps(tracker, open != null);
  }

  void take(Call call, State state, Outcomes outcomes) {
    Model model = program.model(call);
    journal.fails |= call.method() == null;
    if (Guards.mayReject(model, call, state)) {
      failures.take(call, state, /* isGivenResource= */ false, outcomes);
    }
    if (Guards.apply(program, call, state, outcomes)
        || testsOpenness(call, model, state, outcomes)
        || StableTests.apply(program, call, state, outcomes)) {
      return;
    }
    Value unknown = call.isNew() ? Value.NON_NULL : Value.unknown(call.resultType());
    Step step = new Step(withFieldsAfter(call, state), unknown);
    for (int position = call.hasReceiver() ? Call.RECEIVER : 0;
        position < call.arguments().size();
        position++) {
      Holding held = Holding.of(call.operand(state, position));
      if (held != null && isAskedAgain(call, position, held)) {
        outcomes.returns(state, held.as(Holding.Grip.OWNER).value());
        return;
      }
      if (held != null) {
        connect(call, model, position, step);
        apply(grips.fate(call, position, held, state), call, position, held, step);
      }
    }
    reachField(call, state, step);
    if (step.canFail) {
      failures.take(call, step.failing, step.isGivenResource, outcomes);
    }
    if (call.equals(open)) {
      opened(call, step.returning, outcomes);
    } else {
      finish(call, step.returning, step.result, outcomes);
    }
  }

  /** Other fields keep their values, so that one flag can decide both an open and its close. */
  private State withFieldsAfter(Call call, State state) {
    boolean onThis = call.isOnThis() || call.isConstructorChain();
    Set<VarSymbol> changed = onThis ? program.sources().fieldsAssignedBy(call.method()) : Set.of();
    State after =
        changed.isEmpty()
            ? state
            : state.forget(key -> changed.contains(key) && state.get(key).tag() == null);
    Holding child = contracts.parents.closedWithField(call, state);
    return child == null ? after : journal.close(child, call.tree(), after);
  }

  private void apply(Fate fate, Call call, int position, Holding held, Step step) {
    journal.isGuessed |= !fate.isKnown();
    step.isGivenResource |= held.grip() != Holding.Grip.PARENT;
    // A receiver's summary takes all its parts to be there, and so skips "if (in == null) load();".
    step.canFail &= position == Call.RECEIVER || fate.onFailure() != Fate.OnFailure.NEVER_FAILS;
    if (held.grip() == Holding.Grip.CONTAINER && Containers.isLookUp(call, position, contracts)) {
      step.returning = step.returning.with(Holding.Note.LOOKED_UP);
    }
    boolean isDistrusted = fate.kind() == Fate.Kind.ESCAPES && tracker.distrustsHolders;
    if (fate.onFailure() == Fate.OnFailure.IS_SETTLED && !isDistrusted) {
      Settled how = fate.kind() == Fate.Kind.CLOSES ? Settled.CLOSED : Settled.MOVED;
      step.failing = journal.settle(held, how, step.failing);
    }
    switch (fate.kind()) {
      case CLOSES -> step.returning = journal.close(held, call.tree(), step.returning);
      case KEEPS -> keep(call, held, /* isLoose= */ false, step);
      case ESCAPES -> keep(call, held, /* isLoose= */ true, step);
      case HOLDS -> hold(call, position, held, step);
      case NEEDS_OPEN -> give(call, held.as(Holding.Grip.DEPENDANT), step);
      case RETURNS -> give(call, held, step);
      case WRAPS -> {
        journal.wrapper = journal.wrapper == null && call.isNew() ? call.tree() : journal.wrapper;
        boolean isUnpacked =
            held.grip() == Holding.Grip.CONTAINER && contracts.isResource(call.typeMade());
        give(call, isUnpacked ? held.as(Holding.Grip.OWNER) : held, step);
      }
      case UNKNOWN -> {
        journal.isLentToUnknown = true;
        step.returning = open == null ? step.returning : step.returning.with(Holding.Note.LENT);
      }
      case BORROWS -> {}
    }
  }

  private void keep(Call call, Holding held, boolean isLoose, Step step) {
    journal.isKeptLoosely |= isLoose;
    if (!isLoose || !tracker.distrustsHolders) {
      step.returning = journal.handOver(held, call.tree(), step.returning);
    }
  }

  /** The result leads to the resource. It can stand for only one of several generations. */
  private void give(Call call, Holding held, Step step) {
    Holding other = Holding.of(step.result);
    if (other == null
        || (other.generation() == held.generation() && held.grip() == Holding.Grip.OWNER)) {
      step.result = held.value();
    } else if (other.generation() != held.generation()) {
      step.returning = journal.handOver(held, call.tree(), step.returning);
    }
  }

  private void hold(Call call, int position, Holding held, Step step) {
    if (position == Call.RECEIVER || !call.hasReceiver()) {
      if (Containers.mayRunElsewhere(call, program)) {
        keep(call, held, /* isLoose= */ false, step);
      } else {
        give(call, held.as(Holding.Grip.CONTAINER), step);
      }
      return;
    }
    VarSymbol holder = Nodes.variable(call.receiver());
    if (holder != null
        && step.returning.get(holder).tag() == null
        && Locals.staysHere(holder, tracker.body, program)) {
      Holding grip = held.as(Holding.Grip.CONTAINER);
      step.returning = step.returning.set(holder, grip.value());
      if (Conventions.givesItself(call)) {
        give(call, grip, step);
      }
    } else {
      // A shared list of resources is mostly there to close them after a failure.
      boolean isLoose =
          !contracts.isResource(call.receiverType())
              && !Containers.isCollection(call.receiverType());
      keep(call, held, isLoose, step);
    }
  }

  /** An idle resource starts to hold something once it is connected, or may have been. */
  private void connect(Call call, Model model, int position, Step step) {
    if (!step.returning.has(Holding.Note.IDLE)) {
      return;
    }
    Owners.Filling filling = position == Call.RECEIVER ? contracts.owners.filling(call) : null;
    boolean isPassedOn =
        position >= 0
            && !program.isA(Nodes.type(call.expression(position)), "java.net.URLConnection");
    boolean isOwn = call.method() != null && !Program.isInJdk(call.method());
    boolean mayFill = isOwn && position == Call.RECEIVER && !call.exceptions().isEmpty();
    if (filling != null
        || mayFill
        || model.has(Effect.CONNECTS)
        || (isPassedOn && model.isEmpty())) {
      journal.isGuessed |= filling != null && !filling.isKnown();
      step.returning = step.returning.without(Holding.Note.IDLE::equals);
      // A helper that fails may have bound a socket, but has hardly given a pool its first task.
      boolean isPool =
          position >= 0
              && program.isA(
                  Nodes.type(call.expression(position)), "java.util.concurrent.Executor");
      if (filling == null ? !isPool : filling.onFailureToo()) {
        step.failing = step.failing.without(Holding.Note.IDLE::equals);
      }
    }
  }

  /** Another method of the same object reaches the followed field without being given it. */
  private void reachField(Call call, State state, Step step) {
    Set<VarSymbol> fields = call.isOnThis() ? tracker.fields : null;
    for (VarSymbol field : fields == null ? Set.<VarSymbol>of() : fields) {
      Holding held = Holding.of(state.get(field));
      Fate fate = null;
      for (Body callee : held == null ? List.<Body>of() : contracts.bodies(call)) {
        fate = contracts.fates.helpers.fate(callee, call, field, state).or(fate);
      }
      if (held != null && fate != null && fate.kind() != Fate.Kind.BORROWS) {
        apply(fate.kind() == Fate.Kind.HOLDS ? Fate.KEEPS : fate, call, Call.RECEIVER, held, step);
      }
    }
  }

  /** A URL connection has one stream, however often it is asked for it. */
  private boolean isAskedAgain(Call call, int position, Holding held) {
    if (held.grip() != Holding.Grip.PARENT || !opened.isShared() || open == null) {
      return false;
    }
    Result again = contracts.results.of(call);
    return again.isShared()
        && Objects.equals(again.parent(), position)
        && program.isA(call.resultType(), "java.io.InputStream")
            == program.isA(open.resultType(), "java.io.InputStream");
  }

  private static boolean testsOpenness(Call call, Model model, State state, Outcomes outcomes) {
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
    holds = opened.isIdle() && generation == 0 ? holds.with(Holding.Note.IDLE) : holds;
    // An earlier resource that is still open keeps its own story.
    holds = generation == 0 || state.trail() == null ? holds.startTrail(call.tree()) : holds;
    holds = contracts.parents.mark(call, opened, holding, holds);
    Owners.Filling filling = call.isOnThis() ? contracts.owners.filling(call) : null;
    if (filling != null) {
      holds = holds.set(State.THIS, holding.value());
      if (filling.onFailureToo()) {
        failures.take(call, holds, /* isGivenResource= */ true, outcomes);
      }
      outcomes.returnsUnknown(holds);
      return;
    }
    boolean isInside = !contracts.isResource(call.typeMade());
    finish(
        call, holds, (isInside ? holding.as(Holding.Grip.CONTAINER) : holding).value(), outcomes);
    if (!call.isNew() && !call.isConstructorChain()) {
      outcomes.returns(state, Value.NULL);
    }
  }

  private static void finish(Call call, State state, Value result, Outcomes outcomes) {
    Holding held = Holding.of(result);
    if (call.isConstructorChain() && held != null) {
      boolean isHeld = held.grip() == Holding.Grip.CONTAINER;
      outcomes.returns(
          state.set(State.THIS, isHeld ? held.as(Holding.Grip.OWNER).value() : result),
          Value.UNKNOWN);
    } else {
      outcomes.returns(state, result);
    }
  }
}
