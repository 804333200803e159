package dev.ferror.checks;

import org.junit.jupiter.api.Test;

/** Which failures count as ways past a close. */
class ResourceLeakFailuresTest {
  private final Checks check = Checks.of(ResourceLeak.class);

  @Test
  void aDeclaredExceptionCountsUnlessNoBodyThrowsIt() {
    check.expect(
        """
        interface Quiet { void note() throws IOException; void other(); }
        static class Counter implements Quiet { int n; public void note() { n++; } public void other() {} }
        interface Loud { void note() throws IOException; void other(); }
        static class Disk implements Loud { public void note() throws IOException { new File("a").createNewFile(); } public void other() {} }
        interface Unwritten { void note() throws IOException; }
        interface ByLambda { void note() throws IOException; }
        static class Plain implements ByLambda { int n; public void note() { n++; } }
        ByLambda failing = () -> { throw new IOException(); };
        Reader a(File f, Quiet hook) throws IOException { Reader in = new FileReader(f); hook.note(); return in; }
        Reader b(File f, Loud hook) throws IOException { Reader in = new FileReader(f); hook.note(); return in; } // BUG
        Reader c(File f, Unwritten hook) throws IOException { Reader in = new FileReader(f); hook.note(); return in; } // BUG
        Reader d(File f, ByLambda hook) throws IOException { Reader in = new FileReader(f); hook.note(); return in; } // BUG
        """);
  }

  @Test
  void uncheckedExceptionsThatACalleeReallyThrows() {
    check.expect(
        """
        static class BadData extends RuntimeException {}
        void check(Scanner in) { if (!in.hasNext()) throw new BadData(); }
        void insist(Scanner in, int n) { if (n < 0) throw new IllegalArgumentException(); }
        void log() { try { new File("a").createNewFile(); } catch (IOException e) { throw new UncheckedIOException(e); } }
        void nap() { try { Thread.sleep(1); } catch (InterruptedException e) { throw new RuntimeException(e); } }
        void a(File f) throws IOException { Scanner in = new Scanner(f); check(in); in.close(); } // BUG: check(in) throws BadData
        void b(File f, int n) throws IOException { Scanner in = new Scanner(f); insist(in, n); in.close(); }
        void c(File f) throws IOException { Scanner in = new Scanner(f); log(); in.close(); } // BUG: log() throws
        void d(File f) throws IOException { Scanner in = new Scanner(f); nap(); in.close(); }
        void e(File f) throws IOException { Scanner in = new Scanner(f); Integer.parseInt(in.next()); in.close(); } // BUG
        """);
  }

  @Test
  void theMessageNamesTheLikeliestCause() {
    check.expect(
        """
        ServerSocket a(SocketAddress at) throws IOException {
          ServerSocket door = new ServerSocket(); // BUG: door.bind(at) throws
          door.setReuseAddress(true);
          door.bind(at);
          return door;
        }
        void b(File f) {
          try {
            Reader in = new FileReader(f); // BUG: in.read() throws IOException
            in.read();
            in.close();
          } catch (IOException e) {
            throw new IllegalStateException(e);
          }
        }
        Reader other;
        void c(File f) throws IOException {
          Reader in = new FileReader(f); // BUG: in.read() throws
          other.close();
          in.read();
          in.close();
        }
        List<Path> d(Path p, List<Path> names) throws IOException {
          names = Files.list(p).toList(); // BUG: is never closed
          return names;
        }
        """);
  }

  @Test
  void writesToMemoryDoNotFail() {
    check.expect(
        """
        void a(byte[] data) throws IOException {
          Deflater deflater = new Deflater();
          OutputStream out = new DeflaterOutputStream(new ByteArrayOutputStream(), deflater);
          out.write(data);
          deflater.end();
        }
        int b(HttpURLConnection post, byte[] data) throws IOException {
          post.getOutputStream().write(data);
          return post.getResponseCode();
        }
        """);
  }

