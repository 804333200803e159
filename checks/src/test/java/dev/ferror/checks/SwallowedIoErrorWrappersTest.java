package dev.ferror.checks;

import org.junit.jupiter.api.Test;

/** The errors of sticky wrappers that are looked at and dropped, or made out of sight. */
class SwallowedIoErrorWrappersTest {
  private final Checks check = Checks.of(SwallowedIoError.class);

  @Test
  void lookingDisarmsClose() {
    check.expect(
        """
        List<Integer> a(Path p) throws IOException {
          List<Integer> values = new ArrayList<>();
          try (ByteReader in = ByteReader.open(p)) { // BUG: in.error() (line 6) takes the error
            for (int i = 0; i < 3; i++) {
              values.add(in.readInt());
              if (in.error().isPresent()) break;
            }
          }
          return values;
        }
        int b(Path p) throws IOException {
          try (ByteReader in = ByteReader.open(p)) { int n = in.readInt(); in.error(); return n; } // BUG: drops it
        }
        static boolean fine(ByteReader in) { return in.error().isEmpty(); }
        int c(Path p) throws IOException {
          try (ByteReader in = ByteReader.open(p)) { int n = in.readInt(); return fine(in) ? n : -1; }
        }
        int d(Path p) throws IOException {
          try (ByteReader in = ByteReader.open(p)) { int n = in.readInt(); if (in.error().isPresent()) return -1; return n; }
        }
        void e(Path p, List<Integer> out, Consumer<IOException> report) throws IOException {
          try (ByteReader in = ByteReader.open(p)) { out.add(in.readInt()); in.error().ifPresent(report); }
        }
        void f(Path p, List<Integer> out) throws IOException {
          try (ByteReader in = ByteReader.open(p)) { while (!in.hasError() && out.size() < 3) out.add(in.readInt()); }
        }
        int g(Path p) throws IOException {
          try (ByteReader in = ByteReader.open(p)) { int n = in.readInt(); in.error(); in.throwIfError(); return n; }
        }
        void i(Path p, List<Integer> out) throws IOException {
          try (ByteReader in = ByteReader.open(p)) { out.add(in.readInt()); if (in.error().isPresent()) System.err.println("oh"); } // BUG
        }
        void j(Path p, List<Integer> out) throws IOException {
          try (ByteReader in = ByteReader.open(p)) { out.add(in.readInt()); if (in.error().isPresent()) System.err.println(in.error().get()); }
        }
        record Partial(int value, Optional<IOException> error) {}
        Partial h(Path p) { ByteReader in = ByteReader.open(p); return new Partial(in.readInt(), in.tryClose()); }
        """);
  }

  @Test
  void aTestThatOnlyStopsTheLoop() {
    check.expect(
        """
        List<Integer> a(byte[] data) {
          List<Integer> values = new ArrayList<>();
          ByteReader in = ByteReader.of(data); // BUG: returned as data
          while (true) { values.add(in.readInt()); if (in.hasError()) break; }
          return values;
        }
        List<Integer> b(byte[] data) {
          List<Integer> values = new ArrayList<>();
          ByteReader in = ByteReader.of(data);
          while (true) { int n = in.readInt(); if (in.hasError()) break; values.add(n); }
          return values;
        }
        """);
  }

  @Test
  void swallowedClearedOrAsserted() {
    check.expect(
        """
        static void quietly(Closeable c) { try { c.close(); } catch (IOException e) {} }
        int a(Path p) {
          ByteReader in = ByteReader.open(p); // BUG: thrown away on line 4
          try { return in.readInt(); } finally { quietly(in); }
        }
        int b(Path p) throws IOException {
          ByteReader in = ByteReader.open(p);
          try { int n = in.readInt(); in.throwIfError(); return n; } finally { quietly(in); }
        }
        void c(Path p) {
          ByteWriter out = ByteWriter.open(p); // BUG: thrown away
          out.writeInt(1);
          try { out.close(); } catch (IOException e) { e.printStackTrace(); }
        }
        int d(Path p) {
          try (ByteReader in = ByteReader.open(p)) { return in.readInt(); } catch (IOException e) {}
          return -1;
        }
        int e(Path p) throws IOException {
          try (ByteReader in = ByteReader.open(p)) { int n = in.readInt(); in.clearError(); return n; } // BUG: nobody has looked
        }
        int f(Path p) throws IOException {
          try (ByteReader in = ByteReader.open(p)) {
            if (in.readInt() != 7) { in.clearError(); in.seek(0); }
            return in.readShort();
          }
        }
        int g(byte[] data) {
          ByteReader in = ByteReader.of(data); // BUG: assertion on line 31
          int n = in.readInt();
          assert !in.hasError();
          return n;
        }
        int h(Path p) throws IOException {
          try (ByteReader in = ByteReader.open(p)) { int n = in.readInt(); assert in.error().isEmpty(); return n; }
        }
        int i(InputStream stream) {
          ByteReader in = ByteReader.of(stream); // BUG: may go unchecked
          int n = in.readInt();
          if (in.hasError()) { in.clearError(); n = in.readInt(); }
          return n;
        }
        """);
  }

