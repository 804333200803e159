package dev.ferror.testing;

import dev.ferror.testing.Fault.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;

/** One run under one fault: decides when the stream fails, and records what the code did to it. */
final class Run {
  /** Above the 65,535 reads that a finite loop over a 16-bit count of -1 would make. */
  static final int MAX_IDLE_CALLS = 100_000;

  /** An error, so that it gets past {@code catch (Exception e)}. Its trace shows the loop. */
  static final class Hang extends Error {
    private static final long serialVersionUID = 1L;

    Hang() {
      super("the code was here when it was stopped");
    }
  }

  private static final class InjectedException extends IOException {
    private static final long serialVersionUID = 1L;

    InjectedException(Fault fault) {
      super("injected: " + fault);
    }
  }

  private final Fault fault;
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private long position;
  private long calls;
  private int idleCalls;
  private boolean closed;
  private Hang hang;
  private IOException injected;
  private boolean injectedPastEnd;
  private boolean avoidedFault;

  Run(Fault fault) {
    this.fault = fault;
  }

  /** Counts a read, skip, write or flush, and throws if it is the one to fail. */
  void beginCall(boolean pastEnd) throws IOException {
    idle();
    if (closed) {
      throw new IOException("Stream closed");
    }
    calls++;
    if (fault.is(Kind.FAILING_CALL) && calls == fault.place()) {
      injectedPastEnd = pastEnd;
      throw inject();
    }
  }

  /** Moves up to {@code wanted} bytes, and returns how many. Throws where the stream is broken. */
  long advance(long wanted) throws IOException {
    if (wanted <= 0) {
      return 0;
    }
    long count = fault.is(Kind.BROKEN) ? Math.min(wanted, fault.place() - position) : wanted;
    if (count == 0) {
      throw inject();
    }
    position += count;
    idleCalls = 0;
    return count;
  }

  /** Keeps what was written, if there is no fault to spoil it. */
  void keep(byte[] bytes, int offset, int length) {
    if (fault.is(Kind.NONE)) {
      output.write(bytes, offset, length);
    }
  }

  byte[] output() {
    return output.toByteArray();
  }

  /** Counts a call that has moved no byte so far, and stops the code after too many in a row. */
  void idle() {
    if (hang == null && ++idleCalls > MAX_IDLE_CALLS) {
      hang = new Hang();
    }
    if (hang != null) {
      throw hang;
    }
  }

  void markClosed() {
    closed = true;
  }

  void close() throws IOException {
    boolean first = !closed;
    markClosed();
    if (first && fault.is(Kind.FAILING_CLOSE)) {
      throw inject();
    }
  }

  /** A new instance each time, as real streams throw: none can be suppressed into itself. */
  private IOException inject() {
    IOException error = new InjectedException(fault);
    if (injected == null) {
      injected = error;
    }
    return error;
  }

  /** Whether an injected exception is {@code thrown}, or among its causes and suppressed ones. */
  static boolean carriesInjected(Throwable thrown) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Throwable> pending = new ArrayDeque<>();
    pending.add(thrown);
    while (!pending.isEmpty()) {
      Throwable next = pending.remove();
      if (next instanceof InjectedException) {
        return true;
      }
      if (seen.add(next)) {
        Collections.addAll(pending, next.getSuppressed());
        if (next.getCause() != null) {
          pending.add(next.getCause());
        }
      }
    }
    return false;
  }

  /** The code never met its fault, as when it made the folder that was missing. */
  void avoidFault() {
    avoidedFault = true;
  }

  /** Whether the file could not be used, so that the code has to tell of a failure. */
  boolean metUnusableFile() {
    return fault.is(Kind.UNUSABLE) && !avoidedFault;
  }

  Fault fault() {
    return fault;
  }

  long position() {
    return position;
  }

  long calls() {
    return calls;
  }

  boolean isClosed() {
    return closed;
  }

  /** What stopped the code, or null if it did not hang. */
  Hang hang() {
    return hang;
  }

  /** The first exception injected, or null if the code never reached the fault. */
  IOException injected() {
    return injected;
  }

  /** Whether the call that failed would only have reported the end of the input. */
  boolean injectedPastEnd() {
    return injectedPastEnd;
  }
}
