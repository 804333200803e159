package dev.ferror.io;

import dev.ferror.NotOwning;
import java.io.IOException;
import java.io.OutputStream;

/** What {@link ByteWriter#asOutputStream} gives. */
final class WriterStream extends OutputStream {
  @NotOwning private final ByteWriter writer;
  private boolean closed;

  WriterStream(@NotOwning ByteWriter writer) {
    this.writer = writer;
  }

  @Override
  public void write(int value) throws IOException {
    beginWrite();
    writer.writeByte(value);
    writer.requireReady();
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    beginWrite();
    writer.writeBytes(bytes, offset, length);
    writer.requireReady();
  }

  private void beginWrite() throws IOException {
    if (closed) {
      throw new IOException("Stream closed");
    }
    if (writer.isClosed()) {
      throw new IOException(
          "Stream closed: its ByteWriter was committed or closed before this output reached it");
    }
    if (writer.hasError()) {
      writer.markIncomplete(); // ferror:ignore SkippedCleanup only public calls are skipped
      writer.requireReady();
    }
  }

  /** Streams flush whenever they are closed, and files allow that after their own close. */
  @Override
  public void flush() throws IOException {
    if (!closed && !writer.isClosed()) {
      writer.requireReady();
      writer.flush();
      writer.requireReady();
    }
  }

  /** An earlier error is left to the writer's own check. */
  @Override
  public void close() throws IOException {
    try {
      if (!writer.hasError()) {
        flush();
      }
    } finally {
      closed = true;
    }
  }
}
