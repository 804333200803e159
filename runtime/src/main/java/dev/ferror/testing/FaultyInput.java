package dev.ferror.testing;

import dev.ferror.testing.Fault.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** Gives the input under the fault of one run. */
final class FaultyInput extends InputStream {
  private final byte[] data;
  private final Run run;
  private int pollsSinceRead;

  FaultyInput(byte[] data, Run run) {
    this.data = run.fault().applyTo(data);
    this.run = run;
  }

  @Override
  public int read() throws IOException {
    return take(1) == 0 ? -1 : data[(int) run.position() - 1] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    if (length == 0) {
      run.idle();
      return 0;
    }
    int count = take(length);
    System.arraycopy(data, (int) run.position() - count, into, offset, count);
    return count == 0 ? -1 : count;
  }

  @Override
  public long skip(long count) throws IOException {
    return take(run.fault().is(Kind.SKIP_RETURNS_ZERO) ? 0 : count);
  }

  /** Never fails: the JDK's own readers swallow an exception from here. */
  @Override
  public int available() {
    run.idle();
    int left = (int) (data.length - run.position());
    // As on a slow socket, nothing is there at first, and more arrives while the code polls.
    return run.fault().is(Kind.ONE_BYTE_READS) ? Math.min(left, pollsSinceRead++) : left;
  }

  private int take(long wanted) throws IOException {
    long left = data.length - run.position();
    run.beginCall(left == 0);
    pollsSinceRead = 0;
    long most = run.fault().is(Kind.ONE_BYTE_READS) ? Math.min(left, 1) : left;
    return (int) run.advance(Math.min(wanted, most));
  }

  @Override
  public void close() throws IOException {
    run.close();
  }
}
