package dev.ferror.checks.analysis.sticky;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import dev.ferror.checks.analysis.sticky.Failure.Phase;
import dev.ferror.checks.analysis.sticky.Loans.Loan;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Annotations;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.lang.model.element.ElementKind;

/** Runs the calls that get the wrapper as an argument. */
final class Lending {
  private static final List<Mark> FROM_HELPER =
      List.of(
          Mark.COVERED,
          Mark.LENIENT,
          Mark.IMAGINED,
          Mark.HANDED_OVER,
          Mark.LOOKED,
          Mark.ESCAPED,
          Mark.GUESSED,
          Mark.COARSE);

  private final Program program;
  private final Wrappers wrappers;
  private final Hazards hazards;
  private final Certainty certainty;

  Lending(Program program, Wrappers wrappers, Hazards hazards, Certainty certainty) {
    this.program = program;
    this.wrappers = wrappers;
    this.hazards = hazards;
    this.certainty = certainty;
  }

  /**
   * Gives the outcomes of a call. Returns false, with none, if the callee takes the wrapper over.
   */
  boolean lend(Call call, State state, Outcomes outcomes) {
    MethodSymbol method = call.method();
    if (method == null) {
      return false;
    }
    if (program.isSticky(call.resultType()) && !call.isNew()) {
      join(call, state, outcomes);
      return true;
    }
    Model model = program.model(call);
    Body helper = program.sources().body(method);
    List<Object> parameters = new ArrayList<>();
    for (int position = 0; position < call.arguments().size(); position++) {
      if (Role.WRAPPER.isOn(call.operand(state, position))) {
        Holder holder = Holder.madeBy(call, position, program);
        if (holder != null && !isLentTwice(call, position, state)) {
          outcomes.raisesDeclared(state);
          outcomes.returns(state.with(Mark.UNCERTAIN), Value.NON_NULL.tagged(holder));
          return true;
        }
        if (model.has(Effect.KEEPS, position)
            || Annotations.has(call.parameter(position), Annotations.OWNING)) {
          return false;
        }
        Symbol parameter = helper == null ? null : helper.parameter(call.parameterIndex(position));
        boolean isInArray = method.isVarArgs() && position >= method.getParameters().size() - 1;
        if (parameter == null || isInArray) {
          return toUnseen(call, model.has(Effect.CLOSES_QUIETLY, position), state, outcomes);
        }
        parameters.add(parameter);
      }
    }
    boolean isRecord = method.isConstructor() && method.owner.getKind() == ElementKind.RECORD;
    return helper != null
        && !Holder.isCanonical(method)
        && toHelper(
            call, helper, parameters, isRecord ? state.with(Mark.UNCERTAIN) : state, outcomes);
  }

  private static boolean isLentTwice(Call call, int position, State state) {
    return IntStream.range(0, call.arguments().size())
        .anyMatch(other -> other != position && Role.WRAPPER.isOn(call.operand(state, other)));
  }

  /** Is {@link #lend} for a method of an object that holds the wrapper. */
  boolean toHolder(Call call, Holder holder, State state, Outcomes outcomes) {
    MethodSymbol method = call.method();
    if (method == null
        || !method.owner.equals(holder.field().owner)
        || Role.anyArgument(call, state, Role.WRAPPER::isOn)) {
      return false;
    }
    Body helper = program.sources().body(method);
    if (helper == null && method.name.equals(holder.field().name)) {
      outcomes.returns(state, Value.NON_NULL.tagged(Role.WRAPPER));
      return true;
    }
    return helper != null && toHelper(call, helper, List.of(holder), state, outcomes);
  }

  /** A wrapper that is made from a wrapper shares its state. */
  private void join(Call call, State given, Outcomes outcomes) {
    State state = given.without(Mark.IN_MEMORY::equals);
    boolean isFactory = wrappers.makers.isFactory(call);
    State after = isFactory ? state : mayBeChecked(call, state);
    Value joined = Value.NON_NULL.tagged(Role.WRAPPER);
    outcomes.raisesDeclared(after);
    outcomes.returns(after, joined);
    if (isFactory && wrappers.makers.mayFailToOpen(call) && Failure.mayStart(state)) {
      hazards.opens(call);
      outcomes.returns(Failure.start(call.tree(), Failure.used(call.tree(), state)), joined);
    }
  }

