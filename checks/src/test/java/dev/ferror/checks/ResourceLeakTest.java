package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;

import dev.ferror.checks.host.Step;
import org.junit.jupiter.api.Test;

/** Paths through one method. What callees do is in {@link ResourceLeakCalleesTest}. */
class ResourceLeakTest {
  private final Checks check = Checks.of(ResourceLeak.class);

  @Test
  void namesTheResourceAndTheCallThatThrows() {
    check.expect(
        """
        InputStream a(File f) throws IOException {
          InputStream raw = new FileInputStream(f); // BUG: 'raw' stays open if new GZIPInputStream(raw) throws IOException (line 3)
          return new GZIPInputStream(raw);
        }
        """);
    assertThat(check.paths().get(0).stream().map(Step::text))
        .containsExactly("'raw' is opened", "new GZIPInputStream(raw) throws IOException")
        .inOrder();
  }

  @Test
  void earlyExits() {
    check.expect(
        """
        void a(File f, boolean skip) throws IOException {
          InputStream in = new FileInputStream(f); // BUG: the method returns (line 3)
          if (skip) return;
          in.close();
        }
        void b(File[] files, boolean skip) throws IOException {
          for (File f : files) {
            InputStream in = new FileInputStream(f); // BUG: 'continue'
            if (skip) continue;
            in.close();
          }
        }
        void c(File f, boolean ok) throws IOException {
          InputStream in = new FileInputStream(f); // BUG: ok is false
          if (ok) in.close();
        }
        void d(File f) throws IOException {
          new FileOutputStream(f); // BUG: never closed
          new FileOutputStream(f).close();
        }
        void e(File f) throws IOException {
          InputStream in = new FileInputStream(f);
          if (f.isHidden()) System.exit(1);
          else in.close();
        }
        """);
  }

  @Test
  void flagsAndNullTests() {
    check.expect(
        """
        boolean own;
        enum Mode { FILE, CONSOLE }
        void a(File f, boolean wanted) throws IOException {
          InputStream in = wanted ? new FileInputStream(f) : System.in;
          try { in.read(); } finally { if (wanted) in.close(); }
        }
        void b(File f) throws IOException {
          InputStream in = own ? new FileInputStream(f) : System.in;
          try { in.read(); toString(); } finally { if (own) in.close(); }
        }
        void c(File f, Mode mode) throws IOException {
          InputStream in = mode == Mode.FILE ? new FileInputStream(f) : System.in;
          try { in.read(); } finally { switch (mode) { case FILE -> in.close(); default -> {} } }
        }
        void d(File f) throws IOException {
          OutputStream out = f == null ? System.out : new FileOutputStream(f);
          try { out.write(1); } finally { if (out != System.out) out.close(); }
        }
        void e(File f, boolean x, boolean y) throws IOException {
          InputStream in = x ? new FileInputStream(f) : System.in; // BUG
          try { in.read(); } finally { if (y) in.close(); }
        }
        void f(Path p) throws IOException {
          FileChannel channel = FileChannel.open(p);
          try { channel.size(); } finally { if (channel.isOpen()) channel.close(); }
        }
        void g(String name) throws IOException {
          InputStream in = getClass().getResourceAsStream(name);
          if (in == null) throw new FileNotFoundException(name);
          in.close();
        }
        boolean isOwn() { return own; }
        void i(String name) throws IOException {
          InputStream in = name.equals("-") ? System.in : new FileInputStream(name);
          try { in.read(); } finally { if (!"-".equals(name)) in.close(); }
        }
        void j(File f, Subject options) throws IOException {
          InputStream in = options.isOwn() ? new FileInputStream(f) : System.in;
          try { in.read(); } finally { if (options.isOwn()) in.close(); }
        }
        void h(File f) throws IOException {
          Object in = new FileInputStream(f);
          if (in instanceof Closeable closeable) closeable.close();
        }
        """);
  }

  @Test
  void finallyBlocks() {
    check.expect(
        """
        void a(File f) throws IOException {
          InputStream first = null;
          InputStream second = null;
          try {
            first = new FileInputStream(f);
            second = new FileInputStream(f); // LOW: first.close() throws IOException
          } finally {
            if (first != null) first.close();
            if (second != null) second.close();
          }
        }
        InputStream b(File f, Closeable lock) throws IOException {
          try {
            return new FileInputStream(f); // BUG: lock.close() throws
          } finally {
            lock.close();
          }
        }
        InputStream c(File f, Closeable lock) throws IOException {
          try (lock) {
            return new FileInputStream(f); // BUG: lock.close() throws
          }
        }
        InputStream d(File f) throws IOException {
          InputStream in = new FileInputStream(f);
          try {
            in.read();
            InputStream result = in;
            in = null;
            return result;
          } finally {
            if (in != null) in.close();
          }
        }
        """);
  }

