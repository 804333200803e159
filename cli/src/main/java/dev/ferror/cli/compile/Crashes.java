package dev.ferror.cli.compile;

import com.google.common.base.Throwables;
import dev.ferror.cli.source.CannotRunException;
import java.util.concurrent.CancellationException;

/** Puts a failure of the compiler or a check into words, so that the run can go on. */
public final class Crashes {
  private Crashes() {}

  /** Describes a failure in one line, unless it is meant to end the run: then it is thrown on. */
  public static String describe(Throwable failure) {
    // The compiler wraps whatever passes through it.
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      Throwables.throwIfInstanceOf(cause, CancellationException.class);
      Throwables.throwIfInstanceOf(cause, CannotRunException.class);
      Throwables.throwIfInstanceOf(cause, OutOfMemoryError.class);
    }
    Throwable root = Throwables.getRootCause(failure);
    if (root instanceof StackOverflowError) {
      return "the code is nested too deeply";
    }
    StackTraceElement[] trace = root.getStackTrace();
    String place = trace.length == 0 ? "" : " in " + trace[0];
    return root.toString().lines().findFirst().orElse("") + place;
  }
}
