package dev.ferror.io;

import dev.ferror.MayReturnEof;
import dev.ferror.NotOwning;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** What {@link ByteReader#asInputStream} gives. */
final class ReaderStream extends InputStream {
  @NotOwning private final ByteReader reader;
  private boolean closed;

  ReaderStream(@NotOwning ByteReader reader) {
    this.reader = reader;
  }

  @Override
  @MayReturnEof
  public int read() throws IOException {
    return awaitsByte() ? reader.readUnsignedByte() : -1;
  }

  @Override
  @MayReturnEof
  public int read(byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    if (length == 0) {
      requireReady();
      return 0;
    }
    if (!awaitsByte()) {
      return -1;
    }
    int count = Math.min(length, reader.buffered());
    reader.readFully(into, offset, count);
    return count;
  }

  @Override
  public int available() throws IOException {
    requireOpen();
    // The JDK's readers swallow an exception from here, so the next read has to throw it.
    return reader.hasError() ? 0 : reader.buffered();
  }

  @Override
  public void close() {
    closed = true;
  }

  /** Returns false at the end of the input. Otherwise a byte is buffered. */
  private boolean awaitsByte() throws IOException {
    requireReady();
    boolean atEnd = reader.atEnd();
    requireReady();
    return !atEnd;
  }

  private void requireReady() throws IOException {
    requireOpen();
    reader.requireReady();
  }

  private void requireOpen() throws IOException {
    if (closed || reader.isClosed()) {
      throw new IOException("Stream closed");
    }
  }
}
