package dev.ferror.checks.analysis.resource;

import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import org.jspecify.annotations.Nullable;

/**
 * Tags a value through which the followed resource can be reached.
 *
 * @param generation tells apart the resources that one call opens in a loop
 */
record Alias(int generation, Grip grip) implements Tag {
  enum Grip {
    /** The resource, a wrapper or a view: closing this closes it, and keeping this keeps it. */
    OWNER,
    /** Keeping this keeps the resource, but closing this leaves it open. */
    DEPENDANT,
    /** A list or a parser: keeping this keeps it, and what is taken out of this may be it. */
    CONTAINER,
    /** A borrowed value that made the resource: closing this closes it, and nothing else counts. */
    PARENT
  }

  /** The fact that the resource of one generation is open. */
  record Open(int generation) implements Tag {}

  /** What else has happened on a path while the resource was open. */
  enum Note implements Tag {
    /** It is not yet connected, so there is nothing to lose. */
    IDLE,
    /** A collection that has it was read. */
    LOOKED_UP,
    /** A callee of which nothing is known has had it, and returned. */
    LENT
  }

  static @Nullable Alias of(Value value) {
    return value.tag() instanceof Alias holding ? holding : null;
  }

  Alias as(Grip newGrip) {
    return new Alias(generation, newGrip);
  }

  Value value() {
    return Value.NON_NULL.tagged(this);
  }
}
