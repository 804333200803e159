package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;

/**
 * Applies each return, store and capture of a value to the resource that a {@link Tracker} follows.
 */
final class UseSteps {
  private final Tracker tracker;
  private final Ownership ownership;
  private final Journal journal;

  UseSteps(Tracker tracker, Journal journal) {
    this.tracker = tracker;
    this.ownership = tracker.ownership;
    this.journal = journal;
  }

  State take(Use use, Tree where, Value value, State state) {
    if (use == Use.RETURN) {
      journal.returns.add(where);
    }
    Alias held = Alias.of(value);
    if (use == Use.FIELD && held == null && fillsHolder(where, value, state)) {
      return state.without(Alias.Note.IDLE::equals);
    }
    if (held == null || !tracker.leadsToIt(held)) {
      return state;
    }
    return switch (use) {
      case RETURN -> {
        journal.handovers.add(where);
        yield state;
      }
      case FIELD -> store(held, where, state);
      case ELEMENT -> journal.handOver(held, where, state);
      case CAPTURE -> isOnlyUsedBy(where) ? state : journal.handOver(held, where, state);
      case DEREFERENCE -> isArray(where) ? state.with(Alias.Note.LOOKED_UP) : state;
      case INDEX, LENGTH -> state;
    };
  }

  /** A field stays its object's to close, even while a task is working with it. */
  private boolean isOnlyUsedBy(Tree closure) {
    return tracker.fields() == null
        ? ownership.isOnlyUsedNow(closure, tracker.body)
        : !Nodes.any(closure, Conventions::isClosing);
  }

  /** In {@code link.socket = new Socket(host, port)}, the link lies under the value. */
  private boolean fillsHolder(Tree field, Value value, State state) {
    return Nodes.variable(field) == null
        && !value.isNull()
        && ownership.isResource(Nodes.type(field))
        && Alias.of(state.peek(1)) != null;
  }

  private static boolean isArray(Tree tree) {
    return Nodes.hasTag(Nodes.type(tree), TypeTag.ARRAY);
  }

  private State store(Alias held, Tree where, State state) {
    VarSymbol variable = Nodes.variable(where);
    if (tracker.fields() != null
        && variable != null
        && !Nodes.isStatic(variable)
        && held.grip() != Alias.Grip.CONTAINER) {
      if (held.grip() == Alias.Grip.OWNER) {
        journal.stores.add(variable);
      }
      return state;
    }
    // An owner that moves a part from one of its fields to another still has it.
    if (!tracker.is(Mode.CONSTRUCTS)
        && variable != null
        && !Nodes.isStatic(variable)
        && Alias.of(state.get(State.THIS)) != null) {
      return state;
    }
    // Nobody can close a field of an object whose constructor throws.
    boolean isOwn = variable != null && !Nodes.isStatic(variable) && tracker.is(Mode.CONSTRUCTS);
    if (held.grip() == Alias.Grip.CONTAINER || held.grip() == Alias.Grip.DEPENDANT) {
      journal.isKeptLoosely = true;
      if (tracker.is(Mode.DISTRUSTS_HOLDERS)) {
        return state;
      }
    }
    if (!isOwn) {
      return journal.handOver(held, where, state);
    }
    journal.handovers.add(where);
    return state.set(State.THIS, held.as(Alias.Grip.OWNER).value());
  }
}
