package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class UnboundedReadTest {
  private static final String CODE =
      """
      String a(Socket socket) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream()));
        return in.readLine(); // BUG: all that the other end sends
      }
      byte[] b() throws IOException {
        return System.in.readAllBytes(); // BUG
      }
      byte[] c(DataInput in) throws IOException {
        int size = in.readInt();
        if (size < 0) throw new IOException();
        return new byte[size * 2]; // BUG: in.readInt()
      }
      byte[] d(DataInput in, int limit) throws IOException {
        int size = in.readInt();
        if (size > limit) throw new IOException();
        return new byte[size];
      }
      byte[] e(DataInput in) throws IOException { return new byte[in.readUnsignedShort()]; }
      byte[] f(DataInput in) throws IOException { return new byte[Math.min(in.readInt(), 4096)]; }
      String g(Path p) throws IOException { return Files.newBufferedReader(p).readLine(); }
      """;

  @Test
  void firesOnceTurnedOn() {
    Checks.of(UnboundedRead.class).with("-Xep:UnboundedRead").expect(CODE);
  }

  @Test
  void isOffByDefault() {
    Checks.of(UnboundedRead.class).expect(CODE.replace("// BUG", "//"));
  }

  @Test
  void copiesAndHelpers() {
    Checks.of(UnboundedRead.class)
        .with("-Xep:UnboundedRead")
        .expect(
            """
        void a(Socket socket, ByteArrayOutputStream all) throws IOException { socket.getInputStream().transferTo(all); } // BUG
        void b(Socket socket, OutputStream out) throws IOException { socket.getInputStream().transferTo(out); }
        static int length(DataInput in) throws IOException { return in.readInt(); }
        byte[] c(DataInput in) throws IOException { return new byte[length(in)]; } // BUG
        """);
  }
}
