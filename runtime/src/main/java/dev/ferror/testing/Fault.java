package dev.ferror.testing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One thing that goes wrong with a stream or file. */
final class Fault {
  enum Kind {
    NONE,
    CUT,
    CORRUPT,
    /** A file that cannot be opened, read or written. */
    UNUSABLE,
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

  static final Fault EMPTY = new Fault(Kind.CUT, 0, "an empty file");
  static final Fault MISSING = new Fault(Kind.UNUSABLE, 0, "a missing file");
  static final Fault FOLDER = new Fault(Kind.UNUSABLE, 0, "a folder in place of the file");
  static final Fault MISSING_FOLDER = new Fault(Kind.UNUSABLE, 0, "a missing folder");
  static final Fault UNREADABLE = new Fault(Kind.UNUSABLE, 0, "a file whose reads fail");
  static final Fault FULL_DISK = new Fault(Kind.UNUSABLE, 0, "a full disk");

  private final Kind kind;
  private final long place;
  private final byte value;
  private final String name;

  private Fault(Kind kind, long place, String name) {
    this(kind, place, (byte) 0, name);
  }

  private Fault(Kind kind, long place, byte value, String name) {
    this.kind = kind;
    this.value = value;
    this.place = place;
    this.name = name;
  }

  static Fault cutAt(long offset) {
    return new Fault(Kind.CUT, offset, "the input cut at offset " + offset);
  }

  /** Changes of one byte that make a length or index zero, huge, negative or one too large. */
  static List<Fault> corruptionsAt(int offset, byte[] input) {
    return IntStream.of(0x00, 0x7F, 0xFF, (input[offset] + 1) & 0xFF)
        .distinct()
        .filter(value -> (byte) value != input[offset])
        .mapToObj(
            value ->
                new Fault(
                    Kind.CORRUPT,
                    offset,
                    (byte) value,
                    String.format("the byte at offset %s corrupted to 0x%02X", offset, value)))
        .collect(Collectors.toList());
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

  /** What is left of the input under this fault. */
  byte[] applyTo(byte[] input) {
    if (kind == Kind.CUT) {
      return Arrays.copyOf(input, (int) place);
    }
    byte[] changed = input.clone();
    if (kind == Kind.CORRUPT) {
      changed[(int) place] = value;
    }
    return changed;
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
