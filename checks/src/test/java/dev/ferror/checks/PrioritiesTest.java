package dev.ferror.checks;

import org.junit.jupiter.api.Test;

/** One test for each row of the table of priorities, in its order. Each names the row's reason. */
class PrioritiesTest {
  private static void leak(String members) {
    Checks.of(ResourceLeak.class).expect(members);
  }

  private static void read(String members) {
    Checks.of(IgnoredReadResult.class).expect(members);
  }

  @Test
  void aWrappersMistakeIsShownInTestsToo() {
    Checks.of(UncheckedErrorState.class)
        .expect(
            """
        @interface Test {}
        @Test int a(byte[] data) { return ByteReader.of(data).readInt(); } // BUG: medium priority: a wrapper's failure passes as a result
        """);
  }

  @Test
  void testCode() {
    leak(
        """
        @interface Test {}
        @Test void a(File f) throws IOException { new FileReader(f).read(); } // LOW: it is in test code
        """);
  }

  @Test
  void aClassPathResource() {
    leak(
        """
        int a() throws IOException { return getClass().getResourceAsStream("x").read(); } // LOW: the stream is a class-path resource
        """);
  }

  @Test
  void aMistakeThatComesToNothing() {
    read(
        """
        boolean a(FileInputStream in) throws IOException { byte[] b = new byte[2]; in.read(b); return b[0] == 'P'; } // LOW: only compared with a signature
        int b(RandomAccessFile in, byte[] b) throws IOException { in.read(b); return in.readInt(); } // LOW: a later read meets that end
        void c() throws IOException { System.in.read(new byte[8]); } // LOW: the read only waits for a key
        """);
  }

  @Test
  void anUnlikelyFailure() {
    leak(
        """
        RandomAccessFile a(File f) throws IOException {
          RandomAccessFile file = new RandomAccessFile(f, "r"); // LOW: only when a local file fails to close, flush or seek
          file.seek(8);
          return file;
        }
        Reader b(File f, String name) throws IOException { return new InputStreamReader(new FileInputStream(f), name); } // LOW: only when a call fails that hardly ever does
        """);
  }

  @Test
  void aMainMethod() {
    leak(
        """
        public static void main(String[] args) throws IOException { new FileReader(args[0]).read(); } // BUG: medium priority: it leaks a file on an ordinary path, in a main method
        """);
  }

  @Test
  void aLikelyLeakOfAHandle() {
    leak(
        """
        private void a(File f) throws IOException { new FileReader(f).read(); } // BUG: high priority: it leaks a file on an ordinary path
        void b(String host) throws IOException {
          Socket peer = new Socket(host, 7); // BUG: high priority: it leaks a connection when a peer fails
          peer.getOutputStream().write(1);
          peer.close();
        }
        static int header(InputStream in) throws IOException { int b = in.read(); if (b != 1) throw new IOException(); return b; }
        void c(File f) throws IOException {
          InputStream in = new FileInputStream(f); // BUG: high priority: it leaks a file on cut or malformed input
          header(in);
          in.close();
        }
        """);
  }

  @Test
  void aPartThatOverwrites() {
    Checks.of(PartialResult.class)
        .expect(
            """
        void a(DataInputStream in, Path file, byte[] all) throws IOException {
          try { in.readFully(all); } catch (IOException e) {} // BUG: high priority: a part overwrites or commits data
          Files.write(file, all);
        }
        """);
  }

  @Test
  void aHang() {
    Checks.of(EndlessReadLoop.class)
        .expect(
            """
        void a(Reader in) throws IOException { while (in.read() != ';') {} } // BUG: high priority: it hangs on cut or malformed input
        """);
  }

  @Test
  void spoiledDataOnAnOrdinaryPath() {
    Checks.of(UnflushedOutput.class)
        .expect(
            """
        void a(OutputStream out) throws IOException { new OutputStreamWriter(out).write("a"); } // BUG: high priority: it loses output on an ordinary path
        """);
  }

  @Test
  void piecesFromAPeer() {
    read(
        """
        void a(Socket peer, byte[] b) throws IOException { peer.getInputStream().read(b); } // BUG: high priority: it gives wrong data when data moves in pieces, and the stream has a peer
        """);
  }

  @Test
  void allElse() {
    read(
        """
        void a(InputStream in, byte[] b) throws IOException { in.read(b); } // BUG: medium priority: it gives wrong data when data moves in pieces; Ferror cannot tell whether that matters here
        """);
  }
}
