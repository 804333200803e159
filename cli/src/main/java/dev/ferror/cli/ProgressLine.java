package dev.ferror.cli;

import dev.ferror.cli.compile.Progress;
import java.time.Duration;

/** Shows progress on one line of a terminal, and nowhere else. */
final class ProgressLine implements Progress, AutoCloseable {
  private static final String ERASE = "\r\033[K";
  private static final long REDRAW_NANOS = Duration.ofMillis(100).toNanos();

  private final Terminal terminal;
  private long drawn = System.nanoTime() - REDRAW_NANOS;

  ProgressLine(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void at(String stage, int done, int total) {
    if (terminal.interactive() && System.nanoTime() - drawn >= REDRAW_NANOS) {
      drawn = System.nanoTime();
      terminal.err().print(ERASE + stage + " " + done + "/" + total);
    }
  }

  @Override
  public void close() {
    if (terminal.interactive()) {
      terminal.err().print(ERASE);
    }
  }
}
