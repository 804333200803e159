package dev.ferror.checks;

import org.junit.jupiter.api.Test;

/** Objects that hold resources, and resources that make others. */
class ResourceLeakOwnersTest {
  private final Checks check = Checks.of(ResourceLeak.class);

  @Test
  void anOwnerMayOpenItsFieldInAHelperOrFactory() {
    check.expect(
        """
        static class Link implements Closeable {
          Socket socket;
          Link() {}
          Link(String host) throws IOException { connect(host); }
          Link(String host, int greeting) throws IOException {
            connect(host); // BUG: the field that connect(host) opens stays open if greet() throws
            greet();
          }
          Link(String host, long greeting) throws IOException {
            connect(host);
            try { greet(); } catch (IOException e) { close(); throw e; }
          }
          Link(String host, char greeting) throws IOException { connectAndGreet(host); } // BUG
          Link(String host, boolean probe) throws IOException { connect(host); close(); }
          void connect(String host) throws IOException { socket = new Socket(host, 1); }
          void connectAndGreet(String host) throws IOException { connect(host); greet(); }
          void greet() throws IOException { socket.getOutputStream().write(1); }
          static Link dial() throws IOException { Link link = new Link(); link.connect("h"); return link; }
          static Link set() throws IOException { Link link = new Link(); link.socket = new Socket(); return link; }
          public void close() throws IOException { socket.close(); }
        }
        void a() throws IOException { new Link("h"); } // BUG: never closed
        void b() throws IOException { Link.dial(); } // BUG
        void c() throws IOException { Link.set(); } // BUG
        void d() throws IOException { new Link(); new Link("h", true); }
        """);
  }

  @Test
  void aConstructorCanLoseWhatAnInitializerOpened() {
    check.expect(
        """
        static class Listener {
          final ServerSocket socket = new ServerSocket(); // BUG: socket.bind(at) throws
          Listener(SocketAddress at) throws IOException { socket.bind(at); }
        }
        static class Careful {
          final ServerSocket socket = new ServerSocket();
          Careful() throws IOException { this(null); }
          Careful(SocketAddress at) throws IOException {
            try { socket.bind(at); } catch (IOException e) { socket.close(); throw e; }
          }
        }
        """);
  }

  @Test
  void anObjectThatNeverClosesLeavesTheDutyWhereItWas() {
    check.expect(
        """
        static class Parser {
          private final Reader in;
          Parser(Reader in) { this.in = new BufferedReader(in); }
          int parse() throws IOException { return in.read(); }
        }
        static class Job implements Runnable {
          private final Reader in;
          Job(Reader in) { this.in = in; }
          public void run() { try { in.close(); } catch (IOException e) {} }
        }
        static class Shield extends FilterReader {
          Shield(Reader in) { super(in); }
          @Override public void close() {}
        }
        void a(File f) throws IOException {
          Reader in = new FileReader(f); // BUG: parse() throws
          new Parser(in).parse();
          in.close();
        }
        void b(File f) throws IOException { try (Reader in = new FileReader(f)) { new Parser(in).parse(); } }
        Parser c(File f) throws IOException { return new Parser(new FileReader(f)); }
        void d(File f) throws IOException { Runnable job = new Job(new FileReader(f)); job.run(); }
        void e(File f) throws IOException { new Shield(new FileReader(f)).close(); } // BUG
        """);
  }

  @Test
  void closingAParentClosesWhatAHelperMadeOfIt() {
    check.expect(
        """
        Connection shared;
        PreparedStatement prepare(Connection c) throws SQLException { return c.prepareStatement("x"); }
        void hangUp() throws SQLException { shared.close(); }
        void a() throws SQLException { try (Connection c = DriverManager.getConnection("x")) { prepare(c).execute(); } }
        void b(Connection c) throws SQLException { try { prepare(c).execute(); } finally { c.close(); } }
        void c(Connection c) throws SQLException { prepare(c).execute(); } // BUG
        void d() throws SQLException { try { shared.createStatement().execute("x"); } finally { hangUp(); } }
        void e(Connection c) throws SQLException { c.getMetaData().getCatalogs().next(); } // BUG
        void f(Connection c) throws SQLException {
          try { DatabaseMetaData about = c.getMetaData(); about.getCatalogs().next(); } finally { c.close(); }
        }
        void g(URLConnection c) throws IOException {
          try { c.getInputStream().read(); } finally { c.getInputStream().close(); }
        }
        """);
  }

  @Test
  void someNamesOnlySoundLikeTheEnd() {
    check.expect(
        """
        void a(Connection c) throws SQLException { c.createStatement().cancel(); } // BUG
        void b(Connection c) throws SQLException { c.prepareCall("x").registerOutParameter(1, 1); } // BUG
        void c(Path p) throws IOException { p.register(p.getFileSystem().newWatchService()); } // BUG
        """);
  }

  @Test
  void aHelperThatOnlyRunsALambdaDoesNotKeepItsCaptures() {
    check.expect(
        """
        interface Task { int run() throws IOException; }
        Task pending;
        int now(Task task) throws IOException { return task.run(); }
        void later(Task task) { pending = task; }
        int a(File f) throws IOException { Reader in = new FileReader(f); return now(() -> in.read()); } // BUG
        void b(File f) throws IOException { Reader in = new FileReader(f); later(() -> in.read()); }
        """);
  }

  @Test
  void aStickyWrapperIsJudgedByItsSignatures() {
    check.expect(
        """
        abstract static class Tape implements Sticky<IOException>, Closeable {
          @Owning static Tape open(Opener<InputStream, IOException> supplier) { return null; }
          Tape rewind() { return open(() -> new FileInputStream("x")); }
        }
        void a(File f) throws IOException { try (Tape t = Tape.open(() -> new FileInputStream(f))) { t.rewind(); } }
        void b(File f) { Tape.open(() -> new FileInputStream(f)).rewind(); } // BUG
        void c(byte[] data) { Tape.open(() -> new ByteArrayInputStream(data)); }
        void d(InputStream in) { Tape.open(() -> new DataInputStream(in)); }
        """);
  }

  @Test
  void otherLibrariesSayWhatIsClosedOrInMemory() {
    check.expect(
        """
        @org.checkerframework.checker.calledmethods.qual.EnsuresCalledMethods(value = "#1", methods = "close")
        abstract void finish(Reader in);
        void a(File f, boolean b) throws IOException { Reader in = new FileReader(f); if (b) finish(in); else in.close(); }
        int b(byte[] data) throws IOException { return com.google.common.io.ByteSource.wrap(data).openStream().read(); }
        """);
  }

  @Test
  void aFlagMayDecideWhoGetsTheResource() {
    check.expect(
        """
        Reader kept;
        Reader open(File f, boolean keep) throws IOException {
          Reader in = new FileReader(f);
          if (keep) { kept = in; return null; }
          return in;
        }
        void a(File f) throws IOException { open(f, true); }
        void b(File f) throws IOException { open(f, false); } // BUG
        void c(File f, boolean keep) throws IOException {
          Reader in = new FileReader(f); // BUG: never closed, and is handed on only on some paths (line 11)
          if (keep) kept = in;
        }
        """);
  }
}
