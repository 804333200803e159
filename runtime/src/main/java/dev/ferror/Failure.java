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

  /** The first call that was skipped since the error was last handed over, or null. */
  SkippedCallException skipped;

  private Set<Throwable> known;

  Failure(Throwable error, Object family) {
    this.error = error;
    this.family = family;
  }

  /** Returns the same error as one that nobody has been told of. */
  Failure again() {
    return new Failure(error, family);
  }

  /** Notes a further exception, and returns false if it only repeats what is known. */
  boolean note(Throwable exception) {
    if (exception.getCause() instanceof SkippedCallException
        && exception.getCause().getCause() == error) {
      return false;
    }
    if (known == null) {
      known = Collections.newSetFromMap(new IdentityHashMap<>());
      known.add(error);
    }
    return known.add(exception);
  }

  /** A call gets a fallback. If the caller has the error already, that is a new loss. */
  void skipCall() {
    if (handover != Handover.NONE && skipped == null) {
      skipped = new SkippedCallException(error);
    }
  }

  void markThrown() {
    skipped = null;
    handover = Handover.THROWN;
  }

  void markReturned() {
    skipped = null;
    if (handover == Handover.NONE) {
      handover = Handover.RETURNED;
    }
  }
}
