package dev.ferror.checks.resources;

import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import org.jspecify.annotations.Nullable;

/**
 * Tags a value through which the followed resource can be reached.
 *
 * @param generation tells apart the resources that one call opens in a loop
 */
record Holding(int generation, Grip grip) implements Tag {
  enum Grip {
    /** The resource, a wrapper or a view: closing this closes it, and keeping this keeps it. */
    OWNER,
    /** Keeping this keeps the resource, but closing this leaves it open. */
    DEPENDANT,
    /** A borrowed value that made the resource: closing this closes it, and nothing else counts. */
    PARENT
  }

  /** The fact that the resource of one generation is open. */
  record Open(int generation) implements Tag {}

  static @Nullable Holding of(Value value) {
    return value.tag() instanceof Holding holding ? holding : null;
  }

  Holding as(Grip newGrip) {
    return new Holding(generation, newGrip);
  }
}
