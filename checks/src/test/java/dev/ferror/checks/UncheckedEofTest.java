package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class UncheckedEofTest {
  private final Checks check = Checks.of(UncheckedEof.class);

  @Test
  void valuesAndCounts() {
    check.expect(
        """
        int a(InputStream in) throws IOException {
          return in.read() - '0'; // BUG: computes with it
        }
        int b(InputStream in, int[] table) throws IOException {
          return table[in.read()]; // BUG: as an index
        }
        byte[] c(InputStream in) throws IOException {
          return new byte[in.read()]; // BUG: as a length
        }
        void d(InputStream in, OutputStream out) throws IOException {
          out.write(in.read()); // BUG
        }
        String e(InputStream in, byte[] buffer) throws IOException {
          int n = in.read(buffer);
          return new String(buffer, 0, n); // BUG
        }
        void f(InputStream in, byte[] buffer) throws IOException {
          int total = 0;
          while (total < buffer.length) {
            total += in.read(buffer, total, buffer.length - total); // BUG
          }
        }
        void g(InputStream in, byte[] buffer, int left) throws IOException {
          while (left > 0) {
            left -= in.read(buffer, 0, left); // BUG
          }
        }
        """);
  }

  @Test
  void lines() {
    check.expect(
        """
        String a(BufferedReader in) throws IOException {
          return in.readLine().strip(); // BUG: gives null
        }
        int b(BufferedReader in) throws IOException {
          String line = in.readLine();
          switch (line) { case "a": return 1; default: return 0; } // BUG
        }
        String c(BufferedReader in) throws IOException { return Objects.requireNonNull(in.readLine()).strip(); }
        boolean d(BufferedReader in) throws IOException {
          String line = in.readLine();
          return "a".equals(line) && line.isEmpty();
        }
        int e(BufferedReader in) throws IOException {
          String first = in.readLine();
          return in.readLine() == null ? 0 : first.length();
        }
        String f(BufferedReader in) throws IOException {
          try { return in.readLine().strip(); } catch (NullPointerException end) { return ""; }
        }
        """);
  }

  @Test
  void testedSomewhere() {
    check.expect(
        """
        int a(InputStream in) throws IOException {
          int digit = in.read() - '0';
          if (digit < 0 || digit > 9) throw new IOException();
          return digit;
        }
        int b(InputStream in) throws IOException {
          int word = in.read() << 8 | in.read();
          if (word < 0) throw new EOFException();
          return word;
        }
        int c(InputStream in, byte[] buffer) throws IOException { return Math.max(0, in.read(buffer)) + 1; }
        int d(InputStream in) throws IOException { return (byte) in.read() + 1; }
        int e(InputStream in) throws IOException { return in.read(); }
        void f(InputStream in, byte[] buffer) throws IOException {
          if (in.read(buffer) != buffer.length) throw new EOFException();
        }
        int g(InputStream in, byte[] buffer) throws IOException {
          int total = 0;
          for (int n = 0; n >= 0; n = in.read(buffer)) total += n;
          return total;
        }
        """);
  }

  @Test
  void lessObviousUses() {
    check.expect(
        """
        double a(InputStream in) throws IOException { return in.read() / 255.0; } // BUG
        void b(DataInputStream in, byte[] buffer) throws IOException { in.readFully(buffer, 0, in.read()); } // BUG
        double c(BufferedReader in) throws IOException { return Double.parseDouble(in.readLine()); } // BUG
        static String key(String line) { return line.substring(1); }
        String d(BufferedReader in) throws IOException { return key(in.readLine()); } // BUG
        int e(BufferedReader in) throws IOException { return Objects.requireNonNullElse(in.readLine(), "").length(); }
        int f(InputStream in) throws IOException {
          int value = 0;
          for (int c; (c = in.read()) != ';'; ) value = value * 10 + c - '0'; // BUG
          return value;
        }
        """);
  }

  @Test
  void overridesThatPassTheEndOn() {
    check.expect(
        """
        abstract class Limited extends InputStream {
          InputStream in;
          private long left;
          public int read(byte[] b, int off, int len) throws IOException {
            int n = in.read(b, off, (int) Math.min(len, left));
            for (int i = off; i < off + n; i++) b[i] ^= 1;
            left -= n; // LOW: one off
            return n;
          }
        }
        abstract class Reporting extends InputStream {
          InputStream in;
          private long left;
          long total;
          long remaining() { return left; }
          public int read(byte[] b, int off, int len) throws IOException {
            int n = in.read(b, off, len);
            total += n;
            left -= n; // BUG
            return n;
          }
        }
        """);
  }

  @Test
  void resultThatOnlyMissesItsTerminator() {
    check.expect(
        """
        String a(InputStream in) throws IOException {
          StringBuilder text = new StringBuilder();
          for (int unit; (unit = in.read() | in.read() << 8) != 0; ) text.append((char) unit); // BUG
          return text.toString();
        }
        """);
  }

  @Test
  void archivesAndSelectors() {
    check.expect(
        """
        String a(ZipInputStream in) throws IOException { return in.getNextEntry().getName(); } // BUG: gives null
        String b(ZipInputStream in) throws IOException {
          while (in.read() != -1) {}
          ZipEntry next = in.getNextEntry();
          return next == null ? "" : next.getName();
        }
        void c(Selector selector, ByteBuffer b) throws IOException {
          while (selector.select() > 0) {
            for (SelectionKey key : selector.selectedKeys()) {
              while (((SocketChannel) key.channel()).read(b) > 0) b.clear(); // BUG: treated like 0
            }
          }
        }
        void drop(SelectionKey key) { key.cancel(); }
        void d(SelectionKey key, ByteBuffer b) throws IOException { if (((SocketChannel) key.channel()).read(b) <= 0) drop(key); }
        int e(SelectionKey key, ByteBuffer b) throws IOException { return ((SocketChannel) key.channel()).read(b); }
        File f(BufferedReader in) throws IOException { return new File(in.readLine()); } // BUG: cannot take null
        """);
  }

  @Test
  void sumThatOnlyAThrowSees() {
    check.expect(
        """
        long position;
        void a(RandomAccessFile in, byte[] b) throws IOException {
          int n = in.read(b);
          position += n; // LOW: one off
          if (n != b.length) throw new EOFException();
        }
        void b(InputStream in, byte[] b, int size, int limit) throws IOException { if (size + in.read(b) > limit) throw new IOException(); }
        """);
  }

  @Test
  void countLessAByteOrderMark() {
    check.expect(
        """
        void a(PushbackInputStream in, byte[] mark) throws IOException {
          int n = in.read(mark, 0, 4);
          int rest = mark[0] == -1 ? n - 2 : n;
          if (rest > 0) in.unread(mark, n - rest, rest);
        }
        """);
  }

  @Test
  void ownReadThatThrowsAtTheEnd() {
    check.expect(
        """
        static class Strict extends InputStream {
          InputStream in;
          Integer peeked;
          public int read() throws IOException {
            int next;
            if (peeked == null) next = in.read(); else { next = peeked; peeked = null; }
            if (next == -1) throw new EOFException();
            return next;
          }
          int pair() throws IOException { return read() << 8 | this.read(); }
        }
        static class Lenient extends InputStream {
          InputStream in;
          public int read() throws IOException {
            if (in == null) throw new IOException("closed");
            return in.read();
          }
        }
        int a(Strict in) throws IOException { return in.read() * 4; }
        int b(Lenient in) throws IOException { return in.read() * 4; } // BUG
        """);
  }

  @Test
  void privateMethodsThatNothingCallsYet() {
    check.expect(
        """
        private int unused(InputStream in) throws IOException { return in.read() * usedByUnused(in); } // BUG
        private int usedByUnused(InputStream in) throws IOException { return in.read() * 4; } // BUG
        private int called(InputStream in) throws IOException { return in.read() * 4; } // BUG
        private int referred() throws IOException { return System.in.read() * 4; } // BUG
        private int reflected() throws IOException { return System.in.read() * 4; } // BUG
        @Deprecated private int annotated() throws IOException { return System.in.read() * 4; } // BUG
        int size;
        private void readObject(ObjectInputStream in) throws IOException { size = in.read() * 4; } // BUG
        java.util.concurrent.Callable<Integer> live() throws Exception {
          called(System.in);
          getClass().getDeclaredMethod("reflected");
          return this::referred;
        }
        """);
  }

  @Test
  void resourcesAndIndexesThatEndWithTheirLoop() {
    check.expect(
        """
        String version() throws IOException {
          InputStream in = getClass().getResourceAsStream("version.txt");
          return new BufferedReader(new InputStreamReader(in)).readLine().trim(); // LOW: class-path resource
        }
        InputStream table() { return getClass().getResourceAsStream("codes.txt"); }
        String code() throws IOException { return new BufferedReader(new InputStreamReader(table())).readLine().trim(); } // LOW: class-path resource
        String first(File file) throws IOException {
          return new BufferedReader(new FileReader(file)).readLine().trim(); // BUG
        }
        void fill(InputStream in, byte[] all) throws IOException {
          int n = 0;
          for (int at = 0; at < all.length && n >= 0; at += n) n = in.read(all, at, all.length - at);
        }
        void untested(InputStream in, byte[] all) throws IOException {
          int n = 0;
          for (int at = 0; at < all.length; at += n) n = in.read(all, at, all.length - at); // BUG
        }
        """);
  }

  @Test
  void aHelperTestsSeveralReadsAtOnce() {
    check.expect(
        """
        static void needData(int all) { if (all < 0) throw new IllegalStateException(); }
        abstract void note(int all);
        int a(InputStream in) throws IOException {
          int high = in.read();
          int low = in.read();
          needData(high | low);
          return (high << 8) + low;
        }
        void b(InputStream in) throws IOException {
          note(in.read() | in.read()); // BUG
        }
        """);
  }

  @Test
  void anEscapedByteIsHarmlessIfTheLoopThenThrows() {
    check.expect(
        """
        void a(InputStream in, OutputStream out) throws IOException {
          for (int c; (c = in.read()) != '"'; ) {
            if (c < 0) throw new EOFException();
            if (c == '^') c = in.read();
            out.write(c);
          }
        }
        void b(InputStream in, OutputStream out) throws IOException {
          for (int c; (c = in.read()) >= 0; ) {
            if (c == '^') c = in.read();
            out.write(c); // BUG
          }
        }
        """);
  }

  @Test
  void aHandlerForEverythingIsNoGuard() {
    check.expect(
        """
        String a(BufferedReader in) {
          try {
            return in.readLine().trim(); // BUG
          } catch (Exception e) {
            throw new IllegalStateException("no header", e);
          }
        }
        String b(BufferedReader in) {
          try {
            return in.readLine().trim(); // BUG
          } catch (IOException e) {
            throw new IllegalStateException("no header", e);
          }
        }
        """);
  }

  @Test
  void aPositionThatMovesOnce() {
    check.expect(
        """
        long position;
        int a(InputStream in, byte[] into) throws IOException {
          int count = in.read(into);
          position += count; // LOW: one off
          return count;
        }
        void b(InputStream in, byte[] into) throws IOException {
          while (position < 100) position += in.read(into); // BUG
        }
        """);
  }

  @Test
  void testsReadTheirOwnFixtures() {
    check.expect(
        """
        @interface Test {}
        class Fixtures {
          @Test void reads() throws IOException { first(null); }
          String first(BufferedReader in) throws IOException { return in.readLine().trim(); } // LOW: test code
        }
        class MoreFixtures extends Fixtures {
          String second(BufferedReader in) throws IOException { return in.readLine().trim(); } // LOW: test code
        }
        class Product {
          String first(BufferedReader in) throws IOException { return in.readLine().trim(); } // BUG
        }
        """);
  }
}