  @Test
  void exceptionsKeepTheirTypes() {
    check.expect(
        """
        abstract void parse() throws java.text.ParseException;
        void a(File f) throws Exception {
          InputStream in = new FileInputStream(f);
          try {
            try { parse(); } finally { toString(); }
          } catch (java.text.ParseException e) {
            toString();
          }
          in.close();
        }
        void b(File f) throws Exception {
          InputStream in = new FileInputStream(f); // BUG: in.read() throws IOException
          try { in.read(); } catch (EOFException e) { toString(); }
          in.close();
        }
        void c(File f) throws Exception {
          InputStream in = new FileInputStream(f);
          try {
            try { parse(); } catch (Exception e) { throw e; }
          } catch (java.text.ParseException | RuntimeException e) {
            toString();
          }
          in.close();
        }
        """);
  }

  @Test
  void declaredExceptionsThatCannotHappen() {
    check.expect(
        """
        Reader a(File f) throws IOException { return new InputStreamReader(new FileInputStream(f), "UTF-8"); }
        Reader b(File f, String name) throws IOException {
          return new InputStreamReader(new FileInputStream(f), name); // LOW
        }
        OutputStream c(File f) throws IOException {
          return new java.util.jar.JarOutputStream(new FileOutputStream(f));
        }
        InputStream d(File f, ByteArrayOutputStream log) throws IOException {
          InputStream in = new FileInputStream(f);
          log.write(new byte[1]);
          return in;
        }
        """);
  }

  @Test
  void undeclaredExceptionsCountOnlyWhenAskedFor() {
    String code =
        """
        void a(File f, Runnable job) throws IOException {
          InputStream in = new BufferedInputStream(new FileInputStream(f)); %s
          job.run();
          in.close();
        }
        void b(File f, Runnable job) throws IOException {
          try (InputStream in = new BufferedInputStream(new FileInputStream(f))) { job.run(); }
        }
        """;
    check.expect(code.formatted(""));
    Checks.of(ResourceLeak.class)
        .with("-XepOpt:Ferror:AnyCallMayThrow=true")
        .expect(code.formatted("// BUG: job.run() throws RuntimeException"));
  }

  @Test
  void constructors() {
    check.expect(
        """
        static class Fails implements Closeable {
          final InputStream in;
          Fails(File f) throws IOException {
            in = new FileInputStream(f); // BUG: in.read() throws
            in.read();
          }
          public void close() throws IOException { in.close(); }
        }
        static class Careful {
          InputStream in;
          Reader reader;
          Careful(File f, String charset) throws IOException {
            in = new FileInputStream(f);
            try {
              reader = new InputStreamReader(in, charset);
            } finally {
              if (reader == null) in.close();
            }
          }
        }
        static class Unzips extends GZIPInputStream {
          Unzips(File f) throws IOException {
            super(new FileInputStream(f)); // BUG
          }
        }
        static class Buffers extends BufferedInputStream {
          Buffers(File f) throws IOException { super(new FileInputStream(f)); }
        }
        void a(File f) throws IOException {
          new Buffers(f).read(); // BUG
        }
        """);
  }

  @Test
  void ownershipMoves() {
    check.expect(
        """
        InputStream field = new FileInputStream("a");
        Subject() throws IOException {}
        void a(File f) throws IOException { field = new FileInputStream(f); field.read(); }
        void b(File f, List<Closeable> all) throws IOException { all.add(new FileInputStream(f)); }
        void c(File f, Closeable[] all) throws IOException { all[0] = new FileInputStream(f); }
        Supplier<InputStream> d(File f) throws IOException {
          InputStream in = new FileInputStream(f);
          return () -> in;
        }
        void e(File f, java.util.concurrent.Executor pool) throws IOException {
          Scanner in = new Scanner(f);
          pool.execute(new Runnable() { public void run() { in.close(); } });
        }
        Stream<String> f(Path p) throws IOException { return Files.lines(p).map(String::strip); }
        InputStream g(File f) throws IOException {
          ZipFile zip = new ZipFile(f); // BUG: zip.getInputStream
          return zip.getInputStream(zip.getEntry("a"));
        }
        """);
  }

  @Test
  void lambdas() {
    check.expect(
        """
        void a(File f, List<String> lines) throws IOException {
          PrintWriter out = new PrintWriter(f); // BUG: never closed
          lines.forEach(line -> out.println(line));
        }
        void b(File f, List<String> lines) throws IOException {
          PrintWriter out = new PrintWriter(f); // BUG: never closed
          lines.stream().map(String::strip).forEach(out::println);
        }
        java.util.concurrent.Callable<Integer> c(File f) {
          return () -> new FileInputStream(f).read(); // BUG
        }
        java.util.concurrent.Callable<InputStream> d(File f) {
          return () -> new FileInputStream(f);
        }
        """);
  }