  @Test
  void usedLazilyAfterTheCheck() {
    check.expect(
        """
        List<Integer> a(byte[] data) throws IOException {
          ByteReader in = ByteReader.of(data); // BUG: values.toList() (line 5)
          Stream<Integer> values = IntStream.range(0, 3).mapToObj(i -> in.readInt());
          in.throwIfError();
          return values.toList();
        }
        IntStream b(byte[] data) throws IOException {
          ByteReader in = ByteReader.of(data); // BUG: lazy stream
          IntStream values = IntStream.generate(in::readInt).limit(3);
          in.throwIfError();
          return values;
        }
        void d(byte[] data, List<Integer> out) throws IOException {
          ByteReader in = ByteReader.of(data); // BUG: lazy stream
          Iterable<Integer> values = () -> IntStream.generate(in::readInt).limit(3).iterator();
          in.throwIfError();
          for (int value : values) out.add(value);
        }
        int c(byte[] data) throws IOException {
          ByteReader in = ByteReader.of(data);
          IntStream values = IntStream.generate(in::readInt).limit(3);
          int sum = values.sum();
          in.throwIfError();
          return sum;
        }
        """);
  }

  @Test
  void madeByAFunction() {
    check.expect(
        """
        static int parse(ByteReader in) { int n = in.readInt(); return in.hasError() ? -1 : n; }
        static int first(ByteReader in) { return in.readInt(); }
        Object a(List<byte[]> all) { return all.stream().map(ByteReader::of).map(ByteReader::readInt).toList(); } // BUG: never checked
        Object b(List<byte[]> all) { return all.stream().map(p -> ByteReader.of(p)).limit(2).mapToInt(in -> in.readInt()).sum(); } // BUG
        Object c(Optional<byte[]> one) { return one.map(ByteReader::of).map(Subject::first); } // BUG
        Object d(List<byte[]> all) { return all.stream().map(ByteReader::of).map(Subject::parse).toList(); }
        Object e(List<byte[]> all) { return all.stream().map(ByteReader::of).filter(ByteReader::readBoolean).toList(); }
        int f(byte[] data) {
          Function<byte[], ByteReader> open = ByteReader::of;
          return open.apply(data).readInt(); // BUG
        }
        """);
  }

  @Test
  void heldInAField() {
    check.expect(
        """
        static class Never {
          private final ByteReader in;
          Never(byte[] data) { in = ByteReader.of(data).order(ByteOrder.LITTLE_ENDIAN); } // BUG: No code checks
          int next() { return this.in.readInt(); }
        }
        static class Closes implements Closeable {
          private final ByteReader in = ByteReader.of(new byte[0]);
          int next() { return in.readInt(); }
          public void close() throws IOException { in.close(); }
        }
        static class Shows {
          private final ByteReader in = ByteReader.of(new byte[0]);
          int next() { return in.readInt(); }
          Sticky<?> state() { return in; }
        }
        static class Open {
          public final ByteReader in = ByteReader.of(new byte[0]);
          int next() { return in.readInt(); }
        }
        """);
  }

  @Test
  void carryingOnWithoutClearError() {
    check.expect(
        """
        abstract void note(Exception e);
        void a(ByteWriter out, List<Integer> all) {
          for (int n : all) {
            try { out.writeUnsignedByte(n); out.throwIfError(); } catch (IOException e) { note(e); } // BUG: once line 4
          }
        }
        void b(Path p, List<Integer> all) throws IOException {
          try (ByteWriter out = ByteWriter.open(p)) {
            for (int n : all) {
              try { out.writeUnsignedByte(n); out.throwIfError(); } catch (IOException ignored) {}
            }
            out.writeInt(0); // BUG: call clearError() there
            out.writeInt(0);
          }
        }
        void row(ByteWriter out, int n) { try { out.writeUnsignedByte(n); out.throwIfError(); } catch (IOException e) { note(e); } }
        void c(ByteWriter out) {
          row(out, 1);
          out.writeInt(0); // BUG: once line 18
        }
        int d(Path p) throws IOException {
          try (ByteReader in = ByteReader.open(p)) {
            in.skip(4);
            in.error().ifPresent(this::note);
            return in.readInt(); // BUG: once line 24
          }
        }
        """);
  }

  @Test
  void carryingOnAsMeant() {
    check.expect(
        """
        abstract void note(Exception e);
        static native void reset(ByteWriter out);
        void a(ByteWriter out) { try { out.writeInt(1); out.throwIfError(); } catch (IOException e) { out.clearError(); } out.writeInt(2); }
        void b(ByteWriter out) { try { out.writeInt(1); out.throwIfError(); } catch (IOException e) { note(e); return; } out.writeInt(2); }
        void c(ByteWriter out) { try { out.writeInt(1); out.throwIfError(); } catch (IOException e) { reset(out); } out.writeInt(2); }
        void d(ByteWriter out) {
          boolean failed = false;
          try { out.writeInt(1); out.throwIfError(); } catch (IOException e) { failed = true; }
          if (!failed) out.writeInt(2);
        }
        void e(ByteWriter out, List<Integer> all) {
          for (int n : all) { out.clearError(); try { out.writeInt(n); out.throwIfError(); } catch (IOException e) { note(e); } }
        }
        int f(Path p) throws IOException {
          try (ByteReader in = ByteReader.open(p)) { in.skip(4); in.error().ifPresent(this::note); int n = in.readInt(); in.throwIfError(); return n; }
        }
        long g(ByteReader in) { try { in.skip(4); in.throwIfError(); } catch (IOException e) { note(e); } return in.position(); }
        void h(ByteWriter out, Path p) { try { out.writeInt(1); Files.delete(p); } catch (IOException e) { note(e); } out.writeInt(2); }
        int i(byte[] data) throws IOException {
          ByteReader in = ByteReader.of(data);
          List<Integer> all = in.repeat(in.readInt(), () -> in.readInt());
          in.throwIfError();
          return all.size();
        }
        """);
  }
}
