package dev.ferror.checks.analysis.read.eof;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.analysis.read.Eof;
import dev.ferror.checks.analysis.read.HelperCalls;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The mistakes of one body. A mistake is only pending at first: a later test for the end of input
 * excuses it, unless what it spoiled gets out anyway.
 */
final class PendingMistakes {
  /** Tags a value that was computed from an EOF value. */
  record Spoiled(Mistake mistake) implements Tag {}

  /** The fact that a mistake was made on this path and not yet excused. */
  private record Pending(Mistake mistake) implements Tag {}

  /** In a helper: the fact that it misuses the EOF value that it was handed. */
  record Misused(boolean narrows) implements HelperCalls.Lasting {}

  /** In a helper: the fact that it saw the end of input and acted on it. */
  enum Noticed implements HelperCalls.Lasting {
    EOF,
    /** It only found that the value is not the data it was looking for. */
    MISMATCH
  }

  /** In a helper: tags what it spoiled itself, which its callers must not take for an EOF value. */
  enum HelpersOwn implements Tag {
    RESULT
  }

  /** The fact that a narrowed value has so far only failed to match constants, as -1 would. */
  private record Unmatched(Mistake mistake) implements Tag {}

  /** The fact that a mistake is excused once the path leaves the body, which it may never do. */
  private record Deferred(Mistake mistake) implements Tag {}

  /** The fact that a spoiled value has got out, so that only a throw can still keep it unused. */
  private record Stored(Mistake mistake) implements Tag {}

  /** The fact that code which is out of sight has had the EOF value, and may not have returned. */
  private enum Doubt implements Tag {
    MAY_HAVE_THROWN
  }

  /** The mistakes that come to nothing on some path, and why. Another path may still prove one. */
  private final Map<Mistake, Impact> harmless = new LinkedHashMap<>();

  /** Mistakes that may do no harm themselves, but are where it starts if a later one does. */
  private final Set<Mistake> leads = new LinkedHashSet<>();

  /** Narrowed values whose sign leads to a throw, which real data does too. */
  private final Set<Mistake> takenForEnd = new LinkedHashSet<>();

  /** Whether a negative byte means that more follows, as in a varint, and not the end. */
  private boolean readsOnAfterSignTest;

  private final Set<Mistake> made = new LinkedHashSet<>();

  /** The mistakes whose values got out, by the first of them on a path. */
  private final SetMultimap<Mistake, Mistake> gotOut = LinkedHashMultimap.create();

  private final Set<Mistake> handedOut = new HashSet<>();
  private final Set<Mistake> reachedCaller = new HashSet<>();
  private final Set<Mistake> endedInThrow = new HashSet<>();
  private final Set<Mistake> excused = new HashSet<>();
  private final Set<Mistake> proven = new LinkedHashSet<>();
  private final Map<Mistake, Long> becomes = new HashMap<>();
  private final Map<Mistake, Tree> defeatedTests = new HashMap<>();
  private final boolean inHelper;

  private final boolean mayNeverLeave;

  PendingMistakes(Body body, boolean inHelper) {
    this.mayNeverLeave = !inHelper && !body.loops().isEmpty();
    this.inHelper = inHelper;
  }

  /** The top operand is the outcome of a mistake. */
  State spoil(Mistake mistake, State state) {
    // A helper's own reads are judged when the helper itself is checked.
    if (inHelper && mistake.source().origin() != null) {
      return state.withTop(state.top().tagged(HelpersOwn.RESULT));
    }
    if (state.has(Doubt.MAY_HAVE_THROWN)) {
      return noteHarmless(mistake, Impact.MAY_BE_GUARDED, state);
    }
    made.add(mistake);
    if (state.top().range().isConstant()) {
      becomes.putIfAbsent(mistake, state.top().range().min());
    }
    State spoiled = state.withTop(state.top().tagged(new Spoiled(mistake)));
    return proven.contains(mistake) && !inHelper ? spoiled : spoiled.with(new Pending(mistake));
  }

  State noteHarmless(Mistake mistake, Impact why, State state) {
    harmless.putIfAbsent(mistake, why);
    return state;
  }

  /** A callee such as {@code checkRange(c)} gets the value, and has no body to say what it does. */
  State doubt(State state) {
    return fail(state).with(Doubt.MAY_HAVE_THROWN);
  }

  /** The path ends in a read that throws, since the input has ended. */
  State failInRead(State state) {
    List<Mistake> open = new ArrayList<>();
    state.facts(Pending.class).forEach(pending -> open.add(pending.mistake()));
    state.facts(Stored.class).forEach(stored -> open.addAll(gotOut.get(stored.mistake())));
    open.forEach(mistake -> harmless.putIfAbsent(mistake, Impact.LATER_READ_NOTICES));
    return fail(state);
  }

