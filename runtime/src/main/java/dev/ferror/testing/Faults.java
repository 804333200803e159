package dev.ferror.testing;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Objects;

/**
 * Runs code once for each fault that a stream can have, and throws an {@link AssertionError} that
 * names the first fault it mishandles.
 *
 * <pre>{@code
 * Faults.checkReader(sampleBytes, in -> Header.parse(in));
 * Faults.checkWriter(out -> header.writeTo(out));
 * }</pre>
 *
 * <p>Code mishandles a fault if it hangs, crashes, leaves the stream open, hides an exception, or
 * gives another result under short reads. A hang is told by counting calls that bring nothing, not
 * by a clock. There are a few runs for each byte, so keep the data to some kilobytes.
 */
public final class Faults {
  private Faults() {}

  /**
   * Code that reads a stream.
   *
   * @param <T> its result, which is compared with {@link Objects#deepEquals}
   */
  @FunctionalInterface
  public interface Reading<T> {
    T readFrom(InputStream in) throws Exception;
  }

  /** Code that writes a stream. */
  @FunctionalInterface
  public interface Writing {
    void writeTo(OutputStream out) throws Exception;
  }

  /** What else is true of the code under test. */
  public enum Option {
    /** Closing the stream is its caller's job, so it may be left open. */
    BORROWS_STREAM,
    /** The format shows where it ends, so a reader must not take cut input for other data. */
    REJECTS_CUT_INPUT
  }

  /**
   * Runs a reader on {@code input}, which must be valid, under each fault: the input cut at each
   * offset, an exception at each call, one-byte reads, {@code skip} returning 0, a stream that
   * breaks at each offset, and a failing {@code close}.
   *
   * @return the number of faults tried
   * @throws AssertionError for the first fault that the code mishandles
   */
  public static int checkReader(byte[] input, Reading<?> code, Option... options) {
    byte[] data = input.clone();
    Objects.requireNonNull(code);
    Trial.Subject subject = run -> code.readFrom(new FaultyInput(data, run));
    Trial trial = new Trial(subject, Arrays.asList(options));
    trial.requireRepeatableResult();
    for (int offset = 0; offset < data.length; offset++) {
      trial.inject(Fault.cutAt(offset));
    }
    trial.failEachCall();
    trial.inject(Fault.ONE_BYTE_READS);
    trial.inject(Fault.SKIP_RETURNS_ZERO);
    for (int offset = 0; offset < data.length; offset++) {
      trial.inject(Fault.brokenAt(offset));
    }
    trial.inject(Fault.FAILING_CLOSE);
    return trial.faultsTried();
  }

  /**
   * Runs a writer under each fault: an exception at each call, a stream that breaks at each offset
   * as a full disk does, and a failing {@code close}.
   *
   * @return the number of faults tried
   * @throws AssertionError for the first fault that the code mishandles
   */
  public static int checkWriter(Writing code, Option... options) {
    Objects.requireNonNull(code);
    if (Arrays.asList(options).contains(Option.REJECTS_CUT_INPUT)) {
      throw new IllegalArgumentException("REJECTS_CUT_INPUT is for readers");
    }
    Trial.Subject subject =
        run -> {
          code.writeTo(new FaultyOutput(run));
          return null;
        };
    Trial trial = new Trial(subject, Arrays.asList(options));
    trial.failEachCall();
    for (long offset = 0; offset < trial.bytesWithoutFault(); offset++) {
      trial.inject(Fault.brokenAt(offset));
    }
    trial.inject(Fault.FAILING_CLOSE);
    return trial.faultsTried();
  }
}
