package dev.ferror.io;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Memory of a fixed size. A write that does not fit writes nothing. */
final class BufferSink implements Sink {
  private final ByteBuffer room;

  BufferSink(ByteBuffer buffer) {
    if (buffer.isReadOnly()) {
      throw new IllegalArgumentException("The buffer is read-only");
    }
    this.room = buffer.slice();
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (length > room.remaining()) {
      throw new IOException(
          "no room for "
              + ByteArrays.count(length)
              + " at offset "
              + room.position()
              + ": the output ends at offset "
              + room.limit());
    }
    room.put(bytes, offset, length);
  }

  @Override
  public boolean canSeek() {
    return true;
  }

  @Override
  public void seek(long offset) {
    room.position((int) offset);
  }

  @Override
  public void close() {}
}
