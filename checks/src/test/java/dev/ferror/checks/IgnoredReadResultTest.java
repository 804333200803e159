package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class IgnoredReadResultTest {
  private final Checks check = Checks.of(IgnoredReadResult.class);

  @Test
  void droppedOrNeverUsed() {
    check.expect(
        """
        int fill(InputStream in, byte[] buffer) throws IOException { return in.read(buffer); }
        void a(DataInputStream in, Reader text, FileChannel channel, byte[] buffer, char[] chars) throws IOException {
          in.read(buffer); // BUG: its count is dropped; test the count, or read fully (also on line 4)
          in.read(buffer, 0, 4);
          in.skipBytes(4); // BUG
          text.read(chars); // BUG
          channel.read(ByteBuffer.wrap(buffer)); // BUG
        }
        void fills(InputStream in, byte[] buffer) throws IOException { in.readNBytes(buffer, 0, 4); } // BUG: compare the count
        void skips(InputStream in) throws IOException { in.skip(4); } // BUG: may skip less
        void helped(InputStream in, byte[] buffer) throws IOException { fill(in, buffer); } // BUG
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
          while (in.available() > 0) in.read(new byte[64]);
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

  @Test
  void whatWaitsMustBeEnough() {
    check.expect(
        """
        byte[] a(InputStream in) throws IOException {
          byte[] head = new byte[12];
          if (in.available() > 4) in.read(head); // BUG
          return head;
        }
        byte[] b(InputStream in) throws IOException { byte[] head = new byte[12]; if (in.available() > 11) in.read(head); return head; }
        byte[] c(InputStream in, byte[] head) throws IOException { if (in.available() >= head.length) in.read(head); return head; }
        byte[] d(InputStream in) throws IOException {
          int waiting = in.available();
          if (waiting <= 0) return null;
          byte[] chunk = new byte[Math.min(waiting, 99)];
          in.read(chunk);
          return chunk;
        }
        """);
  }

  @Test
  void testedAndThenReadAgain() {
    check.expect(
        """
        void a(BufferedReader in, List<String> all) throws IOException { while (in.readLine() != null) all.add(in.readLine()); } // BUG: every other
        void b(InputStream in, OutputStream out) throws IOException { while (in.read() != -1) out.write(in.read()); } // BUG
        void c(BufferedReader in, List<String> all) throws IOException {
          while (in.readLine() != null) { String second = in.readLine(); if (second != null) all.add(second); }
        }
        String d(BufferedReader in) throws IOException { return in.readLine() != null ? in.readLine() : null; }
        """);
  }

  @Test
  void shortfallThatDoesNoHarm() {
    check.expect(
        """
        static final byte[] MAGIC = {1, 2};
        int a(FileChannel in, ByteBuffer b) throws IOException {
          in.read(b); // BUG
          return b.flip().getInt();
        }
        int b(InputStream in) throws IOException {
          in.read(new byte[4]); // BUG
          return in.read();
        }
        boolean c(InputStream in) throws IOException {
          byte[] start = new byte[2];
          in.read(start); // BUG
          if (!Arrays.equals(start, MAGIC)) throw new IOException("not ours");
          return true;
        }
        boolean sniffs(InputStream in) throws IOException { byte[] start = new byte[2]; in.read(start); return Arrays.equals(start, MAGIC); } // LOW: signature
        boolean d(RandomAccessFile in) throws IOException { byte[] start = new byte[2]; in.read(start); return start[0] == 1 && (start[1] & 0xFF) == 2; } // LOW: signature
        boolean e(Path p) throws IOException { byte[] start = new byte[2]; Files.newInputStream(p).read(start); return new String(start).equals("PK"); } // LOW: signature
        int f(File file) throws IOException {
          DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(file)));
          in.skipBytes(4); // LOW: a later read
          return in.readInt();
        }
        int g(File file) throws IOException {
          DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(file)));
          in.skip(4); // BUG
          return in.readInt();
        }
        void h(javax.imageio.stream.ImageInputStream in) throws IOException { in.skipBytes(4); }
        void i(Reader in, int n) throws IOException { in.reset(); in.skip(n); }
        void j(InputStream in, byte[] b) throws IOException { if (in instanceof ByteArrayInputStream) in.read(b); }
        private void inMemory(InputStream in, byte[] b) throws IOException { in.read(b); }
        void k(byte[] b) throws IOException { inMemory(new ByteArrayInputStream(b), b); }
        """);
  }

  @Test
  void ownStreams() {
    check.expect(
        """
        static final class Memory extends InputStream {
          ByteBuffer data;
          public int read() { return data.hasRemaining() ? data.get() & 0xFF : -1; }
        }
        static final class Plain extends InputStream {
          InputStream in;
          public int read() throws IOException { return in.read(); }
          long position() { return 0; }
        }
        void a(Memory in, byte[] b) throws IOException { in.read(b, 0, 4); }
        void b(Plain in, byte[] b) throws IOException { in.read(b, 0, 4); } // BUG
        void c(Plain in) throws IOException { in.skip(4); } // LOW: a later read
        void d(Plain in, byte[] b) throws IOException { in.read(b); if (in.position() != b.length) throw new EOFException(); }
        """);
  }

  @Test
  void ownPreconditions() {
    check.expect(
        """
        static void insist(boolean holds) { if (!holds) throw new IllegalStateException(); }
        static void need(InputStream in, int n) throws IOException { if (in.available() < n) throw new IOException(); }
        byte[] a(InputStream in) throws IOException { insist(in.available() >= 4); byte[] b = new byte[4]; in.read(b); return b; }
        byte[] b(InputStream in) throws IOException { need(in, 4); byte[] b = new byte[4]; in.read(b); return b; }
        byte[] c(InputStream in) throws IOException { insist(in.available() >= 2); byte[] b = new byte[4]; in.read(b); return b; } // BUG
        """);
  }

  @Test
  void wholeSkipBeforeAReadThatThrows() {
    check.expect(
        """
        int a(DataInput in, int n) throws IOException { in.skipBytes(n); return in.readInt(); } // LOW: a later read
        long b(DataInput in, int n) throws IOException { in.skipBytes(n); return offset(in); } // LOW: a later read
        long offset(DataInput in) throws IOException { return in.readInt() * 4L; }
        int c(DataInputStream in, int n) throws IOException { in.skip(n); return in.readInt(); } // BUG
        int d(DataInputStream in, int n) throws IOException { in.skipBytes(n); return n; } // BUG
        int e(DataInputStream in, int n) throws IOException { in.skipBytes(n); return tag(in); } // LOW: a later read
        int tag(InputStream in) throws IOException { int b = in.read(); if (b < 0) throw new EOFException(); return b; }
        int fresh(File file, int n) throws IOException {
          DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(file)));
          in.skip(n); // BUG
          return in.readInt();
        }
        int used(File file) throws IOException {
          DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(file)));
          int n = in.readInt();
          in.skip(n); // BUG
          return in.readInt();
        }
        static class Blocks extends InputStream {
          InputStream in;
          public int read() throws IOException { return in.read(); }
          void leaveBlock(int left) throws IOException { skip(left); } // LOW: a later read
        }
        """);
  }

  @Test
  void ownStreamsThatFillEachRequest() {
    check.expect(
        """
        static final class Part extends InputStream {
          final RandomAccessFile file;
          Part(RandomAccessFile file) { this.file = file; }
          int size() { return 9; }
          @Override public int read() throws IOException { return file.read(); }
          @Override public int read(byte[] b, int at, int n) throws IOException { return file.read(b, at, n); }
        }
        static final class Words extends FilterInputStream {
          Words(InputStream in) { super(in); }
        }
        byte[] a(Part part) throws IOException {
          byte[] all = new byte[part.size()];
          part.read(all);
          return all;
        }
        byte[] b(Part part, int announced) throws IOException {
          byte[] some = new byte[announced];
          part.read(some); // BUG
          return some;
        }
        int c(byte[] data) throws IOException {
          Words words = new Words(new ByteArrayInputStream(data));
          words.skip(4);
          return words.read();
        }
        static int toInt(byte[] bytes) { return bytes[0] << 8 | bytes[1]; }
        boolean d(RandomAccessFile file) throws IOException {
          byte[] mark = new byte[2];
          file.read(mark); // LOW: signature
          return toInt(mark) == 0x504B;
        }
        byte[] e(InputStream in) throws IOException {
          byte[] waiting = new byte[in.available()];
          in.read(waiting);
          return waiting;
        }
        """);
  }

  @Test
  void rangesThatAreKnownToBeThere() {
    check.expect(
        """
        private RandomAccessFile spool;
        private RandomAccessFile given;
        void add(byte[] page) throws IOException { spool.write(page); }
        void a(byte[] page) throws IOException { spool.read(page); } // BUG
        void b(byte[] page) throws IOException { given.read(page); } // BUG
        String c(FileChannel log) throws IOException {
          ByteBuffer all = ByteBuffer.allocate((int) log.size());
          log.read(all, 0);
          all.flip();
          return new String(all.array());
        }
        void d(InputStream in, boolean hasMark) throws IOException {
          in.reset();
          if (hasMark) in.skip(3);
        }
        int e(DataInputStream in) throws IOException { in.skipBytes(4); in.skipBytes(2); return in.read(); } // LOW: a later read
        String f(BufferedReader in) throws IOException { in.skip(2); return in.readLine(); } // LOW: a later read
        """);
  }

  @Test
  void aSuppressedPlaceHidesNoOther() {
    check.expect(
        """
        void a(InputStream in, byte[] head, byte[] body, byte[] tail) throws IOException {
          in.read(head); // ferror:ignore IgnoredReadResult the header is optional
          in.read(body); // BUG: (also on line 4)
          in.read(tail);
        }
        """);
  }
}
