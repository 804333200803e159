package dev.ferror.io;

import java.io.Closeable;
import java.io.IOException;

/** Where bytes go. Sinks throw; the writer makes their errors sticky. */
interface Sink extends Closeable {
  /** Writes all of the bytes. */
  void write(byte[] bytes, int offset, int length) throws IOException;

  default void flush() throws IOException {}

  default boolean canSeek() {
    return false;
  }

  /** Moves to an offset that has been reached before. Only where {@link #canSeek}. */
  default void seek(long offset) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** Called before {@link #close} if the output is whole and is to be kept. */
  default void commit() throws IOException {}
}