  State prove(Mistake mistake, State state) {
    if (state.has(Doubt.MAY_HAVE_THROWN)) {
      return noteHarmless(mistake, Impact.MAY_BE_GUARDED, state);
    }
    proven.add(mistake);
    State after = state.without(new Pending(mistake)::equals);
    boolean callersFault = inHelper && mistake.source().origin() == null;
    return callersFault ? after.with(new Misused(mistake.kind().narrows())) : after;
  }

  State excuse(Mistake mistake, State state) {
    excused.add(mistake);
    return state.without(new Pending(mistake)::equals);
  }

  State noteUnmatched(Mistake mistake, State state) {
    Pending pending = new Pending(mistake);
    return state.has(pending) ? state.without(pending::equals).with(new Unmatched(mistake)) : state;
  }

  /** The narrowed value decides something that -1 might have decided otherwise. */
  State noteMisjudged(Mistake mistake, State state) {
    Unmatched unmatched = new Unmatched(mistake);
    return state.has(unmatched)
        ? state.without(unmatched::equals).with(new Pending(mistake))
        : state;
  }

  /** The path has seen the end of input for what it is. */
  State excuseAll(State state) {
    for (Pending pending : state.facts(Pending.class)) {
      excused.add(pending.mistake());
    }
    state.facts(Unmatched.class).forEach(unmatched -> excused.add(unmatched.mistake()));
    state.facts(Deferred.class).forEach(deferred -> excused.add(deferred.mistake()));
    State after = state.without(PendingMistakes::isOpen);
    return inHelper ? after.with(Noticed.EOF) : after;
  }

  /** The path has found that the end of input is not some data, and may go on looking for ever. */
  State excuseOnLeaving(State state) {
    if (inHelper) {
      return drop(state).with(Noticed.MISMATCH);
    }
    if (!mayNeverLeave) {
      return excuseAll(state);
    }
    State after = state;
    for (Pending pending : state.facts(Pending.class)) {
      after = excuseOnLeaving(pending.mistake(), after);
    }
    for (Unmatched unmatched : state.facts(Unmatched.class)) {
      after = excuse(unmatched.mistake(), after).without(unmatched::equals);
    }
    return after;
  }

  State excuseOnLeaving(Mistake mistake, State state) {
    return mayNeverLeave
        ? state.without(new Pending(mistake)::equals).with(new Deferred(mistake))
        : excuse(mistake, state);
  }

  State store(Mistake mistake, State state) {
    if (state.has(Doubt.MAY_HAVE_THROWN)) {
      return prove(mistake, state);
    }
    leads.add(mistake);
    if (inHelper) {
      return prove(mistake, state);
    }
    // All that gets out on one path shares one fate, so a fact for the first keeps the paths few.
    List<Stored> earlier = state.facts(Stored.class);
    Mistake first = earlier.isEmpty() ? mistake : earlier.get(0).mistake();
    gotOut.put(first, mistake);
    return state.with(new Stored(first));
  }

  /** A callee takes the end for a value. A count or a line makes it fail there and then. */
  State misuse(Mistake mistake, State state) {
    return mistake.source().kind().isSingleValue()
        ? handOut(mistake, state)
        : prove(mistake, state);
  }

  /**
   * Other code gets a spoiled value. That does no harm if a later read ends the path in a throw.
   */
  State handOut(Mistake mistake, State state) {
    handedOut.add(mistake);
    // From here on, no test excuses it.
    return store(mistake, excuse(mistake, state));
  }

  /** A test of the very value that was handed out comes too late. */
  State noteTest(Eof tested, State state) {
    State after = state;
    for (Stored stored : state.facts(Stored.class)) {
      for (Mistake mistake : gotOut.get(stored.mistake())) {
        if (handedOut.contains(mistake) && mistake.source().equals(tested)) {
          after = prove(mistake, after);
        }
      }
    }
    return after;
  }

  void noteCharacterTest(Mistake mistake) {
    leads.add(mistake);
  }

  /** The path reads from a stream that has ended. */
  void noteReadOn(State state) {
    readsOnAfterSignTest |=
        state.facts(Pending.class).stream()
            .anyMatch(one -> defeatedTests.containsKey(one.mistake()));
  }

  /** The path ends in a throw, and so makes no use of what it has spoiled. */
  State fail(State state) {
    for (Stored stored : state.facts(Stored.class)) {
      excused.add(stored.mistake());
      endedInThrow.add(stored.mistake());
    }
    return drop(excuseAll(state));
  }

