package tape;

import dev.ferror.*;
import java.io.*;

/** Counts its calls, and throws what it is told to. */
public class FakeTape implements Tape {
  public int calls;
  public int closes;
  public Throwable fault;
  public Throwable closeFault;

  public static FakeTape failing(Throwable fault) {
    FakeTape tape = new FakeTape();
    tape.fault = fault;
    return tape;
  }

  @Override
  public int readWord() {
    calls++;
    raise(fault);
    return 42;
  }

  @Override
  public void skip(long bytes) {
    readWord();
  }

  @Override
  public long readPair() {
    return readWord();
  }

  @Override
  public String label() {
    return "tape " + readWord();
  }

  @Override
  public void close() {
    closes++;
    raise(closeFault);
  }

  @SuppressWarnings("unchecked")
  public static <X extends Throwable> void raise(Throwable fault) throws X {
    if (fault != null) {
      throw (X) fault;
    }
  }
}
