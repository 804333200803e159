package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class EndlessReadLoopWrappersTest {
  private final Checks check = Checks.of(EndlessReadLoop.class);

  @Test
  void aCountFromTheInput() {
    check.expect(
        """
        void a(ByteReader in, List<Long> all) { int n = in.readInt(); for (int i = 0; i < n; i++) all.add(in.readLong()); } // BUG: as many as in.readInt()
        void b(ByteReader in, StringBuilder text) { long n = in.readUnsignedInt(); while (n-- > 0) text.append(in.readChar()); } // BUG
        static String name(ByteReader in) { return in.readUTF(); }
        static int count(ByteReader in) { return in.readInt() - 1; }
        void c(ByteReader in, List<String> all) {
          int n = count(in);
          if (n < 0) throw new IllegalStateException();
          for (int i = 0; i < n * 2; i++) all.add(name(in)); // BUG: as many as count(in)
        }
        Object d(ByteReader in) { return IntStream.range(0, in.readInt()).mapToObj(i -> in.readUTF()).toList(); } // BUG
        Object e(ByteReader in) { int n = in.readInt(); return Stream.generate(in::readUTF).limit(n).collect(Collectors.toList()); } // BUG
        void f(ByteReader in, List<Integer> all) { int n = in.readInt(); while (n > 0) { all.add(1); n -= in.readByte(); } } // BUG: never ends
        static int varint(ByteReader in) { int n = 0; for (int s = 0; s < 28; s += 7) n |= (in.readByte() & 127) << s; return n; }
        void g(ByteReader in, Map<String, Long> all) { for (int n = varint(in); n > 0; n--) all.put(in.readUTF(), in.readLong()); } // BUG
        """);
  }

  @Test
  void aCountThatDoesNoHarm() {
    check.expect(
        """
        void a(ByteReader in, List<Long> all) { for (int n = in.readInt(); n > 0 && !in.hasError(); n--) all.add(in.readLong()); }
        void b(ByteReader in, List<Long> all) throws IOException { for (int n = in.readInt(); n > 0; n--) { all.add(in.readLong()); in.throwIfError(); } }
        void c(ByteReader in, List<Long> all) { for (int n = in.readInt(); n > 0; n--) { if (in.atEnd()) break; all.add(in.readLong()); } }
        void d(ByteReader in, List<Long> all) { for (int n = in.readUnsignedShort(); n > 0; n--) all.add(in.readLong()); }
        void e(ByteReader in, List<Long> all) { for (int n = in.readInt() & 0xFF; n > 0; n--) all.add(in.readLong()); }
        void f(ByteReader in, List<Long> all) { int n = in.readInt(); if (n > 1000) return; for (int i = 0; i < n; i++) all.add(in.readLong()); }
        void g(ByteReader in, List<Long> all) { for (int n = Math.min(in.readInt(), 99); n > 0; n--) all.add(in.readLong()); }
        long h(ByteReader in) { long sum = 0; for (int n = in.readInt(); n > 0; n--) sum += in.readLong(); return sum; }
        void i(ByteReader in, List<Long> all) { for (int n = in.readInt(); n > 0; n--) if (in.readBoolean()) all.add(in.readLong()); }
        static long entry(ByteReader in) { if (in.readByte() != 7) throw new IllegalStateException(); return in.readLong(); }
        void j(ByteReader in, List<Long> all) { for (int n = in.readInt(); n > 0; n--) all.add(entry(in)); }
        void k(ByteReader in, List<Long> all, int n) { for (int i = 0; i < n; i++) all.add(in.readLong()); }
        Object l(ByteReader in) { return IntStream.range(0, in.readInt()).takeWhile(i -> !in.hasError()).mapToObj(i -> in.readUTF()).toList(); }
        long m(ByteReader in) { return IntStream.range(0, in.readInt()).mapToLong(i -> in.readLong()).sum(); }
        Object n(ByteReader in) { return in.repeat(in.readInt(), in::readUTF); }
        """);
  }
}
