package dev.ferror.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Tells a hang by the clock, since the calls on a real file cannot be counted. */
final class Watchdog {
  /** How often one run must be seen under way. A pause of the whole JVM counts only once. */
  private static final int LOOKS = 10;

  private final Duration patience;
  private volatile Run current;
  private volatile boolean gaveUp;

  Watchdog(Duration patience) {
    this.patience = patience;
  }

  /** Called by the watched thread before each run. */
  void begin(Run run) {
    if (gaveUp) {
      throw new IllegalStateException("The check is over");
    }
    current = run;
  }

  /** Does the work on another thread, and throws what that throws. */
  int watch(Callable<Integer> work) {
    FutureTask<Integer> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "ferror-faults");
    // Code that ignores the interrupt cannot be stopped, and must not keep the JVM alive.
    thread.setDaemon(true);
    thread.start();
    try {
      return await(task, thread);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error) {
        throw (Error) e.getCause();
      } else if (e.getCause() instanceof IOException) {
        throw new UncheckedIOException((IOException) e.getCause());
      }
      throw (RuntimeException) e.getCause();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted before every fault was tried", e);
    } finally {
      gaveUp = true;
      task.cancel(/* mayInterruptIfRunning= */ true);
    }
  }

  private int await(FutureTask<Integer> task, Thread thread)
      throws ExecutionException, InterruptedException {
    int looks = 0;
    while (true) {
      Run run = current;
      try {
        return task.get(patience.toMillis() / LOOKS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        looks = run != null && run == current ? looks + 1 : 0;
        if (looks == LOOKS) {
          Run.Hang where = new Run.Hang();
          where.setStackTrace(thread.getStackTrace());
          throw Trial.mishandled(
              run, "hung: it ran for over " + patience.toMillis() + " ms", where);
        }
      }
    }
  }
}
