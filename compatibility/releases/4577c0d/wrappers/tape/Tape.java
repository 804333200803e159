package tape;

import dev.ferror.*;
import java.io.*;

/** A tape of {@link Integer words}. */
@ErrorState
public interface Tape extends Closeable {
  /**
   * Reads one word, as {@link DataInput#readInt()} does.
   *
   * @return the word
   * @throws IOException if the tape tears
   */
  int readWord() throws IOException;

  /**
   * Winds on.
   *
   * @param bytes how far
   */
  void skip(long bytes) throws IOException;

  default long readPair() throws IOException {
    return -7;
  }

  String label();
}
