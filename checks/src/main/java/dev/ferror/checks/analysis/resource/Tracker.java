package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Operator;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows the resources of one open call, or one that is handed in, through one body. Taking them
 * one at a time keeps the number of paths small however many a method has. Each is run once.
 */
final class Tracker implements Analysis {
  final Ownership ownership;
  final Body body;

  private final Set<Mode> modes = EnumSet.noneOf(Mode.class);
  private Predicate<Call> mayFail = call -> true;
  private @Nullable Set<VarSymbol> fields;

  private Journal journal;
  private @Nullable CallSteps steps;
  private @Nullable UseSteps uses;
  private @Nullable Call open;
  private boolean isShared;
  private @Nullable Tree overwrite;

  Tracker(Ownership ownership, Body body, Mode... chosen) {
    this.ownership = ownership;
    this.body = body;
    this.journal = new Journal(ownership.program, /* isHandedIn= */ true);
    Collections.addAll(modes, chosen);
    if (body.isConstructor() || body.declaration() instanceof VariableTree) {
      modes.add(Mode.CONSTRUCTS);
    }
  }

  boolean is(Mode mode) {
    return modes.contains(mode);
  }

  boolean mayFail(Call call) {
    return !is(Mode.CALM)
        && (!is(Mode.ONLY_HANDLED_FAILURES) || isHandled(call))
        && mayFail.test(call);
  }

  /** The fields that hold the resource, if it belongs to the object. */
  @Nullable Set<VarSymbol> fields() {
    return fields;
  }

  Tracker failingOnly(Predicate<Call> calls) {
    mayFail = calls;
    return this;
  }

  /**
   * The resource belongs to the object, so putting it in a field hands it to nobody.
   *
   * @param holders the fields through which the object's other methods reach it
   */
  Tracker inFields(Set<VarSymbol> holders) {
    fields = holders;
    modes.remove(Mode.CONSTRUCTS);
    return this;
  }

  /** Follows what a call opens. */
  Journal follow(Call call, Freshness result, State entry, Budget budget) {
    open = call;
    isShared = result.isShared();
    journal = new Journal(ownership.program, /* isHandedIn= */ false);
    steps = new CallSteps(this, journal, call, result);
    uses = new UseSteps(this, journal);
    ownership
        .program
        .interpreter(body, this, budget)
        .runFrom(call::equals, entry)
        .forEach(this::leave);
    return journal;
  }

  /** Follows whatever the entry state has tagged. */
  Journal followTagged(State entry, Budget budget) {
    steps = new CallSteps(this, journal, null, Freshness.NOTHING);
    uses = new UseSteps(this, journal);
    ownership.program.interpreter(body, this, budget).run(entry).forEach(this::leave);
    return journal;
  }

  /** Whether a failure of this call runs more of the body: a handler or a cleanup. */
  boolean isHandled(Call call) {
    return body.enclosing(call.tree(), TryTree.class::isInstance) != null;
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    Objects.requireNonNull(steps).take(call, state, outcomes);
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    return Objects.requireNonNull(uses).take(use, where, value, state);
  }

  /** Whoever gets a URL connection can ask it for its stream again, unlike a JDBC connection. */
  boolean leadsToIt(Alias held) {
    return held.grip() != Alias.Grip.PARENT || isShared;
  }

  @Override
  public State assigned(VarSymbol variable, Tree where, State state) {

    // In "names = Files.list(d).toList()" the variable never had the stream.
    if (where instanceof VariableTree || !ownership.isResource(variable.type)) {
      return state;
    }
    overwrite = where;
    State after = swept(state, false);
    overwrite = null;
    return after;
  }

  /** The parts of an owner and the elements of a container that can be closed stand for it. */
  @Override
  public State derived(Tree operation, List<Value> operands, State state) {
    Alias held = Alias.of(operands.get(0));
    if (held == null || state.top().isNull()) {
      return state;
    }
    Tree part = operation instanceof EnhancedForLoopTree loop ? loop.getVariable() : operation;
    boolean isResource = ownership.isResource(Nodes.type(part));
    if (held.grip() != Alias.Grip.CONTAINER) {
      return isResource ? state.withTop(held.value()) : state;
    }
    boolean isElement =
        operation instanceof EnhancedForLoopTree || operation instanceof ArrayAccessTree;
    State after = isElement ? state.with(Alias.Note.LOOKED_UP) : state;
    return isResource || isElement ? after.withTop(held.as(Alias.Grip.OWNER).value()) : after;
  }

  /** A resource that was opened here is not {@code System.out}, nor anything else from outside. */
  @Override
  public @Nullable State compared(Comparison comparison, State state) {
    boolean same = comparison.operator() == Operator.EQUAL;
    Alias held = Alias.of(comparison.value());
    if (!same || held == null || held.grip() == Alias.Grip.PARENT) {
      return state;
    }
    if (comparison.other().tag() != null) {
      return state;
    }
    return open != null ? null : state;
  }

  /** After {@code if (x instanceof Closeable c) c.close()}, the other branch is not to blame. */
  @Override
  public State typeTested(Value value, Type type, boolean matches, State state) {
    Alias held = Alias.of(value);
    if (held == null || matches || !(ownership.isResource(type) || type.isInterface())) {
      return state;
    }
    boolean isAnyCloseable = type.tsym.name.toString().endsWith("Closeable");
    return journal.settle(held, isAnyCloseable ? Settled.CLOSED : Settled.MOVED, state);
  }

  @Override
  public State swept(State state, boolean unwinding) {
    State after = state;
    for (Alias.Open fact : state.facts(Alias.Open.class)) {
      if (!state.reaches(tag -> tag instanceof Alias h && h.generation() == fact.generation())) {
        journal.lose(state, overwrite);
        after = Journal.forget(fact, after);
      }
    }
    return after;
  }

  /** Judges an exit of the whole body: what leaves with the result or the new object is safe. */
  private void leave(Exit exit) {
    State state = exit.state();
    Alias leaving = Alias.of(is(Mode.CONSTRUCTS) ? state.get(State.THIS) : Value.UNKNOWN);
    if (exit.isThrow()) {
      journal.fails = true;
      journal.failsInObject |= leaving != null;
    } else {
      leaving = is(Mode.CONSTRUCTS) ? leaving : Alias.of(state.top());
      if (leaving != null && leadsToIt(leaving)) {
        boolean closesIt = leaving.grip() == Alias.Grip.OWNER;
        journal.isReturned |= closesIt;
        journal.isReturnedInHolder |=
            leaving.grip() == Alias.Grip.CONTAINER
                && !is(Mode.CONSTRUCTS)
                && (ownership.types.hasResourceField(body.resultType())
                    || (open != null && ownership.types.hidesResource(open)));
        journal.isReturnedConnected |=
            (closesIt || journal.isReturnedInHolder) && !state.has(Alias.Note.IDLE);
        boolean isNeeded = leaving.grip() == Alias.Grip.DEPENDANT;
        state = journal.settle(leaving, isNeeded ? Settled.NEEDED : Settled.MOVED, state);
      }
      journal.endings.addAll(state.facts(Settled.class));
    }
    if (!state.facts(Alias.Open.class).isEmpty()) {
      journal.leaveOpen(exit.in(state));
    }
  }
}
