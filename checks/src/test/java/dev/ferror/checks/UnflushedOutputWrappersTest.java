package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class UnflushedOutputWrappersTest {
  private final Checks check = Checks.of(UnflushedOutput.class);

  @Test
  void aCommitUnderAStreamThatHoldsOutput() {
    check.expect(
        """
        void a(Path p, byte[] data) throws IOException {
          try (ByteWriter out = ByteWriter.replace(p); OutputStream zip = new GZIPOutputStream(out.asOutputStream())) {
            zip.write(data);
            out.commit(); // BUG: commits the writer under it, so that is lost; finish or close it first
          }
        }
        void b(ByteWriter out, String text) throws IOException {
          OutputStream view = out.asOutputStream();
          Writer body = new OutputStreamWriter(view, StandardCharsets.UTF_8);
          body.write(text);
          out.commit(); // BUG: flush or close
        }
        void c(Path p, byte[] data) throws IOException {
          try (ByteWriter out = ByteWriter.replace(p)) { // BUG: never committed
            try (OutputStream zip = new GZIPOutputStream(out.asOutputStream())) { zip.write(data); }
          }
        }
        void d(Path p, byte[] data) throws IOException {
          try (ByteWriter out = ByteWriter.replace(p)) {
            try (OutputStream zip = new GZIPOutputStream(out.asOutputStream())) { zip.write(data); }
            out.commit();
          }
        }
        void e(Path p, byte[] data) throws IOException {
          try (ByteWriter out = ByteWriter.replace(p); GZIPOutputStream zip = new GZIPOutputStream(out.asOutputStream())) {
            zip.write(data);
            zip.finish();
            out.commit();
          }
        }
        void f(ByteWriter out, OutputStream other, byte[] data) throws IOException {
          try (OutputStream zip = new GZIPOutputStream(other)) { zip.write(data); out.commit(); }
        }
        void g(Path p, Properties settings) throws IOException {
          try (ByteWriter out = ByteWriter.replace(p)) { settings.store(out.asOutputStream(), ""); out.commit(); }
        }
        """);
  }

  @Test
  void aRequestThatIsNotSent() {
    check.expect(
        """
        static class Client {
          private final ByteReader in;
          private final ByteWriter out;
          Client(Socket peer) throws IOException { in = ByteReader.of(peer.getInputStream()); out = ByteWriter.of(peer.getOutputStream(), in); }
          static void send(ByteWriter to, int n) { to.writeInt(n); }
          void push() { out.flush(); }
          int a() { out.writeInt(1); return in.readInt(); } // BUG: while out.writeInt(1) (line 7) is still
          int b() { send(out, 1); return in.readInt() + in.readInt(); } // BUG
          void c() { for (String line; (line = in.readLine(80, StandardCharsets.UTF_8)) != null; ) out.writeLine(line, StandardCharsets.UTF_8); } // BUG
          int d() { out.writeInt(1); out.flush(); return in.readInt(); }
          int e() throws IOException { out.writeInt(1); in.throwIfError(); return in.readInt(); }
          int f() { out.writeInt(1); push(); return in.readInt(); }
          void g() { while (!in.atEnd()) out.writeInt(in.readInt() + 1); out.flush(); }
        }
        int h(Socket one, Socket other) throws IOException {
          try (ByteReader in = ByteReader.of(one.getInputStream()); ByteWriter out = ByteWriter.of(other.getOutputStream(), in)) {
            out.writeInt(1);
            return in.readInt();
          }
        }
        String i(Socket peer) throws IOException {
          try (ByteWriter out = ByteWriter.of(peer.getOutputStream())) {
            out.writeInt(1);
            return new BufferedReader(new InputStreamReader(peer.getInputStream(), StandardCharsets.UTF_8)).readLine(); // BUG
          }
        }
        """);
  }
}
