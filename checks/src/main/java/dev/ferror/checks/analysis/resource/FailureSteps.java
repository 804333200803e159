package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets each call throw what it plausibly can, where that matters to the followed resource. */
final class FailureSteps {
  private final Tracker tracker;
  private final Contracts contracts;
  private final boolean isOpenedHere;
  private @Nullable Map<Tree, Type> expected;
  private boolean hasFailedOpen;

  FailureSteps(Tracker tracker, boolean isOpenedHere) {
    this.tracker = tracker;
    this.contracts = tracker.contracts;
    this.isOpenedHere = isOpenedHere;
  }

  void take(Call call, State state, boolean isGivenResource, Outcomes outcomes) {
    if (!tracker.mayFail.test(call)) {
      return;
    }
    boolean isOpen = !state.facts(Holding.Open.class).isEmpty();
    // With nothing open and no handler to go to, it only matters to a summary that a call fails.
    boolean isHandled = tracker.isHandled(call);
    if (!isHandled && ((!isOpen && isOpenedHere) || (tracker.isOutline && hasFailedOpen))) {
      return;
    }
    boolean isRare = isOpen && contracts.failures.isRare(call);
    State failing = isRare ? state.with(Holding.Note.RARE_FAILURE) : state;
    for (Type failure : contracts.failures.of(call, isGivenResource)) {
      outcomes.raises(failing, failure);
      hasFailedOpen |= isOpen && !isHandled && !state.has(Holding.Note.LOOKED_UP);
    }
    if (isOpen && isHandled) {
      expected = expected == null ? Expected.in(tracker.body, contracts) : expected;
      Type caught = expected.get(call.tree());
      if (caught != null) {
        outcomes.raises(failing, caught);
      }
    }
  }
}
