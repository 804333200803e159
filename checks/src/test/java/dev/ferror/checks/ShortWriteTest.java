package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class ShortWriteTest {
  private final Checks check = Checks.of(ShortWrite.class);

  @Test
  void countIsLost() {
    check.expect(
        """
        void a(FileChannel out, byte[] head, ByteBuffer rest) throws IOException {
          out.write(ByteBuffer.wrap(head)); // BUG: (also on line 3)
          out.write(rest);
        }
        void b(FileChannel in, FileChannel out) throws IOException {
          in.transferTo(0, in.size(), out); // BUG: may copy less
          out.transferFrom(in, 0, in.size()); // BUG
        }
        void c(SocketChannel out, ByteBuffer data) throws IOException {
          int sent = out.write(data); // BUG
        }
        void d(FileChannel in, FileChannel out, ByteBuffer chunk) throws IOException {
          while (in.read(chunk) >= 0) {
            out.write(chunk.flip()); // BUG
            chunk.clear();
          }
        }
        void e(SocketAddress peer, ByteBuffer data) throws IOException {
          SocketChannel out = SocketChannel.open(peer);
          out.configureBlocking(false);
          out.write(data); // BUG
        }
        """);
  }

  @Test
  void somethingKnowsWhatIsLeft() {
    check.expect(
        """
        ByteBuffer pending;
        void a(FileChannel out, ByteBuffer data) throws IOException { while (data.hasRemaining()) out.write(data); }
        void b(SocketChannel out, ByteBuffer data) throws IOException { out.write(data); data.compact(); }
        void c(SocketChannel out, ByteBuffer data, Queue<ByteBuffer> later) throws IOException { out.write(data); later.add(data); }
        void d(SocketChannel out) throws IOException { out.write(pending); }
        boolean isDone() { return !pending.hasRemaining(); }
        void e(FileChannel out, ByteBuffer data, int size) throws IOException { if (out.write(data) != size) throw new IOException(); }
        void f(FileChannel out, ByteBuffer[] parts) throws IOException { while (parts[1].hasRemaining()) out.write(parts); }
        void g(FileChannel in, FileChannel out, long size) throws IOException {
          while (out.position() < size) in.transferTo(out.position(), size, out);
        }
        """);
  }

  @Test
  void channelsThatTakeEverything() {
    check
        .with("-Xep:ShortWrite:WARN")
        .expect(
            """
        void a(OutputStream out, ByteBuffer data) throws IOException { Channels.newChannel(out).write(data); }
        void e(ReadableByteChannel in, FileChannel out) throws IOException { out.transferFrom(in, 0, Long.MAX_VALUE); }
        void b(DatagramChannel out, ByteBuffer data) throws IOException { out.write(data); }
        void c(SocketAddress peer, ByteBuffer data) throws IOException {
          try (SocketChannel out = SocketChannel.open(peer)) { out.write(data); }
        }
        abstract static class Memory implements WritableByteChannel {
          ByteBuffer all;
          public final int write(ByteBuffer data) { int size = data.remaining(); all.put(data); return size; }
        }
        void d(Memory out, ByteBuffer bytes) { out.write(bytes); }
        """);
  }

  @Test
  void aChannelOfUnknownKind() {
    check.expect(
        """
        void a(WritableByteChannel out, ByteBuffer data) throws IOException { out.write(data); } // BUG
        """);
  }

  @Test
  void fewConstantBytesToAFile() {
    check.expect(
        """
        static final byte[] MAGIC = {1, 2, 3, 4};
        static final byte[] PAGE = new byte[4096];
        void a(FileChannel out) throws IOException { out.write(ByteBuffer.wrap(MAGIC)); } // BUG
        void b(FileChannel out) throws IOException { out.write(ByteBuffer.allocate(1), 4095); } // LOW: hardly ever
        void c(FileChannel out) throws IOException { out.write(ByteBuffer.wrap("END".getBytes())); } // BUG
        void d(FileChannel out) throws IOException { out.write(ByteBuffer.wrap(PAGE)); } // BUG
        void e(SocketChannel out) throws IOException { out.write(ByteBuffer.wrap(MAGIC)); } // BUG
        """);
  }

  @Test
  void aFewBytesInAVariable() {
    check.expect(
        """
        void a(FileChannel file, int offset) throws IOException {
          ByteBuffer slot = ByteBuffer.allocate(4);
          slot.putInt(offset).flip();
          file.write(slot); // BUG
        }
        void b(FileChannel file, byte[] page) throws IOException {
          ByteBuffer whole = ByteBuffer.allocate(4096);
          whole.put(page).flip();
          file.write(whole); // BUG
        }
        """);
  }

  @Test
  void aWriteInPlace() {
    check.expect(
        """
        void a(FileChannel f, ByteBuffer page) throws IOException { f.write(page, 64); } // LOW: hardly ever
        """);
  }

  @Test
  void aCopyWhoseLengthIsCompared() {
    check.expect(
        """
        void a(FileChannel from, FileChannel to, File source, File copy) throws IOException {
          to.transferFrom(from, 0, from.size());
          if (source.length() != copy.length()) throw new IOException("cut");
        }
        """);
  }
}
