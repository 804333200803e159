package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.rank.Trigger;
import dev.ferror.checks.rank.Triggers;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets each call throw what it plausibly can, where that matters to the followed resource. */
final class FailureSteps {
  private final Tracker tracker;
  private final Ownership ownership;
  private final boolean isOpenedHere;
  private @Nullable Map<Tree, Type> expected;
  private boolean hasFailedOpen;

  FailureSteps(Tracker tracker, boolean isOpenedHere) {
    this.tracker = tracker;
    this.ownership = tracker.ownership;
    this.isOpenedHere = isOpenedHere;
  }

  void take(Call call, State state, boolean isGivenResource, Outcomes outcomes) {
    if (!tracker.mayFail(call)) {
      return;
    }
    boolean isOpen = !state.facts(Alias.Open.class).isEmpty();
    // With nothing open and no handler to go to, it only matters to a summary that a call fails.
    boolean isHandled = tracker.isHandled(call);
    if (!isHandled && ((!isOpen && isOpenedHere) || (tracker.is(Mode.OUTLINE) && hasFailedOpen))) {
      return;
    }
    for (Type failure : ownership.failures.of(call, isGivenResource)) {
      outcomes.raises(isOpen ? noting(call, failure, state) : state, failure);
      hasFailedOpen |= isOpen && !isHandled && !state.has(Alias.Note.LOOKED_UP);
    }
    if (isOpen && isHandled) {
      expected = expected == null ? CaughtUnchecked.in(tracker.body, ownership) : expected;
      Type caught = expected.get(call.tree());
      if (caught != null) {
        outcomes.raises(noting(call, caught, state), caught);
      }
    }
  }

  /**
   * Keeps paths apart by the least likely failure that they take, so that the likeliest is told.
   */
  private State noting(Call call, Type failure, State state) {
    if (!tracker.is(Mode.RANKS)) {
      return state;
    }
    Trigger trigger = Triggers.of(call, failure, ownership.program);
    return state.facts(Trigger.class).stream().anyMatch(earlier -> earlier.compareTo(trigger) >= 0)
        ? state
        : state.without(Trigger.class::isInstance).with(trigger);
  }
}
