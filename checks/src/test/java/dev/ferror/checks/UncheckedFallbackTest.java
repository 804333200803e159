package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class UncheckedFallbackTest {
  private final Checks check = Checks.of(UncheckedFallback.class);

  @Test
  void effectsBeforeTheCheck() {
    check.expect(
        """
        void a(Path list, List<Path> files) throws IOException {
          try (ByteReader in = ByteReader.open(list)) {
            Set<String> keep = new HashSet<>();
            for (String line; (line = in.readLine(99, StandardCharsets.UTF_8)) != null; ) keep.add(line);
            for (Path file : files) if (!keep.contains(file.toString())) Files.delete(file); // BUG: (line 4) fails
          }
        }
        void b(ByteReader in, Socket peer) throws IOException { peer.getOutputStream().write(in.readByte()); } // BUG
        void c(ByteReader in, Connection db) throws SQLException { in.skip(4); db.commit(); } // BUG
        void d(ByteReader in, List<File> stale) { if (in.readInt() == 0) stale.forEach(File::delete); } // BUG
        static void save(Path file, long n) throws IOException { Files.writeString(file, "" + n); }
        void e(ByteReader in, Path file) throws IOException { save(file, in.readLong()); } // BUG
        void f(Path draft, Path file) throws IOException {
          try (ByteWriter out = ByteWriter.open(draft)) {
            out.writeInt(1);
            Files.move(draft, file); // BUG
            Files.delete(draft);
          }
        }
        """);
  }

  @Test
  void aWriterWithAStateOfItsOwn() {
    check.expect(
        """
        void a(Path from, Path to) throws IOException {
          try (ByteReader in = ByteReader.open(from); ByteWriter out = ByteWriter.replace(to)) {
            out.writeInt(in.readInt());
            out.commit(); // BUG
          }
        }
        void b(Path from, Path to) throws IOException {
          try (ByteReader in = ByteReader.open(from); ByteWriter out = ByteWriter.open(to)) {
            out.writeInt(in.readInt()); // BUG
          }
        }
        void c(Path from, Path to) throws IOException {
          try (ByteReader in = ByteReader.open(from); ByteWriter out = ByteWriter.replace(to, in)) {
            out.writeInt(in.readInt());
            out.commit();
          }
        }
        void d(ByteReader in, ByteWriter mayShare) throws IOException { mayShare.writeInt(in.readInt()); mayShare.commit(); }
        void e(ByteReader in, byte[] room) throws IOException {
          ByteWriter out = ByteWriter.of(room);
          out.writeInt(in.readInt());
          out.commit();
        }
        """);
  }

  @Test
  void effectsThatAFailureDoesNotReachOrCannotSpoil() {
    check.expect(
        """
        void a(ByteReader in, Path p) throws IOException { long n = in.readLong(); in.throwIfError(); Files.writeString(p, "" + n); }
        void b(ByteReader in, Path p) throws IOException { long n = in.readLong(); if (!in.hasError()) Files.writeString(p, "" + n); }
        void c(ByteReader in, Path p) throws IOException { if (in.readBoolean()) Files.delete(p); }
        void d(ByteReader in, Path p) throws IOException { try { in.skip(1); } finally { Files.delete(p); } }
        void e(Path from, Path p) throws IOException { try (ByteReader in = ByteReader.open(from)) { Files.delete(p); in.skip(1); } }
        void f(ByteReader in, Path p) throws IOException {
          Path draft = Files.createTempFile("a", "b");
          Files.write(draft, in.readBytes(9));
          in.throwIfError();
          Files.move(draft, p);
        }
        void g(ByteReader in, Path log) throws IOException { in.skip(1); Files.writeString(log, "read", StandardOpenOption.APPEND); }
        ByteReader field;
        void check() throws IOException { field.throwIfError(); }
        void h(Path p) throws IOException { field.skip(1); check(); Files.delete(p); }
        void i(ByteReader in, StringWriter out) { out.write(in.readByte()); }
        """);
  }

  @Test
  void nullFallbacks() {
    check.expect(
        """
        String a(ByteReader in) { return in.readLine(9, StandardCharsets.UTF_8).trim(); } // BUG: its result is null
        String b(ByteReader in) {
          String line = in.readLine(9, StandardCharsets.UTF_8);
          return Objects.requireNonNull(line); // BUG: line is null
        }
        String c(ByteReader in) { String line = in.readLine(9, StandardCharsets.UTF_8); return line == null ? "" : line.trim(); }
        String d(ByteReader in) throws IOException { String line = in.readLine(9, StandardCharsets.UTF_8); in.throwIfError(); return line.trim(); }
        int e(ByteReader in) { return in.readBytes(4).length; }
        """);
  }

  @Test
  void fallbacksThatCrash() {
    check.expect(
        """
        int a(ByteReader in, int total) { return total % in.readShort(); } // BUG: divides by zero
        int b(ByteReader in, int total) { total /= in.readInt() * 2; return total; } // BUG: divides by zero
        int c(ByteReader in, int total) { return Math.floorMod(total, in.readInt()); } // BUG: divides by zero
        int d(ByteReader in) { byte[] tag = in.readBytes(4); return (tag)[0]; } // BUG: want of data
        int e(ByteReader in, int[] table) { return table[in.readByte() - 1]; } // BUG: negative index
        byte[] f(ByteReader in) { return new byte[in.readShort() - 2]; } // BUG: negative index or length
        long g(ByteReader in) { return Long.parseLong(in.readUTF().trim(), 8); } // BUG: want of data
        Thread.State h(ByteReader in) { return Thread.State.valueOf(in.readUTF()); } // BUG
        char i(ByteReader in) { return in.readString(2, StandardCharsets.UTF_8).charAt(1); } // BUG
        int j(ByteReader in) { return ByteBuffer.wrap(in.readBytes(4)).order(ByteOrder.LITTLE_ENDIAN).getInt(); } // BUG
        int k(ByteReader in) { return in.repeat(3, in::readInt).get(0); } // BUG
        Object l(ByteReader in) { return new java.math.BigDecimal(in.readUTF()); } // BUG
        int m(ByteReader in) { return Integer.parseInt(in.readLine(9, StandardCharsets.UTF_8)); } // BUG
        """);
  }

  @Test
  void fallbacksThatDoNotCrash() {
    check.expect(
        """
        int a(ByteReader in, int total) { int n = in.readInt(); return n == 0 ? 0 : total / n; }
        int b(ByteReader in, int total) throws IOException { int n = in.readInt(); in.throwIfError(); return total / n; }
        double c(ByteReader in, double total) { return total / in.readInt() + in.readInt() / 2 + 1 / Math.max(1, in.readInt()); }
        int d(ByteReader in) { byte[] tag = in.readBytes(4); return tag.length < 4 ? -1 : tag[3]; }
        int e(ByteReader in) { byte[] all = in.readBytes(9); int sum = 0; for (int i = 0; i < all.length; i++) sum += all[i]; return sum; }
        int f(ByteReader in) { int n = in.readInt(); if (in.hasError()) return -1; return 1 / n; }
        int g(ByteReader in, int[] table) { return table[in.readUnsignedByte()]; }
        int h(ByteReader in) { String s = in.readUTF().trim(); return s.isEmpty() ? 0 : Integer.parseInt(s); }
        int i(ByteReader in) { try { return Integer.parseInt(in.readUTF()); } catch (NumberFormatException e) { in.setError(new IOException(e)); return 0; } }
        static native void requireLength(byte[] bytes, int length);
        int j(ByteReader in) { byte[] tag = in.readBytes(4); requireLength(tag, 4); return tag[3]; }
        int k(ByteReader in) { List<Integer> all = in.repeat(3, in::readInt); all.add(7); return all.get(0); }
        Object l(ByteReader in) { return String.valueOf(in.readUTF()) + Boolean.parseBoolean(in.readUTF()) + in.readUTF().substring(0); }
        int m(ByteReader in) { int n = in.readShort(); byte[] all = in.readBytes(n); int sum = 0; for (int i = 0; i < n; i++) { if (in.hasError()) break; sum += all[i]; } return sum; }
        int n(ByteReader in) { if (in.readInt() != 7) throw new IllegalStateException(); return in.position() > 0 ? 1 : 0; }
        int o(ByteReader in) { String s = in.readUTF(); return s.startsWith("#") ? Integer.parseInt(s.substring(1)) : 0; }
        int p(ByteReader in) { String s = in.readUTF(); return s.indexOf(':') > 0 ? s.charAt(0) : 0; }
        static List<Integer> rows(ByteReader in, int n) { List<Integer> all = new ArrayList<>(); while (n-- > 0) all.add(in.readInt()); return all; }
        int q(ByteReader in) { int n = in.readShort(); List<Integer> all = rows(in, n); if (all.isEmpty()) return 0; return all.get(0) / n; }
        void r(ByteReader in) { int n = in.readShort(); for (int row : rows(in, n)) System.out.println(row / n); }
        void s(ByteReader in) { int n = in.readShort(); int[] all = new int[n * 2]; for (int i = 0; i < all.length; i++) all[i] = i / n; }
        """);
  }
}
