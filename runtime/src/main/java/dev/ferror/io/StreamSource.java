package dev.ferror.io;

import dev.ferror.MayReturnEof;
import dev.ferror.Owning;
import java.io.IOException;
import java.io.InputStream;

/** A stream. Its {@code skip} and {@code available} are never asked, as neither can be trusted. */
final class StreamSource implements Source {
  private final InputStream in;

  StreamSource(@Owning InputStream in) {
    this.in = in;
  }

  @Override
  @MayReturnEof
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    if (count != 0) {
      return count;
    }
    // Some streams break their contract with 0. Asking for one byte cannot spin, as a retry could.
    int next = in.read();
    if (next < 0) {
      return -1;
    }
    into[offset] = (byte) next;
    return 1;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
