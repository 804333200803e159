package dev.ferror.io;

import dev.ferror.MayReturnEof;
import dev.ferror.Owning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** A source that first gives again what a failed read had already taken from it. */
final class Replay implements Source {
  private final Source source;
  private final Deque<ByteBuffer> waiting = new ArrayDeque<>();

  /** Where to go back to before the next read, after {@link #readAt}; or -1. */
  private long resumeAt = -1;

  Replay(@Owning Source source) {
    this.source = source;
  }

  /** Puts the start of an array, which it keeps, before all that is still to come. */
  void prepend(byte[] bytes, int length) {
    if (length > 0) {
      waiting.addFirst(ByteBuffer.wrap(bytes, 0, length));
    }
  }

  @Override
  @MayReturnEof
  public int read(byte[] into, int offset, int length) throws IOException {
    if (resumeAt >= 0) {
      source.seek(resumeAt);
      resumeAt = -1;
    }
    ByteBuffer first = waiting.peekFirst();
    if (first == null) {
      return source.read(into, offset, length);
    }
    int count = Math.min(length, first.remaining());
    first.get(into, offset, count);
    if (!first.hasRemaining()) {
      waiting.removeFirst();
    }
    return count;
  }

  /** Reads at a position, and has the next plain read go on from {@code resumeAt}. */
  @MayReturnEof
  int readAt(long position, byte[] into, int offset, int length, long resumeAt) throws IOException {
    this.resumeAt = resumeAt;
    waiting.clear();
    source.seek(position);
    return source.read(into, offset, length);
  }

  @Override
  public boolean canSeek() {
    return source.canSeek();
  }

  @Override
  public void seek(long offset) throws IOException {
    source.seek(offset);
    waiting.clear();
    resumeAt = -1;
  }

  @Override
  public long sizeHint() throws IOException {
    return source.sizeHint();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
