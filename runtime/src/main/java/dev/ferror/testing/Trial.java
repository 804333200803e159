package dev.ferror.testing;

import dev.ferror.internal.FallbackWatch;
import dev.ferror.testing.Fault.Kind;
import dev.ferror.testing.Faults.Option;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;

/** Runs one piece of code under fault after fault, and judges each run against a faultless one. */
final class Trial {
  private static final int MAX_SHOWN_CHARS = 200;

  /** The code under test, on a stream or file that follows the given run. */
  interface Subject {
    Object execute(Run run) throws Exception;

    /** Sets the fault up. What this throws is not the code's doing. */
    default void before(Run run) {}

    /** Notes in the run what the code has left behind. */
    default void after(Run run) {}

    /** How to say that the code did not close. */
    default String leak(Run run) {
      String hint = run.fault().is(Kind.NONE) ? " (if it is meant to, pass BORROWS_STREAM)" : "";
      return "left the stream open" + hint;
    }
  }

  private final Subject subject;
  private final boolean mustClose;
  private final boolean mustRejectCuts;
  private final boolean returnsStatus;
  private final Run faultless = new Run(Fault.NONE);
  private final Object expected;
  private int faultsTried;

  Trial(Subject subject, Collection<Option> options) {
    this.subject = subject;
    this.mustClose = !options.contains(Option.BORROWS_STREAM);
    this.mustRejectCuts = options.contains(Option.REJECTS_CUT_INPUT);
    this.returnsStatus = options.contains(Option.RETURNS_STATUS);
    this.expected = resultWithoutFault(faultless);
  }

  /** Without this, a result that lacks {@code equals} would be blamed on short reads. */
  void requireRepeatableResult() {
    Object again = resultWithoutFault(new Run(Fault.NONE));
    if (!Objects.deepEquals(expected, again)) {
      throw new IllegalArgumentException(
          "Two runs with no fault gave unequal results, "
              + show(expected)
              + " and "
              + show(again)
              + ". Return a value that has equals(), or an array.");
    }
  }

  /** Requires these bytes from the run with no fault, or any at all if they are null. */
  void requireOutput(byte[] wanted) {
    byte[] output = faultless.output();
    int difference = wanted == null ? -1 : Arrays.mismatch(wanted, output);
    if (wanted == null && output.length == 0) {
      throw mishandled(faultless, "wrote nothing: is a flush missing?", null);
    } else if (difference == output.length) {
      throw mishandled(
          faultless,
          "wrote only " + output.length + " of " + wanted.length + " bytes: is a flush missing?",
          null);
    } else if (difference >= 0) {
      throw mishandled(faultless, "wrote other bytes than expected at offset " + difference, null);
    }
  }

  void failEachCall() {
    for (long call = 1; call <= faultless.calls(); call++) {
      inject(Fault.failingCall(call));
    }
  }

  void corruptEachByte(byte[] input) {
    for (int offset = 0; offset < input.length; offset++) {
      Fault.corruptionsAt(offset, input).forEach(this::inject);
    }
  }

  void inject(Fault fault) {
    faultsTried++;
    Run run = new Run(fault);
    Object result = null;
    Throwable thrown = null;
    subject.before(run);
    try {
      result = execute(run);
    } catch (Exception | Error e) {
      thrown = e;
    }
    subject.after(run);
    judgeEnding(run, thrown);
    if (thrown == null) {
      judgeResult(run, result);
    } else {
      judgeException(run, thrown);
    }
    judgeClosing(run, thrown);
  }

  int faultsTried() {
    return faultsTried;
  }

  long bytesWithoutFault() {
    return faultless.position();
  }

  private Object execute(Run run) throws Exception {
    return FallbackWatch.watching(run::idle, () -> subject.execute(run));
  }

  private Object resultWithoutFault(Run run) {
    Object result;
    subject.before(run);
    try {
      result = execute(run);
    } catch (Exception | Run.Hang e) {
      judgeEnding(run, e);
      throw mishandled(run, "threw " + e, e);
    }
    subject.after(run);
    judgeEnding(run, null);
    judgeClosing(run, null);
    return result;
  }

