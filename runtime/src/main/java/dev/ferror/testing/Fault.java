package dev.ferror.testing;

/** One thing that goes wrong with a stream. */
final class Fault {
  enum Kind {
    NONE,
    CUT,
    FAILING_CALL,
    ONE_BYTE_READS,
    SKIP_RETURNS_ZERO,
    BROKEN,
    FAILING_CLOSE
  }

  static final Fault NONE = new Fault(Kind.NONE, 0, "no fault");
  static final Fault ONE_BYTE_READS = new Fault(Kind.ONE_BYTE_READS, 0, "one-byte reads");
  static final Fault SKIP_RETURNS_ZERO = new Fault(Kind.SKIP_RETURNS_ZERO, 0, "skip returning 0");
  static final Fault FAILING_CLOSE = new Fault(Kind.FAILING_CLOSE, 0, "a failing close");

  private final Kind kind;
  private final long place;
  private final String name;

  private Fault(Kind kind, long place, String name) {
    this.kind = kind;
    this.place = place;
    this.name = name;
  }

  static Fault cutAt(long offset) {
    return new Fault(Kind.CUT, offset, "the input cut at offset " + offset);
  }

  /** One call throws, and the next works again. Calls count from 1. */
  static Fault failingCall(long call) {
    return new Fault(Kind.FAILING_CALL, call, "an exception at call " + call);
  }

  /** Bytes pass up to the offset, and from there every call throws. */
  static Fault brokenAt(long offset) {
    return new Fault(Kind.BROKEN, offset, "the stream broken at offset " + offset);
  }

  boolean is(Kind other) {
    return kind == other;
  }

  /** The offset or the number of the call. */
  long place() {
    return place;
  }

  @Override
  public String toString() {
    return name;
  }
}
