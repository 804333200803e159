package dev.ferror.testing;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/**
 * Runs code once for each fault that a stream or file can have, and throws an {@link
 * AssertionError} that names the first fault it mishandles.
 *
 * <pre>{@code
 * Faults.checkReader(sampleBytes, in -> Header.parse(in));
 * Faults.checkWriter(out -> header.writeTo(out));
 * Faults.checkFileReader(sampleBytes, path -> Level.load(path.toString()));
 * }</pre>
 *
 * <p>Code mishandles a fault if it hangs, crashes, leaves the stream open, hides an exception, or
 * gives another result under short reads. An exception that it returns, by itself or inside its
 * result, is not hidden. On a stream, a hang is told by counting calls that bring nothing, not by a
 * clock. There are a few runs for each byte, so keep the data to some kilobytes.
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

  /** Code that writes a stream, and tells of a failure in its result. */
  @FunctionalInterface
  public interface ReturningWriting {
    Object writeTo(OutputStream out) throws Exception;
  }

  /**
   * Code that reads a file. It may use {@code file.toFile()} or {@code file.toString()}.
   *
   * @param <T> its result, which is compared with {@link Objects#deepEquals}
   */
  @FunctionalInterface
  public interface FileReading<T> {
    T readFrom(Path file) throws Exception;
  }

  /** Code that writes a file. It may use {@code file.toFile()} or {@code file.toString()}. */
  @FunctionalInterface
  public interface FileWriting {
    void writeTo(Path file) throws Exception;
  }

  /** What else is true of the code under test. */
  public enum Option {
    /** Closing the stream is its caller's job, so the code must leave it open. */
    BORROWS_STREAM,
    /** The format shows where it ends, so a reader must not take cut input for other data. */
    REJECTS_CUT_INPUT,
    /**
     * It tells of a failure by a result that holds no exception, such as false or null. Any result
     * other than the one with no fault then counts as telling.
     */
    RETURNS_STATUS,
    /**
     * A reader of a stream must not hang, crash or leak when any one byte is wrong. It may throw,
     * or give any result. A reader of a file is always held to this.
     */
    SURVIVES_CORRUPTION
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
    if (Arrays.asList(options).contains(Option.SURVIVES_CORRUPTION)) {
      trial.corruptEachByte(data);
    }
    return trial.faultsTried();
  }

  /**
   * Runs a reader on a real file that holds {@code content}, which must be valid, and then on one
   * that is empty, cut at each offset, corrupted at each offset, missing, a folder, or unreadable.
   * After each run no descriptor of the file may be open. What this system cannot give or see is
   * named on {@link System#err}.
   *
   * <p>The code runs on a thread of its own, and has hung if one run takes over ten seconds.
   *
   * @return the number of faults tried
   * @throws AssertionError for the first fault that the code mishandles
   */
  public static int checkFileReader(byte[] content, FileReading<?> code, Option... options) {
    if (Arrays.asList(options).contains(Option.BORROWS_STREAM)) {
      throw new IllegalArgumentException("BORROWS_STREAM is for streams");
    }
    return FileTrial.onThisSystem()
        .checkReader(content.clone(), Objects.requireNonNull(code), Arrays.asList(options));
  }

  /**
   * Runs a writer on a real file that is not there yet, where it must leave some bytes, and then
   * with a missing folder, a folder in place of the file, and a full disk. Each time it must throw,
   * or have written the file after all. The rest is as for {@link #checkFileReader}.
   *
   * @return the number of faults tried
   * @throws AssertionError for the first fault that the code mishandles
   */
  public static int checkFileWriter(FileWriting code) {
    return FileTrial.onThisSystem().checkWriter(null, Objects.requireNonNull(code));
  }

  /**
   * Also requires that with no fault the file holds exactly {@code expected}.
   *
   * @return the number of faults tried
   * @throws AssertionError for the first fault that the code mishandles
   */
  public static int checkFileWriter(byte[] expected, FileWriting code) {
    return FileTrial.onThisSystem().checkWriter(expected.clone(), Objects.requireNonNull(code));
  }

  /**
   * Runs a writer under each fault: an exception at each call, a stream that breaks at each offset
   * as a full disk does, and a failing {@code close}. With no fault, some bytes must reach the
   * stream.
   *
   * @return the number of faults tried
   * @throws AssertionError for the first fault that the code mishandles
   */
  public static int checkWriter(Writing code, Option... options) {
    return checkWrites(null, withoutResult(code), options);
  }

  /**
   * Also requires that with no fault exactly {@code expected} reaches the stream. Only this shows
   * an end that stays behind in a buffer.
   *
   * @return the number of faults tried
   * @throws AssertionError for the first fault that the code mishandles
   */
  public static int checkWriter(byte[] expected, Writing code, Option... options) {
    return checkWrites(expected.clone(), withoutResult(code), options);
  }

  /**
   * Is {@link #checkWriter(Writing, Option...)} for code that returns its error.
   *
   * @return the number of faults tried
   * @throws AssertionError for the first fault that the code mishandles
   */
  public static int checkReturningWriter(ReturningWriting code, Option... options) {
    return checkWrites(null, Objects.requireNonNull(code), options);
  }

  private static ReturningWriting withoutResult(Writing code) {
    Objects.requireNonNull(code);
    return out -> {
      code.writeTo(out);
      return null;
    };
  }

  private static int checkWrites(byte[] expected, ReturningWriting code, Option[] options) {
    for (Option option : options) {
      if (option == Option.REJECTS_CUT_INPUT || option == Option.SURVIVES_CORRUPTION) {
        throw new IllegalArgumentException(option + " is for readers");
      }
    }
    Trial trial = new Trial(run -> code.writeTo(new FaultyOutput(run)), Arrays.asList(options));
    trial.requireOutput(expected);
    trial.failEachCall();
    for (long offset = 0; offset < trial.bytesWithoutFault(); offset++) {
      trial.inject(Fault.brokenAt(offset));
    }
    trial.inject(Fault.FAILING_CLOSE);
    return trial.faultsTried();
  }
}