  @Test
  void aPoolHoldsNothingUntilItHasATask() {
    check.expect(
        """
        static class Cache {
          final java.util.concurrent.ExecutorService pool = java.util.concurrent.Executors.newFixedThreadPool(1);
          Cache(int size) { if (size < 0) throw new IllegalArgumentException(); }
        }
        void a(Runnable task) {
          new java.util.concurrent.ThreadPoolExecutor(0, 4, 1, null, null).execute(task);
          new java.util.concurrent.ThreadPoolExecutor(1, 4, 1, null, null).execute(task); // BUG
        }
        """);
  }

  @Test
  void aFailureThatMakesTheCallerCloseTheParent() {
    check.expect(
        """
        private void fill(Connection db) throws SQLException { Statement s = db.createStatement(); s.execute("a"); s.close(); } // BUG
        void a(Connection db) throws SQLException { try { fill(db); } catch (SQLException e) { db.close(); } }
        private void drop(Connection db) throws SQLException { Statement s = db.createStatement(); s.execute("a"); s.close(); } // BUG
        void b(Connection db) throws SQLException { drop(db); }
        """);
  }

  @Test
  void closingOnFailureAloneShowsAHandOver() {
    check.expect(
        """
        abstract void deliver(Reader in) throws IOException;
        void a(File f) throws IOException {
          Reader in = new FileReader(f);
          try { deliver(in); } catch (IOException e) { in.close(); throw e; }
        }
        abstract void serve(Socket peer);
        void b(ServerSocket server, boolean busy) throws IOException {
          Socket peer = server.accept();
          if (busy) { peer.close(); return; }
          serve(peer);
        }
        """);
  }

  @Test
  void aSocketHoldsNothingUntilItIsConnected() {
    check.expect(
        """
        abstract SocketAddress lookUp() throws IOException;
        Socket a() throws IOException { Socket s = new Socket(); s.setSoTimeout(1); lookUp(); return s; }
        Socket b() throws IOException { Socket s = a(); lookUp(); return s; }
        Socket c() throws IOException { Socket s = a(); s.connect(lookUp()); return s; } // BUG: s.connect(lookUp()) throws
        """);
  }

  @Test
  void mainAndItsHelpers() {
    check.expect(
        """
        static class Once {
          public static void main(String[] args) throws IOException { Reader in = new FileReader(args[0]); in.read(); in.close(); } // BUG
        }
        static class Tool {
          private static void dump(String name) throws IOException { new FileReader(name).read(); } // BUG
          private static void each(String name) throws IOException { new FileReader(name).read(); } // BUG
          public static void main(String[] args) throws IOException {
            for (String name : args) each(name);
            new FileWriter(args[1]).write(1); // BUG
            try { dump(args[0]); } catch (IOException e) { e.printStackTrace(); }
          }
        }
        static class Many {
          public static void main(String[] args) {
            for (String name : args) {
              try { Reader in = new FileReader(name); in.read(); in.close(); } catch (IOException e) { continue; } // BUG
            }
          }
        }
        """);
  }

  @Test
  void aHeaderThatStaysInABuffer() {
    check.expect(
        """
        void a(File f, Object o) throws IOException {
          try (ObjectOutputStream out = new ObjectOutputStream(new BufferedOutputStream(new FileOutputStream(f)))) { out.writeObject(o); }
        }
        void b(File f, Object o) throws IOException {
          try (ObjectOutputStream out = new ObjectOutputStream(new FileOutputStream(f))) { out.writeObject(o); } // BUG
        }
        """);
  }

  @Test
  void aRequestBodyThatTheCallerSends() {
    check.expect(
        """
        void a(java.net.HttpURLConnection request, byte[] body) throws IOException { request.getOutputStream().write(body); }
        void b(java.net.URL to, byte[] body) throws IOException {
          java.net.URLConnection request = to.openConnection();
          request.getOutputStream().write(body); // BUG
        }
        """);
  }
}
