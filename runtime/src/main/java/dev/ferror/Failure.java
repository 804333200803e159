package dev.ferror;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** A first error, and what the caller has been told of it. */
final class Failure {
  /** How the caller got the error. */
  enum Handover {
    NONE,
    RETURNED,
    /** It may still be in flight, so that try-with-resources will suppress more into it. */
    THROWN
  }

  final Throwable error;

  /** Identifies the wrappers that are known to declare the error, or is null. */
  Object family;

  Handover handover = Handover.NONE;

  private Set<Throwable> known;

  Failure(Throwable error, Object family) {
    this.error = error;
    this.family = family;
  }

  /** Returns the same error as one that nobody has been told of. */
  Failure again() {
    return new Failure(error, family);
  }

  /** Notes a further exception, and returns false if it is the error or was noted before. */
  boolean note(Throwable exception) {
    if (known == null) {
      known = Collections.newSetFromMap(new IdentityHashMap<>());
      known.add(error);
    }
    return known.add(exception);
  }

  void markReturned() {
    if (handover == Handover.NONE) {
      handover = Handover.RETURNED;
    }
  }
}
