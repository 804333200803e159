package dev.ferror.io;

import java.io.Closeable;
import java.io.IOException;

/** Where bytes come from. Sources throw; the reader makes their errors sticky. */
interface Source extends Closeable {
  /** Reads between 1 and {@code length} bytes, or gives -1 at the end. */
  int read(byte[] into, int offset, int length) throws IOException;

  default boolean canSeek() {
    return false;
  }

  /** Moves to an offset, which may lie past the end. Only where {@link #canSeek}. */
  default void seek(long offset) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** The size that the source reports, or 0. A hint: there may be more bytes, or fewer. */
  default long sizeHint() throws IOException {
    return 0;
  }
}
