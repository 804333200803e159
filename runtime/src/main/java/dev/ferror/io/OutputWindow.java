package dev.ferror.io;

import dev.ferror.Owning;
import java.io.Closeable;
import java.io.IOException;

/** The part of the output that has not reached its sink yet. It throws on failure. */
final class OutputWindow implements Closeable {
  /** The waiting bytes lie below {@link #next}. With no room here, writes go straight through. */
  final byte[] bytes;

  int next;

  private final Sink sink;

  /** The offset in the output of {@code bytes[0]}. */
  private long base;

  /** The furthest offset that was reached before a seek. */
  private long extent;

  private boolean needsFlush;

  /** The offset of the first bytes that were accepted and then dropped, or -1. */
  private long firstDropped = -1;

  private OutputWindow(@Owning Sink sink, byte[] bytes) {
    this.sink = sink;
    this.bytes = bytes;
  }

  static OutputWindow buffered(@Owning Sink sink) {
    return new OutputWindow(sink, new byte[ByteArrays.BUFFER_LENGTH]);
  }

  static OutputWindow unbuffered(@Owning Sink sink) {
    return new OutputWindow(sink, ByteArrays.EMPTY);
  }

  long position() {
    return base + next;
  }

  void write(byte[] from, int offset, int length) throws IOException {
    if (length > bytes.length - next) {
      drain();
    }
    if (length > bytes.length) {
      send(from, offset, length);
    } else {
      System.arraycopy(from, offset, bytes, next, length);
      next += length;
    }
  }

  /** Hands the waiting bytes to the sink. If that fails they are dropped: some may be written. */
  void drain() throws IOException {
    int length = next;
    next = 0;
    if (length > 0) {
      long earlier = firstDropped;
      firstDropped = earlier < 0 ? base : earlier;
      send(bytes, 0, length);
      firstDropped = earlier;
    }
  }

  void requireNothingDropped() throws IOException {
    if (firstDropped >= 0) {
      throw new IOException(
          "buffered bytes at offset "
              + firstDropped
              + " were lost to an earlier error, and clearError() does not bring them back");
    }
  }

  private void send(byte[] from, int offset, int length) throws IOException {
    needsFlush = true;
    sink.write(from, offset, length);
    base += length;
  }

  void flush() throws IOException {
    drain();
    sink.flush();
    needsFlush = false;
  }

  /** Flushes, unless nothing was written since the last flush. */
  void settle() throws IOException {
    if (next > 0 || needsFlush) {
      flush();
    }
  }

  void seek(long offset) throws IOException {
    if (offset == position()) {
      return;
    }
    extent = Math.max(extent, position());
    if (offset < 0 || offset > extent) {
      throw new IOException(
          "cannot seek to offset " + offset + ": the output ends at offset " + extent);
    }
    if (!sink.canSeek()) {
      throw new IOException(
          "cannot seek back from offset " + position() + " to " + offset + " in a stream or pipe");
    }
    drain();
    sink.seek(offset);
    base = offset;
  }

  void commit() throws IOException {
    settle();
    sink.commit();
  }

  /** A failure to close is suppressed into a failure to flush, unless they are one exception. */
  void settleAndClose() throws IOException {
    try {
      settle();
    } catch (IOException | RuntimeException | Error first) {
      try {
        close();
      } catch (IOException | RuntimeException second) {
        if (second != first) {
          first.addSuppressed(second);
        }
      }
      throw first;
    }
    close();
  }

  @Override
  public void close() throws IOException {
    sink.close();
  }
}