  private static void judgeEnding(Run run, Throwable thrown) {
    if (run.hang() != null) {
      throw mishandled(
          run, "hung: " + Run.MAX_IDLE_CALLS + " calls in a row moved no byte", run.hang());
    }
    if (isCrash(thrown)) {
      throw mishandled(run, "crashed with " + thrown, thrown);
    }
    if (isSetOffByFallback(thrown)) {
      throw mishandled(
          run,
          "crashed with " + thrown + ", and only suppressed " + thrown.getSuppressed()[0],
          thrown);
    }
  }

  /** What comes of using -1, null or a garbage length as data, rather than of refusing it. */
  private static boolean isCrash(Throwable thrown) {
    return thrown instanceof Error
        || thrown instanceof NullPointerException
        || thrown instanceof IndexOutOfBoundsException
        || thrown instanceof NegativeArraySizeException
        || thrown instanceof ArithmeticException;
  }

  /**
   * In {@code parseInt(in.readString(2, UTF_8))} the JDK rejects a fallback, and closing the reader
   * adds the real error. An exception that the code throws itself is a refusal.
   */
  private static boolean isSetOffByFallback(Throwable thrown) {
    return thrown instanceof RuntimeException
        && thrown.getSuppressed().length > 0
        && !(thrown.getCause() instanceof IOException)
        && Arrays.stream(thrown.getStackTrace())
            .limit(1)
            .anyMatch(frame -> frame.getClassName().startsWith("java."));
  }

  private void judgeResult(Run run, Object result) {
    boolean same = Objects.deepEquals(expected, result);
    if (tellsOfFailure(run, result, same)) {
      return;
    }
    if (run.injected() != null) {
      // GZIPInputStream looks for a further member past the end, and ignores a failure there.
      if (!(same && run.injectedPastEnd())) {
        throw mishandled(run, "hid an exception: it returned normally", run.injected());
      }
    } else if (run.metUnusableFile()) {
      throw mishandled(run, "hid an exception: it returned normally", null);
    } else if (!same && (run.fault().is(Kind.CUT) ? mustRejectCuts : !spoilsInput(run))) {
      throw mishandled(
          run, "gave a different result: " + show(result) + " instead of " + show(expected), null);
    }
  }

  /** Whether a result does what an exception would have been right to do. */
  private boolean tellsOfFailure(Run run, Object result, boolean same) {
    if (run.injected() != null) {
      return (returnsStatus && !same)
          || HeldErrors.in(result).stream().anyMatch(Run::carriesInjected);
    }
    if (run.metUnusableFile()) {
      return (returnsStatus && !same) || !HeldErrors.in(result).isEmpty();
    }
    return run.fault().is(Kind.CUT)
        && mustRejectCuts
        && (returnsStatus || !HeldErrors.in(result).isEmpty());
  }

  private void judgeException(Run run, Throwable thrown) {
    if (run.injected() != null) {
      if (!Run.carriesInjected(thrown)) {
        throw mishandled(run, "hid an exception: it threw " + thrown + " without it", thrown);
      }
    } else if (!spoilsInput(run)) {
      throw mishandled(run, "gave a different result: it threw " + thrown, thrown);
    }
  }

  private static boolean spoilsInput(Run run) {
    Fault fault = run.fault();
    return fault.is(Kind.CUT) || fault.is(Kind.CORRUPT) || fault.is(Kind.UNUSABLE);
  }

  private void judgeClosing(Run run, Throwable thrown) {
    if (mustClose != run.isClosed()) {
      throw mishandled(run, mustClose ? subject.leak(run) : "closed a borrowed stream", thrown);
    }
  }

  static AssertionError mishandled(Run run, String how, Throwable cause) {
    return new AssertionError("With " + run.fault() + ", the code " + how, cause);
  }

  private static String show(Object result) {
    String inBrackets = Arrays.deepToString(new Object[] {result});
    String text = inBrackets.substring(1, inBrackets.length() - 1);
    return text.length() <= MAX_SHOWN_CHARS ? text : text.substring(0, MAX_SHOWN_CHARS) + "...";
  }
}