  /** Ends a path on which it cannot be told whether the end of input gets any further. */
  @Nullable State abandon(State state) {
    fail(state);
    return null;
  }

  /** Excuses the mistakes that were made inside an expression. */
  State excuseWithin(Tree expression, State state) {
    State after = state;
    for (Pending pending : state.facts(Pending.class)) {
      if (Nodes.any(expression, pending.mistake().use()::equals)) {
        after = excuse(pending.mistake(), after);
      }
    }
    return after;
  }

  /** For a path that ends in an unrelated failure, which proves nothing either way. */
  State drop(State state) {
    return state.without(fact -> isOpen(fact) || fact instanceof Stored);
  }

  private static boolean isOpen(Tag fact) {
    return fact instanceof Pending || fact instanceof Unmatched || fact instanceof Deferred;
  }

  boolean hasOpenMistakes(State state) {
    return !state.facts(Pending.class).isEmpty()
        || !state.facts(Stored.class).isEmpty()
        || !state.facts(Unmatched.class).isEmpty()
        || !state.facts(Deferred.class).isEmpty();
  }

  State leave(Exit exit) {
    State state = exit.state();
    state.facts(Unmatched.class).forEach(unmatched -> excused.add(unmatched.mistake()));
    state.facts(Deferred.class).forEach(deferred -> excused.add(deferred.mistake()));
    List<Mistake> open = new ArrayList<>();
    state.facts(Pending.class).forEach(pending -> open.add(pending.mistake()));
    for (Stored stored : state.facts(Stored.class)) {
      open.add(stored.mistake());
      (exit.isThrow() ? endedInThrow : reachedCaller).add(stored.mistake());
    }
    State after = state;
    for (Mistake mistake : open) {
      if (exit.isThrow() && defeatedTests.containsKey(mistake)) {
        takenForEnd.add(mistake);
      }

      leads.add(mistake);
      after = exit.isThrow() ? excuse(mistake, after) : prove(mistake, after);
    }
    return after;
  }

  boolean keepsWholeByte(Mistake mistake) {
    return mistake.kind() == Mistake.Kind.CAST || becomes.getOrDefault(mistake, 0L) >= 0xFF;
  }

  void noteDefeatedTest(Mistake mistake, Tree test) {
    defeatedTests.putIfAbsent(mistake, test);
  }

  List<EofFinding> findings(Program program, Body body) {
    Set<Mistake> real = new LinkedHashSet<>(proven);
    // A path that never ends cannot prove a mistake by leaving.
    made.stream().filter(mistake -> !excused.contains(mistake)).forEach(real::add);
    for (Mistake first : gotOut.keySet()) {
      if (reachedCaller.contains(first) || !endedInThrow.contains(first)) {
        real.addAll(gotOut.get(first));
      }
    }
    if (!readsOnAfterSignTest) {
      real.addAll(takenForEnd);
    }
    for (Mistake lead : leads) {
      if (real.stream()
          .anyMatch(
              one ->
                  one.kind().narrows() == lead.kind().narrows()
                      && one.source().equals(lead.source()))) {
        real.add(lead);
      }
    }
    List<EofFinding> findings = new ArrayList<>();
    // Where a read does harm, what it also does harmlessly has the same mend.
    harmless
        .keySet()
        .removeIf(one -> real.stream().anyMatch(other -> other.source().equals(one.source())));
    addFindings(real, program, body, findings);
    addFindings(harmless.keySet(), program, body, findings);
    return findings;
  }

  private void addFindings(
      Set<Mistake> found, Program program, Body body, List<EofFinding> findings) {
    List<Mistake> mistakes = new ArrayList<>(found);
    mistakes.sort(
        Comparator.comparing((Mistake mistake) -> !mistake.kind().narrows())
            .thenComparingInt(mistake -> ((JCTree) mistake.use()).getStartPosition()));
    // One place for each read: its first narrowing, or else its first other misuse. Reads that are
    // put together in one statement are one misuse.
    Set<@Nullable Tree> reads = new HashSet<>();
    Set<Tree> uses = new HashSet<>();
    for (Mistake mistake : mistakes) {
      Tree statement =
          mistake.kind().narrows()
              ? null
              : body.enclosing(mistake.use(), StatementTree.class::isInstance);
      if (reads.add(mistake.source().origin())
          && uses.add(statement == null ? mistake.use() : statement)) {
        Tree test = defeatedTests.get(mistake);
        Harm harm = mistake.harm(program, test != null, harmless.get(mistake));
        findings.add(new EofFinding(mistake, becomes.get(mistake), test, mistakes, harm));
      }
    }
  }
}
