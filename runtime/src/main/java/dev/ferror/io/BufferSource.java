package dev.ferror.io;

import dev.ferror.MayReturnEof;
import java.nio.ByteBuffer;

/** A buffer whose array cannot be read in place: a direct, mapped or read-only one. */
final class BufferSource implements Source {
  private final ByteBuffer content;

  BufferSource(ByteBuffer buffer) {
    this.content = buffer.slice();
  }

  @Override
  @MayReturnEof
  public int read(byte[] into, int offset, int length) {
    int count = Math.min(length, content.remaining());
    content.get(into, offset, count);
    return count == 0 ? -1 : count;
  }

  @Override
  public boolean canSeek() {
    return true;
  }

  @Override
  public void seek(long offset) {
    content.position((int) Math.min(offset, content.limit()));
  }

  @Override
  public long sizeHint() {
    return content.limit();
  }

  @Override
  public void close() {}
}
