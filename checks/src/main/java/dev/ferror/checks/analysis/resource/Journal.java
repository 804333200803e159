package dev.ferror.checks.analysis.resource;

import com.google.common.collect.Iterables;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Trigger;
import dev.ferror.checks.rank.Triggers;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What became of one resource, over all the paths of one run. */
final class Journal {
  /** A loss, with the notes of its path. */
  private record Entry(Leak.Loss loss, boolean wasLookedUp, boolean wasLent) {}

  /** The calls that close it. */
  final Set<Tree> closes = new LinkedHashSet<>();

  /** The expressions that return it, store it or give it away. */
  final Set<Tree> handovers = new LinkedHashSet<>();

  /** The expressions that the body returns on any path, whatever they are. */
  final Set<Tree> returns = new LinkedHashSet<>();

  /** For a resource that was handed in, how the paths that return had settled it. */
  final Set<Settled> endings = EnumSet.noneOf(Settled.class);

  /** The fields of its object that the body puts it in, when those are being watched. */
  final Set<VarSymbol> stores = new LinkedHashSet<>();

  /** The calls that are given it, and of which nothing says whether they close it. */
  final Set<Call> borrowers = new LinkedHashSet<>();

  /** The first {@code new} that wraps it. */
  @Nullable Tree wrapper;

  boolean isLentToUnknown;
  boolean isGuessed;
  boolean isReturned;
  boolean isReturnedConnected;

  /** Whether it is returned inside an object that cannot be closed. */
  boolean isReturnedInHolder;

  /** Whether it went to a holder that may well leave the closing to this body. */
  boolean isKeptLoosely;

  /** Whether the body can throw at all, and can with the resource in a field of its object. */
  boolean fails;

  boolean failsInObject;

  private final boolean isHandedIn;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Exit> openExits = new ArrayList<>();
  private boolean isSettledAfterLookUp;

  private final Program program;

  Journal(Program program, boolean isHandedIn) {
    this.program = program;
    this.isHandedIn = isHandedIn;
  }

  State close(Alias held, Tree where, State state) {
    closes.add(where);
    return settle(held, Settled.CLOSED, state);
  }

  State handOver(Alias held, Tree where, State state) {
    handovers.add(where);
    return settle(held, Settled.MOVED, state);
  }

  State settle(Alias held, Settled how, State state) {
    isSettledAfterLookUp |= state.has(Alias.Note.LOOKED_UP);
    State settled =
        forget(new Alias.Open(held.generation()), state)
            .retag(
                tag -> tag instanceof Alias h && h.generation() == held.generation() ? null : tag);
    return isHandedIn ? settled.with(how) : settled;
  }

  /** Notes are about open resources, and go with the last of them. */
  static State forget(Alias.Open fact, State state) {
    State rest = state.without(fact::equals);
    return rest.facts(Alias.Open.class).isEmpty()
        ? rest.without(note -> note instanceof Alias.Note || note instanceof Trigger)
        : rest;
  }

  void lose(State state, @Nullable Tree overwrite) {
    Trail trail = state.trail();
    if (trail != null && !state.has(Alias.Note.IDLE)) {
      Leak.Loss loss = new Leak.Loss(trail, overwrite, triggerOf(trail, state));
      entries.add(new Entry(loss, state.has(Alias.Note.LOOKED_UP), state.has(Alias.Note.LENT)));
    }
  }

  private Trigger triggerOf(Trail trail, State state) {
    Trail thrown = trail.last(Trail.Event.THROWS);
    if (thrown == null) {
      return Trigger.ORDINARY_PATH;
    }
    Trigger otherwise =
        thrown.tree() instanceof ThrowTree
            ? Triggers.ofThrow(thrown.exception(), program)
            : Trigger.OTHER_FAILURE;
    return Iterables.getFirst(state.facts(Trigger.class), otherwise);
  }

  void leaveOpen(Exit exit) {
    openExits.add(exit);
    lose(exit.state(), null);
  }

  List<Leak.Loss> losses() {
    return losses(/* afterLending= */ true);
  }

  /**
   * The losses, less those after an unknown callee has had the resource if the body then lets it
   * be, as in {@code try { owner.accept(link); } catch (IOException e) { link.close(); }}.
   */
  List<Leak.Loss> lossesUnlessGivenAway() {
    return losses(entries.stream().noneMatch(e -> e.wasLent() && e.loss().thrown() == null));
  }

  private List<Leak.Loss> losses(boolean afterLending) {
    List<Leak.Loss> losses = new ArrayList<>();
    for (Entry entry : entries) {
      if (!isInvented(entry.wasLookedUp()) && (afterLending || !entry.wasLent())) {
        losses.add(entry.loss());
      }
    }
    return losses;
  }

  /** Whether the body closes it, and it takes an exception to get past that. */
  boolean isAlwaysClosed() {
    return !closes.isEmpty()
        && handovers.isEmpty()
        && losses().stream().allMatch(loss -> loss.thrown() != null);
  }

  boolean isOpenOnReturn() {
    return openExits.stream().anyMatch(exit -> !exit.isThrow() && isReal(exit));
  }

  boolean isOpenOnFailure() {
    return openExits.stream().anyMatch(exit -> exit.isThrow() && isReal(exit));
  }

  private boolean isReal(Exit exit) {
    return !isInvented(exit.state().has(Alias.Note.LOOKED_UP));
  }

  /**
   * The interpreter does not know that a list with the resource is not empty, so it finds a path
   * round {@code for (Reader each : readers) each.close()}.
   */
  private boolean isInvented(boolean wasLookedUp) {
    return wasLookedUp && isSettledAfterLookUp;
  }
}
