package dev.ferror.cli.lsp;

/**
 * Keeps the process small. Each check leaves a whole compiler as garbage, and the JVM answers by
 * growing the heap to a gigabyte around a few live megabytes. A full collection gives it back.
 */
final class HeapTrimmer {
  private static final long ALLOWED_BYTES = 512L << 20;

  private long limit = ALLOWED_BYTES;

  void trimIfLarge() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() > limit) {
      runtime.gc();
      limit = Math.max(ALLOWED_BYTES, 2 * runtime.totalMemory());
    }
  }
}
