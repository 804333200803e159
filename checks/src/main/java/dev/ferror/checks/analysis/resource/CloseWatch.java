package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.StableTests;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows one resource past its close, and notes the state in which each use finds it. */
final class CloseWatch implements Analysis {
  /** Tags a value that needs the resource open. */
  private enum Link implements Tag {
    /** Closing this closes the resource. */
    OWNER,
    DEPENDANT
  }

  private record Closed(Tree by) implements Tag {}

  private record Returning(Tree result) implements Tag {}

  private record Place(Tree tree, boolean isReturned) {}

  private final Program program;
  private final Ownership ownership;
  private final Body body;
  private final Call open;
  private final Map<Place, LateUse> late = new LinkedHashMap<>();
  private final Set<Place> inTime = new HashSet<>();

  CloseWatch(Program program, Ownership ownership, Body body, Call open) {
    this.program = program;
    this.ownership = ownership;
    this.body = body;
    this.open = open;
  }

  /** The uses that no path reaches with the resource open, or with another one. */
  List<LateUse> lateUses() {
    return late.values().stream()
        .filter(use -> !inTime.contains(new Place(use.use(), use.isReturned())))
        .sorted(Comparator.comparingInt(use -> ((JCTree) use.use()).pos))
        .toList();
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (Guards.apply(program, call, state, outcomes)
        || StableTests.apply(program, call, state, outcomes)) {
      return;
    }
    if (call.equals(open)) {
      outcomes.raisesDeclaredIfHandled(state);
      State fresh = state.retag(tag -> null).without(Closed.class::isInstance);
      outcomes.returns(fresh, Value.NON_NULL.tagged(Link.OWNER));
      return;
    }
    // A method of this object may have opened its fields anew.
    State after = call.isOnThis() ? state.forget(Nodes::isField) : state;
    Link result = null;
    boolean isUse = false;
    for (int position = call.hasReceiver() ? Call.RECEIVER : 0;
        position < call.arguments().size();
        position++) {
      if (!(call.operand(state, position).tag() instanceof Link link)) {
        continue;
      }
      Fate fate = ownership.fate(call, position);
      if (fate.kind() == Fate.Kind.CLOSES) {
        boolean isFirst = link == Link.OWNER && fate.isKnown() && closeIn(state) == null;
        after = isFirst ? after.with(new Closed(call.tree())) : after;
        continue;
      }
      isUse |= needsOpen(call, position, fate);
      result = fate.isKnown() && result == null ? linkOfResult(call, fate, link) : result;
      if (position == Call.RECEIVER && !isUse && !isJdk(call)) {
        after = after.retag(tag -> null); // It may be a reopen() or a reset().
      }
    }
    note(call.tree(), isUse ? closeIn(state) : null, /* isReturned= */ false);
    outcomes.raisesDeclaredIfHandled(after);
    if (result == null) {
      outcomes.returnsUnknown(after);
    } else {
      outcomes.returns(after, Value.NON_NULL.tagged(result));
    }
  }

  private boolean needsOpen(Call call, int position, Fate fate) {
    return position == Call.RECEIVER
        ? OpenUses.needsReceiver(call, program)
        : fate.isKnown()
            && fate.kind() == Fate.Kind.BORROWS
            && program.model(call).has(Effect.BORROWS, position)
            && !call.exceptions().isEmpty();
  }

  private @Nullable Link linkOfResult(Call call, Fate fate, Link link) {
    return switch (fate.kind()) {
      case RETURNS -> link;
      case WRAPS -> isJdk(call) ? link : Link.DEPENDANT;
      case NEEDS_OPEN -> Link.DEPENDANT;
      default -> null;
    };
  }

  private static boolean isJdk(Call call) {
    return call.method() != null && Program.isInJdk(call.method());
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    if (use != Use.RETURN) {
      return state;
    }
    if (value.tag() == null) {
      // "ResultSet rows = null; try (...) { rows = ... } catch (...) {} return rows;" is no excuse.
      if (!value.isNull()) {
        note(where, null, /* isReturned= */ true);
      }
      return state;
    }
    return state.without(Returning.class::isInstance).with(new Returning(where));
  }

  void leave(Exit exit) {
    State state = exit.state();
    if (!exit.isThrow()
        && state.top().tag() != null
        && OpenUses.isUselessOnceClosed(body.resultType(), program)) {
      state
          .facts(Returning.class)
          .forEach(r -> note(r.result(), closeIn(state), /* isReturned= */ true));
    }
  }

  private void note(Tree use, @Nullable Tree close, boolean isReturned) {
    if (close == null) {
      inTime.add(new Place(use, isReturned));
    } else {
      late.putIfAbsent(
          new Place(use, isReturned), new LateUse(open.tree(), close, use, isReturned));
    }
  }

  private static @Nullable Tree closeIn(State state) {
    List<Closed> closes = state.facts(Closed.class);
    return closes.isEmpty() ? null : closes.get(0).by();
  }
}
