package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;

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
  void aPathOnWhichNothingCanFailNeedsNoCheck() {
    check.expect(
        """
        int a(byte[] data, int n) throws IOException {
          ByteReader in = ByteReader.of(data);
          int sum = 0;
          for (int i = 0; i < n; i++) { sum += in.readInt(); in.throwIfError(); }
          return sum;
        }
        void b(Path file, int n) throws IOException {
          ByteReader in = ByteReader.open(file); // BUG
          for (int i = 0; i < n; i++) { in.skip(1); in.throwIfError(); }
        }
        boolean c(byte[] data) throws IOException {
          ByteReader in = ByteReader.of(data);
          while (!in.atEnd()) { if (in.readInt() == 7) return true; }
          in.throwIfError();
          return false;
        }
        String d(byte[] data) throws IOException {
          ByteReader in = ByteReader.of(data);
          String line = in.readLine(9, StandardCharsets.UTF_8);
          if (line != null) return line;
          in.throwIfError();
          return "";
        }
        static void require(boolean holds) { if (!holds) throw new IllegalArgumentException(); }
        void e(byte[] data) { require(ByteReader.of(data).readInt() == 7); }
        boolean f(byte[] data, byte[] magic) throws IOException {
          ByteReader in = ByteReader.of(data);
          if (Arrays.equals(in.readBytes(4), magic)) return true;
          in.throwIfError();
          return false;
        }
        boolean h(byte[] data) { return ByteReader.of(data).readBytes(4).length == 4; }
        int i(byte[] data, int n) {
          byte[] name = ByteReader.of(data).readBytes(n); // BUG
          return name.length == 0 ? 1 : 2;
        }
        boolean g(byte[] data, byte[] magic) {
          return Arrays.equals(ByteReader.of(data).readBytes(4), magic); // BUG
        }
        """);
  }

  @Test
  void theRefusalThatAFailureGetsNeedsNoCheck() {
    check.expect(
        """
        boolean a(byte[] data) { ByteReader in = ByteReader.of(data); return in.readInt() == 7 && !in.hasError(); }
        int b(byte[] x, byte[] y) {
          ByteReader a = ByteReader.of(x);
          ByteReader b = ByteReader.of(y);
          int sum = a.readInt() + b.readInt();
          if (a.hasError()) return -1;
          if (b.error().isPresent()) return -2;
          return sum;
        }
        String c(byte[] data, String otherwise) {
          ByteReader in = ByteReader.of(data);
          if (in.readInt() != 7) return otherwise;
          String name = "v" + in.readInt();
          return in.hasError() ? otherwise : name;
        }
        List<Integer> d(List<byte[]> packets) {
          List<Integer> all = new ArrayList<>();
          for (byte[] packet : packets) {
            ByteReader in = ByteReader.of(packet);
            if (in.readInt() != 7) continue;
            int value = in.readInt();
            if (in.hasError()) continue;
            all.add(value);
          }
          return all;
        }
        record Parsed(int value) { static Parsed invalid(String why) { return null; } }
        Parsed j(byte[] data) {
          ByteReader in = ByteReader.of(data);
          int magic = in.readInt();
          if (magic != 7) return Parsed.invalid("magic " + magic);
          int value = in.readInt();
          return in.hasError() ? Parsed.invalid("cut") : new Parsed(value);
        }
        abstract void reject(String why);
        void e(byte[] data, IntConsumer out) {
          ByteReader in = ByteReader.of(data);
          int magic = in.readInt();
          if (magic != 7) { reject("magic " + magic); return; }
          int value = in.readInt();
          if (in.hasError()) { reject("cut"); return; }
          out.accept(value);
        }
        int f(byte[] data) {
          ByteReader in = ByteReader.of(data); // BUG
          if (in.readInt() != 7) return -2;
          int value = in.readInt();
          return in.hasError() ? -1 : value;
        }
        int g(byte[] data) {
          ByteReader in = ByteReader.of(data); // BUG
          in.skip(4);
          if (in.hasError()) return 0;
          return in.readInt();
        }
        void h(byte[] data, IntConsumer out) {
          ByteReader in = ByteReader.of(data); // BUG
          in.skip(4);
          if (in.hasError()) return;
          out.accept(in.readInt());
        }
        void i(byte[] room) {
          ByteWriter out = ByteWriter.of(room); // BUG
          out.writeInt(1);
          if (out.hasError()) return;
          out.writeInt(2);
        }
        """);
  }

  @Test
  void retriesAndHelpersOutOfSight() {
    check.expect(
        """
        int a(InputStream stream) {
          ByteReader in = ByteReader.of(stream);
          int value;
          do { in.clearError(); value = in.readInt(); } while (in.hasError());
          return value;
        }
        int b(InputStream stream, boolean patient) {
          ByteReader in = ByteReader.of(stream); // BUG
          int value;
          do { in.clearError(); value = in.readInt(); } while (in.hasError() && patient);
          return value;
        }
        static native void orThrow(ByteReader in);
        int c(byte[] data) { ByteReader in = ByteReader.of(data); int n = in.readInt(); orThrow(in); return n; }
        int d(byte[] data) { ByteReader in = ByteReader.of(data); orThrow(in); return in.readInt(); } // BUG
        Optional<ByteReader> e(byte[] data) { ByteReader in = ByteReader.of(data); in.skip(1); return Optional.of(in); }
        static void loudly(Closeable c) { try { c.close(); } catch (IOException e) { throw new UncheckedIOException(e); } }
        void f(byte[] data) { ByteReader in = ByteReader.of(data); in.skip(1); loudly(in); }
        """);
  }

  @Test
  void aLongParserIsStillFollowed() {
    StringBuilder reads = new StringBuilder();
    StringBuilder sum = new StringBuilder("0");
    for (int i = 0; i < 300; i++) {
      reads.append("int v%d = in.readBoolean() ? in.readInt() : 1; ".formatted(i));
      sum.append(" + v").append(i);
    }
    check.expect(
        """
        int a(byte[] data) { ByteReader in = ByteReader.of(data); %1$s return %2$s; } // BUG
        int b(byte[] data) throws IOException { ByteReader in = ByteReader.of(data); %1$s in.throwIfError(); return %2$s; }
        """
            .formatted(reads, sum));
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
          @Always void unlock();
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
        void d(Object x) throws IOException {
          Tape tape = Tape.wrap(x);
          try { tape.step(); tape.throwIfError(); } finally { tape.unlock(); }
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
        void d(byte[] data) { ByteReader in = ByteReader.of(data); in.skip(1); quietly(in); }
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

  @Test
  void callsThatCannotFailInMemory() {
    check.expect(
        """
        static void finish(ByteReader in) throws IOException { in.throwIfError(); if (!in.atEnd()) throw new IOException(); }
        static ByteReader reader(byte[] data) { return ByteReader.of(data); }
        int a(byte[] data) throws IOException { ByteReader in = ByteReader.of(data); int n = in.readInt(); finish(in); return n; }
        int b(byte[] data) throws IOException { ByteReader in = reader(data); in.skip(1); in.throwIfError(); return in.peek(); }
        long c(ByteBuffer data) throws IOException { ByteReader in = ByteReader.of(data); in.skip(1); in.throwIfError(); return in.size(); }
        boolean d(InputStream data) throws IOException { ByteReader in = ByteReader.of(data); in.throwIfError(); return in.atEnd(); } // BUG
        boolean e(byte[] data) { ByteReader in = ByteReader.of(data); in.skip(1); return in.atEnd(); } // BUG
        boolean f(byte[] data, InputStream more) { return ByteReader.of(more, ByteReader.of(data)).atEnd(); } // BUG
        void g(ByteArrayOutputStream bytes, List<Integer> all) { ByteWriter out = ByteWriter.of(bytes); all.forEach(n -> out.writeInt(n)); out.flush(); }
        void h(ByteArrayOutputStream bytes, int n) { ByteWriter out = ByteWriter.of(bytes); out.writeUnsignedByte(n); out.flush(); } // BUG
        void i(byte[] room) { ByteWriter.of(room).writeInt(1); } // BUG
        """);
  }

  @Test
  void bytesThatAreSurelyThere() {
    check.expect(
        """
        int a(byte[] data) { ByteReader in = ByteReader.of(data); int sum = 0; while (!in.atEnd()) sum += in.readByte(); return sum; }
        int b(byte[] data) { ByteReader in = ByteReader.of(data); int sum = 0; while (in.peek() != -1) sum += in.readByte(); return sum; }
        int c(byte[] data) { ByteReader in = ByteReader.of(data); int sum = 0; while (!in.atEnd()) sum += in.readShort(); return sum; } // BUG
        int d(byte[] data) { ByteReader in = ByteReader.of(data); return in.atEnd() ? 0 : in.readByte() + in.readByte(); } // BUG
        int e(byte[] data) { if (data.length < 8) return -1; ByteReader in = ByteReader.of(data); in.skip(2); return in.readShort() + in.readInt(); }
        int f(byte[] data) { if (data.length < 7) return -1; ByteReader in = ByteReader.of(data); in.skip(2); return in.readShort() + in.readInt(); } // BUG
        static void header(ByteReader in) throws IOException { in.skip(4); in.throwIfError(); }
        int g(byte[] data) throws IOException { if (data.length < 4) return -1; ByteReader in = ByteReader.of(data); header(in); return in.readInt(); } // BUG
        byte[] h(long n) { byte[] room = new byte[8]; ByteWriter.of(room).writeLong(n); return room; }
        byte[] i(long n) { byte[] room = new byte[4]; ByteWriter.of(room).writeLong(n); return room; } // BUG
        int j(byte[] data) { ByteReader in = ByteReader.of(data); ByteReader part = in.slice(0); in.error().ifPresent(e -> { throw new Error(e); }); return in.atEnd() ? 0 : part.readByte(); } // BUG
        """);
  }

  @Test
  void aShortInputHasNoMagicNumber() {
    check.expect(
        """
        boolean a(byte[] data) { return ByteReader.of(data).readInt() == 0xCAFEBABE; }
        boolean b(byte[] data) { ByteReader in = ByteReader.of(data); return in.readByte() == 0x1F && in.readUnsignedByte() == 0x8B; }
        boolean c(byte[] data) { return ByteReader.of(data).readInt() != 0xCAFEBABE; } // BUG
        boolean d(byte[] data) { return ByteReader.of(data).readByte() == 1; } // BUG
        boolean e(InputStream data) { return ByteReader.of(data).readInt() == 0xCAFEBABE; } // BUG
        """);
  }

  @Test
  void listsSlicesAndViews() {
    check.expect(
        """
        List<Integer> a(byte[] data) { ByteReader in = ByteReader.of(data); return in.repeat(in.readInt(), in::readInt); } // BUG
        int b(byte[] data) throws IOException { ByteReader in = ByteReader.of(data); int n = in.slice(4).readInt(); in.throwIfError(); return n; }
        int c(byte[] data) throws IOException { ByteReader in = ByteReader.of(data); ByteReader part = in.slice(4); in.throwIfError(); return part.readInt(); } // BUG
        byte[] d(byte[] data) throws IOException { ByteReader in = ByteReader.of(data); in.skip(4); return in.asInputStream().readAllBytes(); }
        """);
  }

  @Test
  void objectsThatHoldTheWrapper() {
    check.expect(
        """
        record Cursor(ByteReader in) { int word() { return in.readInt(); } int two() { return word() + word(); } }
        static final class Parser implements Closeable {
          private final ByteReader in;
          Parser(ByteReader source) { this.in = Objects.requireNonNull(source); }
          public void close() {}
        }
        static final class Scan implements Closeable {
          private final ByteReader in;
          Scan(ByteReader in) { this.in = in; }
          int next() { return in.readInt(); }
          int last() throws IOException { int n = next(); in.throwIfError(); return n; }
          public void close() throws IOException { in.close(); }
        }
        static native void verify(Cursor cursor);
        int a(byte[] data) { return new Cursor(ByteReader.of(data)).two(); } // BUG
        int b(byte[] data) throws IOException { Cursor c = new Cursor(ByteReader.of(data)); int n = c.word(); c.in().throwIfError(); return n; }
        int c(byte[] data) throws IOException { ByteReader in = ByteReader.of(data); int n = new Cursor(in).word(); in.throwIfError(); return n; }
        int d(byte[] data) { Cursor c = new Cursor(ByteReader.of(data)); int n = c.word(); verify(c); return n; }
        int e(byte[] data) throws IOException { Cursor c = new Cursor(ByteReader.of(data)); int n = c.word(); c.in.throwIfError(); return n; }
        Cursor f(byte[] data) { Cursor c = new Cursor(ByteReader.of(data)); c.word(); return c; }
        int g(byte[] data) { return new Scan(ByteReader.of(data)).next(); } // BUG
        int h(byte[] data) throws IOException { Scan s = new Scan(ByteReader.of(data)); return s.next() + s.last(); }
        int i(byte[] data) throws IOException { try (Scan s = new Scan(ByteReader.of(data))) { return s.next(); } }
        Object j(byte[] data) { return new Parser(ByteReader.of(data)); }
        """);
  }

  @Test
  void roundaboutWaysOnlyWarn() {
    String members =
        """
        record Point(int x) { Point(ByteReader in) { this(in.readInt()); } }
        record Cursor(ByteReader in) { int word() { return in.readInt(); } }
        static ByteReader little(byte[] data) { return ByteReader.of(data).order(ByteOrder.LITTLE_ENDIAN); }
        static ByteReader again(byte[] data) { return little(data); }
        static int word(ByteReader in) { return new Cursor(in).word(); }
        Point a(byte[] data) { return new Point(ByteReader.of(data)); }
        int b(byte[] data) { return word(ByteReader.of(data)); }
        int c(byte[] data) { return little(data).readInt(); }
        int d(byte[] data) { return again(data).readInt(); }
        int e(byte[] data, int n) { if (data.length < n) return -1; return ByteReader.of(data).readBytes(n).hashCode(); }
        int certain(byte[] data) { return ByteReader.of(data).readInt(); }
        """;
    assertThat(
            check.run(members).stream()
                .map(one -> one.getLineNumber() + " " + one.getKind())
                .toList())
        .containsExactly(
            "6 WARNING", "7 WARNING", "8 WARNING", "9 WARNING", "10 WARNING", "11 ERROR");
  }
}
