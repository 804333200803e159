package dev.ferror.checks.differential;

import java.io.InputStream;
import java.io.Reader;
import java.util.List;

/** Input whose every value, and whose end, is a choice of the run. EOF stays once reached. */
public final class ScriptedInput {
  // Later reads only repeat the last value or end, which keeps the number of runs in bounds.
  private static final int FREE_READS = 3;
  private static final int MAX_READS = 8;
  private static final int MAX_READS_AT_EOF = 12;

  private final Run run;
  private final List<Integer> values;
  private int reads;
  private int readsAtEof;
  private int last;
  private boolean promised;

  /** Ends the run in which EOF was narrowed. */
  static final class EofNarrowed extends Error {
    private static final long serialVersionUID = 1;

    EofNarrowed() {
      super(null, null, false, false);
    }
  }

  ScriptedInput(Run run, List<Integer> values) {
    this.run = run;
    this.values = values;
  }

  /** Instrumented methods pass each value that they narrow through this. */
  public static int narrowing(int value) {
    if (value == -1) {
      Run.current().narrate("narrows -1");
      throw new EofNarrowed();
    }
    return value;
  }

  /**
   * As {@link #narrowing}, for a value that is tested only afterwards, when 0xFF looks like EOF.
   */
  public static int narrowingBeforeTest(int value) {
    Run.current().faulted |= (byte) value == -1;
    return narrowing(value);
  }

  public static void tick() {
    Run.current().tick();
  }

  private int next() {
    if (last == -1 && ++readsAtEof > MAX_READS_AT_EOF) {
      throw new Run.Endless();
    }
    if (!promised && (last == -1 || reads >= MAX_READS || !run.choices.flip())) {
      last = -1;
    } else if (reads++ < FREE_READS) {
      last = values.get(run.choices.choose(values.size()));
    }
    promised = false;
    run.event("read " + last);
    return last;
  }

  private boolean hasData() {
    promised = promised || (last != -1 && reads < MAX_READS && run.decide("available"));
    return promised;
  }

  InputStream asStream() {
    return new InputStream() {
      @Override
      public int read() {
        return next();
      }

      @Override
      public int read(byte[] buffer, int offset, int length) {
        throw new UnsupportedOperationException();
      }

      @Override
      public int available() {
        return hasData() ? 1 : 0;
      }
    };
  }

  Reader asReader() {
    return new Reader() {
      @Override
      public int read() {
        return next();
      }

      @Override
      public int read(char[] buffer, int offset, int length) {
        throw new UnsupportedOperationException();
      }

      @Override
      public boolean ready() {
        return hasData();
      }

      @Override
      public void close() {}
    };
  }
}