  /** A helper from a class file may check, as it might if it were compiled with its caller. */
  private boolean toUnseen(Call call, boolean closesQuietly, State state, Outcomes outcomes) {
    MethodSymbol method = Objects.requireNonNull(call.method());
    if (closesQuietly) {
      outcomes.returnsUnknown(
          Failure.isIn(Phase.UNSEEN, state) || Failure.isIn(Phase.GLIMPSED, state)
              ? Checking.swallowed(
                  call.tree(), state.has(Mark.LOOKED) ? state : state.with(Mark.ESCAPED))
              : state);
    } else if (program.model(call).has(Effect.LOGS)) {
      outcomes.returnsUnknown(state);
    } else if (method.isConstructor() || Program.isInJdk(method)) {
      return false;
    } else {
      outcomes.raisesDeclared(mayBeChecked(call, state));
      outcomes.returnsUnknown(mayBeChecked(call, state));
    }
    return true;
  }

  State mayBeChecked(Call call, State state) {
    certainty.checkedAt(call.tree());
    // It may also clear the error.
    State after = state.without(Failure.Caught.class::isInstance);
    return Failure.noticed(Phase.TOLD, null, after).with(Mark.COVERED);
  }

  private boolean toHelper(
      Call call, Body helper, List<Object> parameters, State state, Outcomes outcomes) {
    boolean failed = Failure.in(state) != null;
    Loan fresh = wrappers.loans.of(helper, parameters, false, Loans.marksOf(state, false));
    Loan afterFailure = wrappers.loans.of(helper, parameters, true, Loans.marksOf(state, true));
    if (fresh == null || afterFailure == null) {
      return toUnseen(call, /* closesQuietly= */ false, state, outcomes);
    }
    if (fresh.keeps() || afterFailure.keeps()) {
      return false;
    }
    if (!afterFailure.ignoresFailure()) {
      certainty.checkedAt(call.tree());
    }
    State before = fresh.isUncertain() ? state.with(Mark.UNCERTAIN) : state;
    if (afterFailure.skipsAnything()) {
      hazards.forwards(call, state);
      before = Failure.used(call.tree(), before);
    }
    // Harm that follows the helper's own reads is reported there.
    if (afterFailure.takesEffect() && !fresh.takesEffect() && hazards.isExposed(call, state)) {
      hazards.harms(call.tree(), WrapperMistake.Damage.EFFECT, state);
      before = before.with(Mark.HARMED);
    }
    for (Exit exit : (failed ? afterFailure : fresh).exits()) {
      State end = exit.state();
      if (!failed && !Failure.mayStart(state) && Failure.in(end) != null) {
        continue;
      }
      State after = resumed(call, before, end);
      if (exit.exception() != null) {
        outcomes.raises(after, exit.exception());
      } else {
        outcomes.returns(after, resultOf(call, end));
      }
    }
    return true;
  }

  /** The caller's state, once the helper has ended in this one. */
  private static State resumed(Call call, State caller, State end) {
    Failure failure = Failure.in(end);
    State after = caller;
    if (failure == null && Failure.in(caller) != null) {
      boolean blind = Failure.wasClearedBlindly(end) && !caller.has(Mark.LOOKED);
      after = blind && Failure.isPending(caller) ? caller : Failure.cleared(caller);
    } else if (Failure.mayStart(caller) && (failure != null || Failure.wasClearedBlindly(end))) {
      after = Failure.start(call.tree(), Failure.used(call.tree(), caller));
    }
    after = Failure.isIn(Phase.SWALLOWED, end) ? Ending.unaware(after) : after;
    for (Mark mark : FROM_HELPER) {
      // What the helper lets out for want of a look at the error is harmless if the caller looked.
      boolean applies = end.has(mark) && !(mark == Mark.ESCAPED && caller.has(Mark.LOOKED));
      after = applies ? after.with(mark) : after;
    }
    if (failure != null && failure.phase() != Phase.UNSEEN) {
      after = Failure.noticed(failure.phase(), call.tree(), after);
    }
    after = end.facts(Failure.Caught.class).isEmpty() ? after : Failure.caught(call.tree(), after);
    Failure.Dropped dropped = Failure.only(Failure.Dropped.class, end);
    after = dropped == null ? after : Failure.dropped(dropped.how(), call.tree(), after);
    return failure == null ? after.without(Failure.class::isInstance) : after;
  }

  private static Value resultOf(Call call, State end) {
    if (call.isNew()) {
      return Value.NON_NULL.tagged(Failure.isPending(end) ? Role.DERIVED : null);
    }
    return end.top().tagged(end.top().tag() instanceof Role role ? role : null);
  }
}
