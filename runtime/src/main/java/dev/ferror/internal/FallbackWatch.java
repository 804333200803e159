package dev.ferror.internal;

import java.util.concurrent.Callable;

/**
 * Tells fault injection when a failed wrapper answers without asking its source. A loop that spins
 * on fallbacks makes no call on the stream, so its turns could not otherwise be counted.
 */
public final class FallbackWatch {
  private static final ThreadLocal<Runnable> WATCHER = new ThreadLocal<>();

  /** Spares programs that inject no faults the thread-local lookup. */
  private static volatile boolean everWatched;

  private FallbackWatch() {}

  /** Runs code, and runs {@code watcher} for each fallback that it gets on this thread. */
  public static <T> T watching(Runnable watcher, Callable<T> code) throws Exception {
    everWatched = true;
    Runnable outer = WATCHER.get();
    WATCHER.set(watcher);
    try {
      return code.call();
    } finally {
      WATCHER.set(outer);
    }
  }

  /** Called by a wrapper that is about to give a fallback. */
  public static void fallbackGiven() {
    Runnable watcher = everWatched ? WATCHER.get() : null;
    if (watcher != null) {
      watcher.run();
    }
  }
}
