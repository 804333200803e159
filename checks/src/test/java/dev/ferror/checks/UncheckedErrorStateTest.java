package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class UncheckedErrorStateTest {
  private final Checks check = Checks.of(UncheckedErrorState.class);

  @Test
  void usedAfterTheLastCheckOrNeverChecked() {
    check.expect(
        """
        int a(byte[] data) {
          return ByteReader.of(data).readInt(); // BUG: never checked
        }
        int b(byte[] data) throws IOException {
          ByteReader in = ByteReader.of(data); // BUG: not checked after in.readInt() (line 7)
          in.throwIfError();
          return in.readInt();
        }
        int c(byte[] data) throws IOException {
          ByteReader in = ByteReader.of(data); // BUG
          if (in.readInt() == 0) return 0;
          in.throwIfError();
          return 1;
        }
        void d(byte[] data) {
          ByteReader in = ByteReader.of(data); // BUG
          while (!in.hasError()) in.readInt();
        }
        void e(byte[] data) {
          ByteReader in = ByteReader.of(data); // BUG
          in.readInt();
          in.error();
        }
        static void skip(ByteReader in) { in.skip(1); }
        void f(byte[] data) throws IOException {
          ByteReader in = ByteReader.of(data); // BUG
          in.throwIfError();
          skip(in);
        }
        ByteReader make(byte[] data) { return ByteReader.of(data); }
        int g(byte[] data) {
          return make(data).readInt(); // BUG
        }
        """);
  }

  @Test
  void checkedOrHandedOver() {
    check.expect(
        """
        ByteReader field;
        int a(Path p) throws IOException { try (ByteReader in = ByteReader.open(p)) { return in.readInt(); } }
        int b(byte[] data) { ByteReader in = ByteReader.of(data); int n = in.readInt(); return in.hasError() ? -1 : n; }
        boolean c(byte[] data) { ByteReader in = ByteReader.of(data); in.skip(1); return in.tryClose().isEmpty(); }
        void d(byte[] data) { field = ByteReader.of(data); field.skip(1); }
        void e(byte[] data, List<ByteReader> all) { all.add(ByteReader.of(data)); }
        void f(byte[] data) throws IOException {
          ByteReader in = ByteReader.of(data);
          if (in.readInt() != 7) throw new IOException();
          in.throwIfError();
        }
        long g(byte[] data) throws IOException {
          ByteReader in = ByteReader.of(data).order(ByteOrder.LITTLE_ENDIAN);
          IntStream.range(0, 4).forEach(i -> in.readInt());
          in.throwIfError();
          return in.position();
        }
        int h(ByteReader borrowed) { return borrowed.readInt(); }
        void i(byte[] data) { ByteReader in = ByteReader.of(data); while (true) { in.skip(1); if (in.hasError()) break; } }
        """);
  }

  @Test
  void oneCheckCoversASharedState() {
    check.expect(
        """
        interface Tape extends Sticky<IOException> {
          static Tape wrap(Object delegate) { return null; }
          static Tape wrap(Object delegate, Sticky<?> other) { return null; }
          Tape child();
          void step();
        }
        void a(Object x) throws IOException {
          Tape first = Tape.wrap(x);
          Tape second = Tape.wrap(x, first);
          first.step();
          second.child().throwIfError();
        }
        void b(Object x) throws IOException {
          Tape first = Tape.wrap(x); // BUG
          Tape child = first.child();
          first.throwIfError();
          child.step();
        }
        void c(Object x, Tape borrowed) { Tape.wrap(x, borrowed).step(); }
        """);
  }

  @Test
  void helpersAndLambdasAreJudgedByTheirBodies() {
    check.expect(
        """
        List<ByteReader> all;
        void keep(ByteReader in) { all.add(in); }
        static void finish(ByteReader in) throws IOException { in.skip(1); in.throwIfError(); }
        static void early(ByteReader in) throws IOException { in.throwIfError(); in.skip(1); }
        static void quietly(Closeable in) { try { in.close(); } catch (IOException e) {} }
        static class Header { final int size; Header(ByteReader in) { size = in.readInt(); } }
        record Cursor(ByteReader in) {}
        void a(byte[] data) { keep(ByteReader.of(data)); }
        void b(byte[] data) throws IOException { finish(ByteReader.of(data)); }
        void c(byte[] data) throws IOException { early(ByteReader.of(data)); } // BUG
        void d(byte[] data) { quietly(ByteReader.of(data)); } // BUG
        Header e(byte[] data) { return new Header(ByteReader.of(data)); } // BUG
        Cursor f(byte[] data) { return new Cursor(ByteReader.of(data)); }
        void g(byte[] data, List<String> names) {
          ByteReader in = ByteReader.of(data); // BUG
          names.forEach(name -> { if (!in.hasError()) in.skip(1); });
        }
        Runnable h(byte[] data) { ByteReader in = ByteReader.of(data); Runnable r = () -> in.skip(1); return r; }
        Runnable i(byte[] data) { ByteReader in = ByteReader.of(data); return new Runnable() { public void run() { in.skip(1); } }; }
        """);
  }

  @Test
  void aDroppedAnswerIsNeitherCheckNorUse() {
    check.expect(
        """
        void a(byte[] data) { ByteReader in = ByteReader.of(data); in.skip(1); boolean bad = in.hasError(); } // BUG
        void b(byte[] data) { ByteReader in = ByteReader.of(data); in.skip(1); in.tryClose(); } // BUG
        void c(byte[] data) throws IOException {
          ByteReader in = ByteReader.of(data);
          try { in.skip(1); in.throwIfError(); } finally { in.tryClose(); }
        }
        """);
  }
}
