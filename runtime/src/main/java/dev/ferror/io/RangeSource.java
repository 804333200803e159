package dev.ferror.io;

import dev.ferror.MayReturnEof;
import dev.ferror.NotOwning;
import java.io.EOFException;
import java.io.IOException;

/** A part of an input that can seek. It is read on demand, so it may be larger than memory. */
final class RangeSource implements Source {
  @NotOwning private final InputWindow whole;
  private final long start;
  private final long length;
  private long position;

  RangeSource(@NotOwning InputWindow whole, long start, long length) {
    this.whole = whole;
    this.start = start;
    this.length = length;
  }

  @Override
  @MayReturnEof
  public int read(byte[] into, int offset, int wanted) throws IOException {
    if (position >= length) {
      return -1;
    }
    int count =
        whole.readAt(start + position, into, offset, (int) Math.min(wanted, length - position));
    if (count < 0) {
      throw new EOFException("the input has shrunk since its slice was taken");
    }
    position += count;
    return count;
  }

  @Override
  public boolean canSeek() {
    return true;
  }

  @Override
  public void seek(long offset) {
    position = offset;
  }

  @Override
  public long sizeHint() {
    return length;
  }

  @Override
  public void close() {}
}
