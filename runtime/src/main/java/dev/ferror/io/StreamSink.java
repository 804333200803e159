package dev.ferror.io;

import dev.ferror.Owning;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** A stream. A {@link PrintStream}, such as standard output, is asked for the errors it hides. */
final class StreamSink implements Sink {
  private final OutputStream out;

  StreamSink(@Owning OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
    throwIfHidingError();
  }

  @Override
  public void flush() throws IOException {
    out.flush();
    throwIfHidingError();
  }

  @Override
  public void close() throws IOException {
    out.close();
    throwIfHidingError();
  }

  private void throwIfHidingError() throws IOException {
    if (out instanceof PrintStream && ((PrintStream) out).checkError()) {
      throw new IOException("the PrintStream failed, and does not keep the cause");
    }
  }
}
