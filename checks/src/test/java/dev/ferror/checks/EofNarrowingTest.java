package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class EofNarrowingTest {
  private final Checks check = Checks.of(EofNarrowing.class);

  @Test
  void castsMasksAndCompoundAssignments() {
    check.expect(
        """
        byte sum;
        byte a(InputStream in) throws IOException {
          return (byte) in.read(); // BUG: merges that with the real byte 0xFF
        }
        short b(Reader in) throws IOException {
          return (short) in.read(); // BUG: char U+FFFF
        }
        short c(InputStream in) throws IOException { return (short) in.read(); }
        int d(RandomAccessFile in) throws IOException {
          int first = in.read();
          int copy = first;
          return copy & 0x7F; // BUG: value 0x7F
        }
        void e(InputStream in) throws IOException {
          sum += in.read(); // BUG
        }
        void f(InputStream in, OutputStream out) throws IOException {
          byte b;
          while ((b = (byte) in.read()) != -1) out.write(b); // BUG: cannot tell them apart
        }
        """);
  }

  @Test
  void anyTestThatRulesOutTheEnd() {
    check.expect(
        """
        static final int END = -1;
        abstract void put(int value);
        void a(InputStream in) throws IOException { int c = in.read(); if (c != END) put((byte) c); }
        void b(InputStream in) throws IOException { int c = in.read(); if (c >= ' ') put((char) c); }
        void c(InputStream in) throws IOException { int c = in.read(); if (Character.isDigit(c)) put((char) c); }
        void d(InputStream in) throws IOException { int c = in.read(); boolean ok = c > -1; if (ok) put((char) c); }
        void e(InputStream in) throws IOException { int c = in.read(); int copy = c; if (copy < 0) return; put((byte) c); }
        void f(InputStream in) throws IOException { int c = in.read(); switch (c) { case -1: return; default: put((byte) c); } }
        void g(InputStream in) throws IOException { int c = in.read(); if (c + 1 != 0) put((byte) c); }
        void h(InputStream in) throws IOException { int c = in.read(); if (~c != 0) put((byte) c); }
        void i(InputStream in) throws IOException { int c = in.read(); if ((c & ~0xFF) == 0) put((byte) c); }
        void j(InputStream in) throws IOException { int c = in.read(); if ("+-".indexOf(c) >= 0) put((char) c); }
        void k(InputStream in) throws IOException { int c = in.read(); if (c >>> 8 == 0) put((char) c); }
        void l(InputStream in) throws IOException { int c = in.read(); if (Integer.signum(c) >= 0) put((char) c); }
        void m(InputStream in) throws IOException { int c = in.read(); if ((c & 0xFF) == c) put((char) c); }
        void n(InputStream in) throws IOException { Integer c = in.read(); if (c != -1) put((char) (int) c); }
        void o(InputStream in) throws IOException {
          int c = in.read();
          com.google.common.base.Preconditions.checkState(c >= 0);
          put((byte) c);
        }
        void p(InputStream in, boolean[] ends) throws IOException { int c = in.read(); if (!ends[c + 1]) put((char) c); }
        void boxed(InputStream in) throws IOException {
          Integer c = in.read();
          put((byte) (int) c); // BUG
        }
        void wrong(InputStream in) throws IOException {
          int c = in.read();
          if (c != 0) put((byte) c); // BUG
        }
        """);
  }

  @Test
  void laterTestsCountUntilTheValueGetsOut() {
    check.expect(
        """
        abstract void put(int value);
        int a(InputStream in) throws IOException {
          int high = in.read() & 0xFF;
          int low = in.read();
          if (low < 0) throw new EOFException();
          return high << 8 | low;
        }
        byte[] b(DataInputStream in) throws IOException {
          byte[] tag = new byte[1];
          tag[0] = (byte) in.read(); // LOW: a later read
          in.readInt();
          return tag;
        }
        void c(InputStream in) throws IOException {
          int c = in.read();
          put((byte) c); // BUG
          if (c < 0) throw new EOFException();
        }
        int d(InputStream in, InputStream other) throws IOException {
          int high = in.read() & 0xFF; // BUG
          if (other.read() < 0) throw new EOFException();
          return high;
        }
        String e(Reader in) throws IOException {
          StringBuilder text = new StringBuilder();
          int c;
          do {
            c = in.read();
            text.append((char) c); // BUG
          } while (c != -1);
          return text.toString();
        }
        """);
  }

  @Test
  void helpersAndFields() {
    check.expect(
        """
        InputStream in;
        int current;
        int next() throws IOException { return in.read(); }
        int need() throws IOException { int c = next(); if (c < 0) fail(); return c; }
        private void fail() { throw new IllegalStateException(); }
        byte[] buffer;
        int own() throws IOException { return in.read(buffer) <= 0 ? -1 : buffer[0] & 0xFF; }
        void advance() throws IOException { current = in.read(); }
        void requireMore() throws IOException { if (current < 0) throw new EOFException(); }
        static byte shrink(int c) { return (byte) c; }
        @MayReturnEof abstract int marked();
        byte a() throws IOException {
          return (byte) next(); // BUG: next() gives -1
        }
        byte b() throws IOException { return (byte) need(); }
        byte c() throws IOException {
          return (byte) own(); // BUG
        }
        byte d() throws IOException {
          advance();
          return (byte) current; // BUG
        }
        byte e() throws IOException { advance(); requireMore(); return (byte) current; }
        byte f() throws IOException {
          return shrink(next()); // BUG
        }
        byte g() {
          return (byte) marked(); // BUG
        }
        int h() throws IOException { int a = next(); if (in.read() < 0) return 0; return (byte) a; }
        """);
  }

  @Test
  void fieldThatNothingTests() {
    check.expect(
        """
        private int lookahead;
        void advance(Reader in) throws IOException { lookahead = in.read(); }
        char current() {
          return (char) lookahead; // BUG
        }
        """);
  }

  @Test
  void helpersMistakeIsNotRepeatedInItsCallers() {
    check.expect(
        """
        int word(InputStream in) throws IOException { return in.read() | in.read() << 8; }
        int a(InputStream in) throws IOException { return word(in) & 0x7F; }
        """);
  }

  @Test
  void signedResultOfRead() {
    check.expect(
        """
        static class Signed extends InputStream {
          byte[] data; int at;
          public int read() {
            return at < data.length ? data[at++] : -1; // BUG: signed byte
          }
        }
        static class Masked extends InputStream {
          ByteBuffer data;
          public int read() { return data.hasRemaining() ? data.get() & 0xFF : -1; }
        }
        static class Lifted extends InputStream {
          byte[] data;
          public int read() { int b = data[0]; return b < 0 ? b + 256 : b; }
        }
        """);
  }

  @Test
  void harmlessNarrowing() {
    check.expect(
        """
        boolean a(InputStream in) throws IOException { return (char) in.read() == 'y'; }
        boolean b(InputStream in) throws IOException { return (in.read() & 0xFF | (in.read() & 0xFF) << 8) == 0x8B1F; }
        boolean c(Reader in) throws IOException { char c = (char) in.read(); return c == '-' || c == '+'; }
        void d(Reader in) throws IOException {
          int c = in.read();
          if (c != '{') throw new IOException("unexpected " + (char) c);
        }
        abstract void error(String text);
        void complains(Reader in) throws IOException { int c = in.read(); if (c != '{') error(String.valueOf((char) c)); }
        char e(Reader in) throws IOException { return in.ready() ? (char) in.read() : ' '; }
        char f(InputStream in) throws IOException {
          if (in.available() < 1) throw new EOFException();
          return (char) in.read();
        }
        char g(PushbackReader in) throws IOException { in.unread('a'); return (char) in.read(); }
        """);
  }

  @Test
  void loopThatNeverLeaves() {
    check.expect(
        """
        String a(Reader in) throws IOException {
          StringBuilder text = new StringBuilder();
          for (int c; (c = in.read()) != ';'; ) text.append((char) c); // BUG
          return text.toString();
        }
        String b(Reader in) throws IOException {
          String text = "";
          for (int c; !Character.isWhitespace(c = in.read()); ) text += (char) c; // BUG
          return text;
        }
        static boolean isEnd(int c) { return c == ';'; }
        byte[] c(InputStream in) throws IOException {
          byte[] line = new byte[80];
          for (int c, n = 0; !isEnd(c = in.read()); ) line[n++] = (byte) c; // BUG
          return line;
        }
        void d(Reader in, Writer out) throws Exception {
          while (true) {
            int c = in.read();
            char letter = (char) c;
            if (c == -1) Thread.sleep(9); else out.write(letter);
          }
        }
        """);
  }

  @Test
  void peeking() {
    check.expect(
        """
        Reader in;
        int ahead = -2;
        int look() throws IOException {
          if (ahead == -2) ahead = in.read();
          return ahead;
        }
        int next() throws IOException { int c = look(); ahead = -2; return c; }
        void a(Writer out) throws IOException { while (look() != -1) out.append((char) next()); }
        char b() throws IOException {
          if (next() < 0) throw new EOFException();
          return (char) next(); // BUG
        }
        static boolean hasMore(PushbackReader in) throws IOException {
          int c = in.read();
          if (c >= 0) in.unread(c);
          return c >= 0;
        }
        void c(PushbackReader in, Writer out) throws IOException { while (hasMore(in)) out.append((char) in.read()); }
        char d(RandomAccessFile file) throws IOException { file.seek(file.length() - 1); return (char) file.read(); }
        """);
  }

  @Test
  void helperThatNotesTheEndInAFlag() {
    check.expect(
        """
        Reader in;
        boolean ended;
        boolean hasEnded() { return ended; }
        int next() throws IOException { int c = in.read(); if (c < 0) ended = true; return c; }
        char a() throws IOException { int c = next(); return ended ? ' ' : (char) c; }
        char b() throws IOException { int c = next(); return hasEnded() ? ' ' : (char) c; }
        char c() throws IOException { return (char) next(); } // BUG
        """);
  }

  @Test
  void guardsThatNeverNameMinusOne() {
    check.expect(
        """
        int a(InputStream in) throws IOException {
          int c = in.read();
          if ((c & 0xC0) != 0x80) throw new IOException("no continuation byte");
          return c & 0x3F;
        }
        byte b(InputStream in, int expected) throws IOException {
          int c = in.read();
          if (c != expected) throw new IOException();
          return (byte) c;
        }
        byte c(InputStream in, Map<Integer, String> names) throws IOException {
          int c = in.read();
          if (names.get(c) == null) throw new IOException();
          return (byte) c;
        }
        static int end = -1;
        char d(Reader in) throws IOException { int c = in.read(); return c == end ? ' ' : (char) c; }
        boolean e(InputStream in) throws IOException { return (in.read() & 0x80) != 0; } // BUG
        int f(InputStream in, int mask) throws IOException { return in.read() & mask; } // BUG
        """);
  }

  @Test
  void signedBytesOfUnknownRange() {
    check.expect(
        """
        class Boxed extends InputStream {
          Iterator<Byte> bytes;
          public int read() { return bytes.hasNext() ? bytes.next() : -1; } // BUG: signed byte
        }
        class Scrambled extends InputStream {
          byte[] data; byte key; int at;
          public int read() { return at < data.length ? data[at++] ^ key : -1; } // BUG: signed byte
        }
        class Tested extends InputStream {
          Queue<Byte> bytes;
          public int read() { Byte b = bytes.poll(); return b == null ? -1 : b < 0 ? b + 256 : b; }
        }
        """);
  }

  @Test
  void resetAfterTheEnd() {
    check.expect(
        """
        char a(Reader in) throws IOException {
          in.mark(1);
          if (in.read() == '-') return '-';
          in.reset();
          return (char) in.read(); // BUG
        }
        char b(Reader in) throws IOException {
          in.mark(1);
          if (in.read() < 0) return ' ';
          in.reset();
          return (char) in.read();
        }
        """);
  }

  @Test
  void manyReadsThroughAHelperWithPushback() {
    check.expect(
        """
        static class Source {
          InputStream in;
          boolean hasBack;
          int read() throws IOException { if (hasBack) return 7; return in.read(); }
        }
        int a, b, c, d, e, f, g, h, i, j;
        byte all(Source in) throws IOException {
          a = in.read(); b = in.read(); c = in.read(); d = in.read(); e = in.read();
          f = in.read(); g = in.read(); h = in.read(); i = in.read(); j = in.read();
          return (byte) j; // BUG
        }
        """);
  }

  @Test
  void loopThatWaitsForData() {
    check.expect(
        """
        char a(Reader in) throws Exception {
          while (!in.ready()) Thread.sleep(5);
          return (char) in.read();
        }
        """);
  }

  @Test
  void oneFindingForEachStream() {
    check.expect(
        """
        void a(InputStream in, InputStream other, byte[] b) throws IOException {
          b[0] = (byte) in.read(); // BUG: (also on lines 3, 5)
          b[1] = (byte) in.read();
          b[2] = (byte) other.read(); // BUG
          b[3] = (byte) (in.read() & 0x7F);
        }
        """);
  }

  @Test
  void ownPreconditionsAndCharacterTests() {
    check.expect(
        """
        static void refuse(boolean bad) throws IOException { if (bad) throw new IOException(); }
        static void note(boolean ended) { if (ended) System.out.println(); }
        static void need(InputStream in, int n) throws IOException { if (in.available() < n) throw new IOException(); }
        static boolean isName(char c) { return c == '_' || Character.isLetter(c); }
        static boolean isText(char c) { return c >= ' '; }
        byte a(InputStream in) throws IOException { int c = in.read(); refuse(c < 0); return (byte) c; }
        byte b(InputStream in) throws IOException { int c = in.read(); note(c < 0); return (byte) c; } // BUG
        byte c(InputStream in) throws IOException { need(in, 1); return (byte) in.read(); }
        void d(Reader in, Writer out) throws IOException { for (char c; isName(c = (char) in.read()); ) out.append(c); }
        void e(Reader in, Writer out) throws IOException { for (char c; isText(c = (char) in.read()); ) out.append(c); } // BUG
        void f(Reader in, Writer out) throws IOException { for (char c; !isName(c = (char) in.read()); ) out.append(c); } // BUG
        """);
  }

  @Test
  void endThatCanOnlyThrow() {
    check.expect(
        """
        byte kind;
        long a(InputStream in) throws IOException {
          long value = 0;
          for (int shift = 0; shift < 64; shift += 7) {
            int b = in.read();
            value |= (long) (b & 0x7F) << shift;
            if ((b & 0x80) == 0) return value;
          }
          throw new IOException("too long");
        }
        byte b(InputStream in) throws IOException {
          byte b = (byte) in.read(); // BUG: cannot tell them apart
          if (b < 0) throw new EOFException();
          return b;
        }
        int c(DataInputStream in) throws IOException { kind = (byte) in.read(); return in.readInt(); } // LOW: a later read
        void d(InputStream in) throws IOException { kind = (byte) in.read(); if (kind == 1) kind = 2; } // BUG
        """);
  }

  @Test
  void rangesOfCharacters() {
    check.expect(
        """
        static boolean isMarker(int a, int b) { return a == 0xFF && (b & 0xF0) == 0xE0; }
        boolean a(Reader in) throws IOException { char c = (char) in.read(); return c >= '0' && c <= '9'; }
        boolean b(Reader in) throws IOException { char c = (char) in.read(); return c >= '0'; } // BUG
        boolean c(InputStream in) throws IOException { return isMarker(in.read(), in.read()); }
        """);
  }

  @Test
  void aHelperThrowsThroughItsOverloads() {
    check.expect(
        """
        static void refuse(String why) throws IOException { refuse(why, 1); }
        static void refuse(String why, int code) throws IOException { throw new IOException(why + code); }
        void hook(String why) throws IOException { throw new IOException(why); }
        static class Lenient extends Subject { @Override void hook(String why) {} }
        void warn(String why) throws IOException { hook(why); }
        byte a(InputStream in) throws IOException {
          int c = in.read();
          if (c < 0) refuse("cut");
          return (byte) c;
        }
        byte b(InputStream in) throws IOException {
          int c = in.read();
          if (c < 0) warn("cut");
          return (byte) c; // BUG
        }
        """);
  }

  @Test
  void whatGetsOutIsHarmlessIfTheNextReadThrows() {
    check.expect(
        """
        void a(DataInputStream in, byte[] into) throws IOException {
          into[0] = (byte) in.read(); // LOW: a later read
          into[1] = (byte) in.read();
          in.readFully(into, 2, 6);
        }
        void b(DataInputStream in, byte[] into, boolean more) throws IOException {
          into[0] = (byte) in.read(); // BUG: also on line
          into[1] = (byte) in.read();
          if (more) in.readFully(into, 2, 6);
        }
        """);
  }

  @Test
  void aReadThatCorrectsTheSignItself() {
    check.expect(
        """
        abstract class Corrected extends InputStream {
          final byte[] one = new byte[1];
          @Override public int read() throws IOException {
            if (read(one, 0, 1) < 0) return -1;
            if (one[0] < 0) return one[0] + 256;
            return one[0];
          }
        }
        abstract class Chosen extends InputStream {
          final byte[] one = new byte[1];
          @Override public int read() { return one[0] < 0 ? 256 + one[0] : one[0]; }
        }
        """);
  }

  @Test
  void aValueThatNothingNames() {
    check.expect(
        """
        void a(InputStream in) throws IOException { char magic = (char) in.read(); } // BUG
        """);
  }
}