  @Test
  void viewsAndChildren() {
    check.expect(
        """
        void a(String host) throws IOException {
          Socket socket = new Socket(host, 1); // BUG: in.read() throws
          InputStream in = socket.getInputStream();
          in.read();
          in.close();
        }
        void b(Connection borrowed) throws SQLException {
          try (borrowed) { borrowed.createStatement().executeQuery("x").next(); }
        }
        void c(Statement borrowed) throws SQLException {
          borrowed.executeQuery("x").next(); // BUG
        }
        void d(String url) throws SQLException {
          Connection connection = DriverManager.getConnection(url); // BUG
          Statement statement = connection.createStatement();
          statement.executeQuery("x");
        }
        void e(File f) throws IOException {
          ZipFile zip = new ZipFile(f); // BUG
          try (InputStream in = zip.getInputStream(zip.getEntry("a"))) { in.read(); }
        }
        void f(HttpURLConnection connection) throws IOException {
          try { connection.getInputStream().read(); } finally { if (connection != null) connection.disconnect(); }
        }
        abstract static class Lazy extends URLConnection {
          Lazy() { super(null); }
          void load() throws IOException { getInputStream(); }
        }
        static class Decorator extends Socket {
          Decorator(Socket inner) throws IOException { super(); inner.getInputStream(); }
        }
        void saves(Path p) throws IOException { ByteWriter out = ByteWriter.replace(p); out.commit(); }
        void g(Path p) throws IOException {
          for (Path child : Files.newDirectoryStream(p)) {} // BUG
        }
        """);
  }

  @Test
  void borrowedAndInMemoryValuesAreNotResources() {
    check.expect(
        """
        abstract InputStream getStream();
        void a(InputStream in, List<InputStream> all, Socket socket, byte[] data) throws IOException {
          new BufferedInputStream(in).read();
          all.get(0).read();
          getStream().read();
          socket.getInputStream().read();
          new GZIPInputStream(new ByteArrayInputStream(data)).read();
          new Scanner(System.in).next();
          new Scanner("text").next();
          new FileOutputStream(FileDescriptor.out).write(1);
          FileSystems.getDefault().getPath("a");
          Stream.of(1).count();
        }
        """);
  }

  @Test
  void suppression() {
    check.expect(
        """
        @SuppressWarnings("ResourceLeak") void a(File f) throws IOException { new FileReader(f); }
        @SuppressWarnings("resource") void b(File f) throws IOException { new FileReader(f); }
        void c(File f) throws IOException {
          @SuppressWarnings("resource") Reader first = new BufferedReader(new FileReader(f));
          @SuppressWarnings("ResourceLeak") Reader second;
          second = new FileReader(f);
          Reader third = new FileReader(f); // BUG
        }
        """);
  }

  @Test
  void namesTheRealRelease() {
    check.expect(
        """
        void a(Runnable job) { java.util.concurrent.Executors.newFixedThreadPool(2).submit(job); } // BUG: is never released; it needs shutdown()
        int b(byte[] b) { return new Deflater().deflate(b); } // BUG: it needs end()
        """);
  }

  @Test
  void aPathHasOnlyTheStepsThatMatter() {
    check.expect(
        """
        void a(File f, int n) throws IOException {
          Reader in = new FileReader(f); // BUG
          if (n > 1) n++;
          if (n > 2) n++;
          in.read();
          in.close();
        }
        void b(File f) throws IOException { new FileReader(f).read(); } // BUG: never closed
        """);
    assertThat(check.paths().get(0).stream().map(Step::text))
        .containsExactly("'in' is opened", "in.read() throws IOException");
    assertThat(check.paths().get(1)).isEmpty();
  }

  @Test
  void aResponseThatItsOwnMethodOrAnExceptionTakesCareOf() {
    check.expect(
        """
        static class Reply implements Closeable {
          private final InputStream body;
          private byte[] cached;
          Reply(URL url) throws IOException { body = url.openStream(); }
          byte[] bytes() throws IOException { if (cached == null) try (body) { cached = body.readAllBytes(); } return cached; }
          String text() throws IOException { return new String(bytes()); }
          public void close() throws IOException { body.close(); }
        }
        static class Refusal extends IOException {
          final Reply reply;
          Refusal(Reply reply) { this.reply = reply; }
        }
        String a(URL url) throws IOException { Reply reply = new Reply(url); String text = reply.text(); reply.close(); return text; }
        void b(URL url, boolean isBad) throws IOException { Reply reply = new Reply(url); if (isBad) throw new Refusal(reply); reply.close(); }
        """);
  }

  @Test
  void aCloseThatReleasesNothing() {
    check.expect(
        """
        interface Listener { void found(String term) throws IOException; void close() throws IOException; }
        static class Text implements Listener {
          final StringBuilder all = new StringBuilder();
          public void found(String term) throws IOException { if (term == null) throw new IOException(); all.append(term); }
          public void close() { all.append('.'); }
        }
        static class Relay implements Listener {
          Listener next;
          public void found(String term) throws IOException { next.found(term); }
          public void close() throws IOException { next.close(); }
        }
        static class Log { Writer out; void add(String line) throws IOException { out.write(line); } void close() throws IOException { out.close(); } }
        void a(Listener listener, String term) throws IOException { listener.found(term); listener.close(); }
        void b(Log log) throws IOException { log.add("a"); log.close(); } // BUG
        """);
  }
}
