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
        static final class Records extends InputStream {
          public int read() { return 0; }
          public int read(byte[] b, int off, int len) { for (int i = 0; i < len; i++) b[off + i] = 0; return len; }
          byte[] record(byte[] b) { if (read(b, 0, b.length) < 0) throw new IllegalStateException(); return b; }
        }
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

  @Test
  void viewsCopiesAndCallers() {
    check.expect(
        """
        int a(ReadableByteChannel in, ByteBuffer buffer) throws IOException {
          if (in.read(buffer) < 0) throw new EOFException();
          return buffer.flip().getInt(); // BUG
        }
        int b(ReadableByteChannel in, byte[] bytes) throws IOException {
          if (in.read(ByteBuffer.wrap(bytes)) < 0) throw new EOFException();
          return bytes[3]; // BUG
        }
        int c(InputStream in, ByteBuffer buffer) throws IOException {
          if (in.read(buffer.array()) < 0) throw new EOFException();
          return buffer.getInt(); // BUG
        }
        void d(InputStream in, byte[] bytes, List<byte[]> blocks) throws IOException {
          while (in.read(bytes) > 0) blocks.add(bytes.clone()); // BUG
        }
        void e(InputStream in, byte[] bytes) throws IOException {
          if (in.read(bytes) < 0) throw new EOFException(); // BUG: the caller never learns
        }
        byte[] f(InputStream in, byte[] first, byte[] second) throws IOException {
          if (in.read(first) < 0 || in.readNBytes(second, 0, 4) != 4) throw new EOFException();
          return first; // BUG
        }
        void g(ReadableByteChannel in, ByteBuffer buffer) throws IOException {
          if (in.read(buffer) < 0) throw new EOFException();
        }
        """);
  }

  @Test
  void shortfallTakenForTheEnd() {
    check.expect(
        """
        void a(InputStream in, byte[] b, int n) throws IOException {
          int got = in.read(b, 0, n); // BUG: taken for the end
          if (got < n) throw new IOException("only " + got);
        }
        void b(InputStream in, OutputStream out) throws IOException {
          byte[] b = new byte[512];
          int n;
          do { n = in.read(b); if (n > 0) out.write(b, 0, n); } while (n == 512); // BUG
        }
        void c(RandomAccessFile in, byte[] b) throws IOException { if (in.read(b) != b.length) throw new EOFException(); }
        void d(DataInputStream in, byte[] b) throws IOException {
          int got = in.read(b);
          if (got < 0) throw new EOFException();
          if (got < b.length) in.readFully(b, got, b.length - got);
        }
        int e(InputStream in, byte[] b) throws IOException { int got = in.read(b); if (got < b.length) System.out.println(got); return got; }
        boolean f(SocketChannel in, ByteBuffer b) throws IOException { return in.read(b) == b.capacity(); }
        void g(InputStream in, byte[] b) throws IOException { if (in.available() >= b.length && in.read(b) != b.length) throw new EOFException(); }
        """);
  }

  @Test
  void cutInputTakenAsWhole() {
    check.expect(
        """
        String a(InputStream in, int size) throws IOException {
          byte[] all = new byte[size];
          for (int at = 0, n; at < size && (n = in.read(all, at, size - at)) > 0; ) at += n;
          return new String(all); // BUG: stops at the end of input
        }
        byte[] b(InputStream in, int size) throws IOException {
          byte[] all = new byte[size];
          int at = 0;
          for (int n; at < size && (n = in.read(all, at, size - at)) > 0; ) at += n;
          if (at < size) throw new EOFException();
          return all;
        }
        byte[] c(InputStream in, File file) throws IOException {
          byte[] all = new byte[(int) file.length()];
          for (int at = 0, n; at < all.length && (n = in.read(all, at, all.length - at)) > 0; ) at += n;
          return all;
        }
        byte[] d(DataInputStream in) throws IOException { return in.readNBytes(in.readInt()); } // BUG: shorter array
        byte[] e(DataInputStream in) throws IOException { byte[] data = in.readNBytes(in.readInt()); in.readInt(); return data; } // LOW: a later read
        byte[] f(InputStream in, int most) throws IOException { return in.readNBytes(most); }
        """);
  }

  @Test
  void anEarlyEndThatIsPutOnRecord() {
    check.expect(
        """
        boolean isCut;
        byte[] a(InputStream in, int size) throws IOException {
          byte[] pixels = new byte[size];
          for (int at = 0; at < size; ) {
            int count = in.read(pixels, at, size - at);
            if (count < 0) { isCut = true; break; }
            at += count;
          }
          return pixels;
        }
        """);
  }

  @Test
  void oneReadOfAFile() {
    check.expect(
        """
        String a(RandomAccessFile file) throws IOException {
          byte[] name = new byte[8];
          return file.read(name) < 0 ? null : new String(name).trim();
        }
        String b(InputStream in) throws IOException {
          byte[] name = new byte[8];
          return in.read(name) < 0 ? null : new String(name).trim(); // BUG
        }
        """);
  }

  @Test
  void aHelperThatKeepsTheCountInAField() {
    check.expect(
        """
        int next, limit;
        int refill(InputStream in, byte[] all) throws IOException { int n = in.read(all); next = 0; limit = n < 0 ? 0 : n; return n; }
        int a(InputStream in, byte[] all) throws IOException { return next >= limit && refill(in, all) == -1 ? -1 : all[next++] & 0xFF; }
        """);
  }
}
