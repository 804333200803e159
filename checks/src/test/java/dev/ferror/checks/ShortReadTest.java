package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class ShortReadTest {
  private final Checks check = Checks.of(ShortRead.class);

  @Test
  void bufferTakenAsFull() {
    check.expect(
        """
        void a(InputStream in, OutputStream out, byte[] buffer) throws IOException {
          while (in.read(buffer) != -1) out.write(buffer); // BUG: may fill only part
        }
        int b(InputStream in, byte[] buffer) throws IOException {
          int n = in.read(buffer);
          if (n < 0) throw new EOFException();
          return buffer[3]; // BUG
        }
        int c(ReadableByteChannel in, ByteBuffer buffer) throws IOException {
          if (in.read(buffer) < 0) throw new EOFException();
          return buffer.getInt(0); // BUG
        }
        """);
  }

  @Test
  void countIsUsedOrCannotBeShort() {
    check.expect(
        """
        void a(InputStream in, OutputStream out, byte[] buffer) throws IOException {
          for (int n; (n = in.read(buffer)) != -1; ) out.write(buffer, 0, n);
          while (in.read(buffer) != -1) {}
        }
        int b(InputStream in, byte[] buffer) throws IOException { return in.read(buffer) < 1 ? -1 : buffer[0]; }
        String c(InputStream in) throws IOException {
          byte[] one = new byte[1];
          return in.read(one) < 0 ? "" : new String(one);
        }
        byte[] d(ReadableByteChannel in) throws IOException {
          ByteBuffer one = ByteBuffer.allocate(1);
          return in.read(one) < 1 ? null : one.array();
        }
        int e(ReadableByteChannel in, ByteBuffer buffer) throws IOException {
          while (buffer.hasRemaining()) if (in.read(buffer) < 0) throw new EOFException();
          return buffer.getInt(0);
        }
        """);
  }
}
