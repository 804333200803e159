package dev.ferror.checks.analysis.resource;

import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.StableTests;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies the ownership of each call to the resource that a {@link Tracker} follows. */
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
  private final Ownership ownership;
  private final Program program;
  private final Journal journal;
  private final @Nullable Call open;
  private final Freshness opened;
  private final AliasFates grips;
  private final FailureSteps failures;

  CallSteps(Tracker tracker, Journal journal, @Nullable Call open, Freshness opened) {
    this.tracker = tracker;
    this.ownership = tracker.ownership;
    this.program = ownership.program;
    this.journal = journal;
    this.open = open;
    this.opened = opened;
    this.grips = new AliasFates(tracker, open, opened);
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
      Alias held = Alias.of(call.operand(state, position));
      if (held != null && isAskedAgain(call, position, held)) {
        outcomes.returns(state, held.as(Alias.Grip.OWNER).value());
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
    Alias child = ownership.parents.closedWithField(call, state);
    return child == null ? after : journal.close(child, call.tree(), after);
  }

  private void apply(Fate fate, Call call, int position, Alias held, Step step) {
    journal.isGuessed |= !fate.isKnown();
    step.isGivenResource |= held.grip() != Alias.Grip.PARENT;
    // A receiver's summary takes all its parts to be there, and so skips "if (in == null) load();".
    step.canFail &= position == Call.RECEIVER || fate.onFailure() != Fate.OnFailure.NEVER_FAILS;
    if (held.grip() == Alias.Grip.CONTAINER && Containers.isLookUp(call, position, ownership)) {
      step.returning = step.returning.with(Alias.Note.LOOKED_UP);
    }
    // A method of the resource itself, such as "response.text()", may have closed it before it
    // fails.
    boolean isDistrusted =
        position != Call.RECEIVER
            && fate.kind() == Fate.Kind.ESCAPES
            && tracker.is(Mode.DISTRUSTS_HOLDERS);
    if (fate.onFailure() == Fate.OnFailure.IS_SETTLED && !isDistrusted) {
      Settled how = fate.kind() == Fate.Kind.CLOSES ? Settled.CLOSED : Settled.MOVED;
      step.failing = journal.settle(held, how, step.failing);
    }
    switch (fate.kind()) {
      case CLOSES -> step.returning = journal.close(held, call.tree(), step.returning);
      case KEEPS -> keep(call, held, /* isLoose= */ false, step);
      case ESCAPES -> keep(call, held, /* isLoose= */ true, step);
      case HOLDS -> hold(call, position, held, step);
      case NEEDS_OPEN -> give(call, held.as(Alias.Grip.DEPENDANT), step);
      case RETURNS -> give(call, held, step);
      case WRAPS -> {
        journal.wrapper = journal.wrapper == null && call.isNew() ? call.tree() : journal.wrapper;
        boolean isUnpacked =
            held.grip() == Alias.Grip.CONTAINER && ownership.isResource(call.typeMade());
        give(call, isUnpacked ? held.as(Alias.Grip.OWNER) : held, step);
      }
      case UNKNOWN -> {
        journal.isLentToUnknown = true;
        journal.borrowers.add(call);
        step.returning = open == null ? step.returning : step.returning.with(Alias.Note.LENT);
      }
      case BORROWS -> {}
    }
  }

  private void keep(Call call, Alias held, boolean isLoose, Step step) {
    journal.isKeptLoosely |= isLoose;
    if (!isLoose || !tracker.is(Mode.DISTRUSTS_HOLDERS)) {
      step.returning = journal.handOver(held, call.tree(), step.returning);
    }
  }

  /** The result leads to the resource. It can stand for only one of several generations. */
  private void give(Call call, Alias held, Step step) {
    Alias other = Alias.of(step.result);
    if (other == null
        || (other.generation() == held.generation() && held.grip() == Alias.Grip.OWNER)) {
      step.result = held.value();
    } else if (other.generation() != held.generation()) {
      step.returning = journal.handOver(held, call.tree(), step.returning);
    }
  }

  private void hold(Call call, int position, Alias held, Step step) {
    if (position == Call.RECEIVER || !call.hasReceiver()) {
      if (Containers.mayRunElsewhere(call, program)) {
        keep(call, held, /* isLoose= */ false, step);
      } else {
        give(call, held.as(Alias.Grip.CONTAINER), step);
      }
      return;
    }
    VarSymbol holder = Nodes.variable(call.receiver());
    if (holder != null
        && step.returning.get(holder).tag() == null
        && Locals.staysHere(holder, tracker.body, program)) {
      Alias grip = held.as(Alias.Grip.CONTAINER);
      step.returning = step.returning.set(holder, grip.value());
      if (Conventions.givesItself(call)) {
        give(call, grip, step);
      }
    } else {
      // A shared list of resources is mostly there to close them after a failure.
      boolean isLoose =
          !ownership.isResource(call.receiverType())
              && !Containers.isCollection(call.receiverType());
      keep(call, held, isLoose, step);
    }
  }

  /** An idle resource starts to hold something once it is connected, or may have been. */
  private void connect(Call call, Model model, int position, Step step) {
    if (!step.returning.has(Alias.Note.IDLE)) {
      return;
    }
    Owners.Filling filling = position == Call.RECEIVER ? ownership.owners.filling(call) : null;
    boolean isPassedOn =
        position >= 0
            && !program.isA(Nodes.type(call.expression(position)), "java.net.URLConnection");
    boolean isOwn = call.method() != null && !Program.isInJdk(call.method());
    boolean mayFill =
        isOwn && position == Call.RECEIVER && !call.exceptions().isEmpty() && model.isEmpty();
    // A builder of streams may also build a factory, for which it opens nothing.
    boolean buildsOther =
        model.has(Effect.WRAPS, Call.RECEIVER) && !ownership.isResource(call.resultType());
    if (filling != null
        || mayFill
        || (model.has(Effect.CONNECTS) && !buildsOther)
        || (isPassedOn && model.isEmpty())) {
      journal.isGuessed |= filling != null && !filling.isKnown();
      step.returning = step.returning.without(Alias.Note.IDLE::equals);
      // If "setUp(socket)" throws, the socket may be bound already. If "start(pool)" throws, the
      // pool most likely has no threads yet.
      boolean isPool =
          position >= 0
              && program.isA(
                  Nodes.type(call.expression(position)), "java.util.concurrent.Executor");
      if (filling == null ? !isPool && !model.has(Effect.FAILS_CLEAN) : filling.onFailureToo()) {
        step.failing = step.failing.without(Alias.Note.IDLE::equals);
      }
    }
  }

  /** Another method of the same object reaches the followed field without being given it. */
  private void reachField(Call call, State state, Step step) {
    Set<VarSymbol> fields = call.isOnThis() ? tracker.fields() : null;
    for (VarSymbol field : fields == null ? Set.<VarSymbol>of() : fields) {
      Alias held = Alias.of(state.get(field));
      Fate fate = null;
      for (Body callee : held == null ? List.<Body>of() : ownership.bodies(call)) {
        fate = ownership.fates.helpers.fate(callee, call, field, state).or(fate);
      }
      if (held != null && fate != null && fate.kind() != Fate.Kind.BORROWS) {
        apply(fate.kind() == Fate.Kind.HOLDS ? Fate.KEEPS : fate, call, Call.RECEIVER, held, step);
      }
    }
  }

  /** A URL connection has one stream, however often it is asked for it. */
  private boolean isAskedAgain(Call call, int position, Alias held) {
    if (held.grip() != Alias.Grip.PARENT || !opened.isShared() || open == null) {
      return false;
    }
    Freshness again = ownership.results.of(call);
    return again.isShared()
        && Objects.equals(again.parent(), position)
        && program.isA(call.resultType(), "java.io.InputStream")
            == program.isA(open.resultType(), "java.io.InputStream");
  }

  private boolean testsOpenness(Call call, Model model, State state, Outcomes outcomes) {
    Alias cursor =
        model.has(Effect.CLOSES_AT_END) ? Alias.of(call.operand(state, Call.RECEIVER)) : null;
    if (cursor != null) {
      outcomes.returns(state, Value.of(true));
      outcomes.returns(journal.settle(cursor, Settled.CLOSED, state), Value.of(false));
      return true;
    }
    boolean asks = model.has(Effect.IS_OPEN) || model.has(Effect.IS_CLOSED);
    if (asks && Alias.of(call.operand(state, Call.RECEIVER)) != null) {
      outcomes.returns(state, Value.of(model.has(Effect.IS_OPEN)));
      return true;
    }
    return false;
  }

  private void opened(Call call, State state, Outcomes outcomes) {
    int generation = 0;
    while (generation < GENERATIONS - 1 && state.has(new Alias.Open(generation))) {
      generation++;
    }
    Alias holding = new Alias(generation, Alias.Grip.OWNER);
    State holds = state.with(new Alias.Open(generation));
    holds = opened.isIdle() && generation == 0 ? holds.with(Alias.Note.IDLE) : holds;
    // An earlier resource that is still open keeps its own story.
    holds = generation == 0 || state.trail() == null ? holds.startTrail(call.tree()) : holds;
    holds = ownership.parents.mark(call, opened, holding, holds);
    Owners.Filling filling = call.isOnThis() ? ownership.owners.filling(call) : null;
    if (filling != null) {
      holds = holds.set(State.THIS, holding.value());
      if (filling.onFailureToo()) {
        failures.take(call, holds, /* isGivenResource= */ true, outcomes);
      }
      outcomes.returnsUnknown(holds);
      return;
    }
    boolean isInside = call.method() != null && !ownership.isResource(call.typeMade());
    finish(call, holds, (isInside ? holding.as(Alias.Grip.CONTAINER) : holding).value(), outcomes);
    if (!call.isNew() && !call.isConstructorChain()) {
      outcomes.returns(state, Value.NULL);
    }
  }

  private static void finish(Call call, State state, Value result, Outcomes outcomes) {
    Alias held = Alias.of(result);
    if (call.isConstructorChain() && held != null) {
      boolean isHeld = held.grip() == Alias.Grip.CONTAINER;
      outcomes.returns(
          state.set(State.THIS, isHeld ? held.as(Alias.Grip.OWNER).value() : result),
          Value.UNKNOWN);
    } else {
      outcomes.returns(state, result);
    }
  }
}
