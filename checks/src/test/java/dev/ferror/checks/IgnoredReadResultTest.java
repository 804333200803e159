package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class IgnoredReadResultTest {
  private final Checks check = Checks.of(IgnoredReadResult.class);

  @Test
  void droppedOrNeverUsed() {
    check.expect(
        """
        int fill(InputStream in, byte[] buffer) throws IOException { return in.read(buffer); }
        void a(DataInputStream in, Reader text, FileChannel channel, byte[] buffer) throws IOException {
          in.read(buffer); // BUG: its count is dropped
          in.readNBytes(buffer, 0, 4); // BUG
          in.skip(4); // BUG: may skip less
          in.skipBytes(4); // BUG
          text.read(new char[4]); // BUG
          channel.read(ByteBuffer.wrap(buffer)); // BUG
          fill(in, buffer); // BUG
        }
        int b(InputStream in, byte[] buffer) throws IOException {
          int n = in.read(buffer); // BUG: in 'n' is never used
          n = in.read(buffer);
          return n;
        }
        void c(byte[] data) throws IOException {
          new GZIPInputStream(new ByteArrayInputStream(data)).read(data); // BUG
        }
        """);
  }

  @Test
  void harmless() {
    check.expect(
        """
        int limit;
        int refill(InputStream in, byte[] buffer) throws IOException { return limit = in.read(buffer); }
        void a(InputStream in, byte[] data) throws IOException {
          in.read();
          in.skip(Long.MAX_VALUE);
          in.skip(in.available());
          refill(in, data);
          while (in.available() > 0) in.read(data);
          DataInputStream memory = new DataInputStream(new ByteArrayInputStream(data));
          memory.read(data);
        }
        abstract static class Seeks implements DataInput {
          int at;
          public int skipBytes(int n) { at += n; return n; }
        }
        int seeks(Seeks in) throws IOException { in.skipBytes(2); return in.readInt(); }
        void b(FileChannel channel, ByteBuffer buffer) throws IOException {
          channel.read(buffer);
          if (buffer.hasRemaining()) throw new EOFException();
        }
        void c(InputStream in, byte[] data) throws IOException {
          int n = in.read(data);
          Runnable later = () -> System.out.println(n);
        }
        """);
  }

  @Test
  void rewindLosesTheCount() {
    check.expect(
        """
        void a(ReadableByteChannel in, ByteBuffer buffer) throws IOException {
          in.read(buffer); // BUG
          buffer.rewind();
          while (buffer.hasRemaining()) buffer.get();
        }
        void b(ReadableByteChannel in, ByteBuffer buffer) throws IOException {
          in.read(buffer);
          buffer.flip();
          while (buffer.hasRemaining()) buffer.get();
        }
        """);
  }
}
