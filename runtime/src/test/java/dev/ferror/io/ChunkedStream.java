package dev.ferror.io;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.util.function.IntSupplier;

/** A stream that gives its content in chunks of chosen sizes, and counts what is asked of it. */
final class ChunkedStream extends FilterInputStream {
  private final IntSupplier chunks;

  /** Thrown in place of the end of the input, if set. */
  IOException errorAtEnd;

  IOException errorOnClose;
  int reads;
  int closes;

  ChunkedStream(byte[] content, IntSupplier chunks) {
    super(new ByteArrayInputStream(content));
    this.chunks = chunks;
  }

  static ChunkedStream of(int... content) {
    byte[] bytes = new byte[content.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) content[i];
    }
    return new ChunkedStream(bytes, () -> Integer.MAX_VALUE);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    reads++;
    int count = in.read(into, offset, Math.min(length, chunks.getAsInt()));
    if (count < 0 && errorAtEnd != null) {
      throw errorAtEnd;
    }
    return count;
  }

  @Override
  public long skip(long count) {
    return 0;
  }

  @Override
  public int available() {
    return 0;
  }

  @Override
  public void close() throws IOException {
    closes++;
    if (errorOnClose != null) {
      throw errorOnClose;
    }
  }
}
