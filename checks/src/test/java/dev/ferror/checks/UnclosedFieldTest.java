package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class UnclosedFieldTest {
  private final Checks check = Checks.of(UnclosedField.class);

  @Test
  void aReleaseThatMissesAField() {
    check.expect(
        """
        static class Pair implements Closeable {
          private final Reader left;
          private final Reader right; // BUG: 'right' is opened on line 6, and close() does not close it
          Pair(File a, File b) throws IOException {
            left = new FileReader(a);
            right = new BufferedReader(new FileReader(b));
          }
          public void close() throws IOException { left.close(); }
        }
        static class Poller {
          private final java.util.concurrent.ScheduledExecutorService timer = // BUG: stop() does not
              java.util.concurrent.Executors.newScheduledThreadPool(1);
          private volatile boolean running;
          void start(Runnable task) { timer.scheduleAtFixedRate(task, 1, 1, null); }
          void stop() { running = false; }
        }
        static class Tail extends InputStream {
          private final RandomAccessFile file; // BUG: the close() inherited from InputStream
          Tail(File f) throws IOException { file = new RandomAccessFile(f, "r"); }
          public int read() throws IOException { return file.read(); }
        }
        """);
  }

  @Test
  void aWrapperThatDoesNotPassItsCloseOn() {
    check.expect(
        """
        public static class Adapter extends InputStream {
          private final InputStream in; // BUG: this stream wraps 'in', and the close() inherited from InputStream
          public Adapter(InputStream in) { this.in = in; }
          public int read() throws IOException { return in.read(); }
        }
        public static class Part extends InputStream {
          private final InputStream in;
          private long left;
          public Part(InputStream in, long length) { this.in = in; left = length; }
          public int read() throws IOException { return left-- > 0 ? in.read() : -1; }
        }
        public static class NonClosing extends OutputStream {
          private final OutputStream out;
          public NonClosing(OutputStream out) { this.out = out; }
          public void write(int b) throws IOException { out.write(b); }
        }
        public static class Whole extends OutputStream {
          private final OutputStream out;
          public Whole(OutputStream out) { this.out = out; }
          public void write(int b) throws IOException { out.write(b); }
          public void close() throws IOException { out.close(); }
        }
        """);
  }

  @Test
  void closingAtTheEndOfInputIsNotEnough() {
    check.expect(
        """
        static class Rows implements Closeable {
          private BufferedReader in; // BUG
          Rows(Path p) throws IOException { in = Files.newBufferedReader(p); }
          String next() throws IOException {
            String line = in.readLine();
            if (line == null) in.close();
            return line;
          }
          public void close() {}
        }
        """);
  }

  @Test
  void fieldsThatAreClosedSomeOtherWay() {
    check.expect(
        """
        static class Wrapped implements Closeable {
          private final InputStream raw;
          private final Reader text;
          Wrapped(File f) throws IOException { raw = new FileInputStream(f); text = new InputStreamReader(raw); }
          public void close() throws IOException { text.close(); }
        }
        static class Child implements AutoCloseable {
          private final Connection db;
          private final Statement query;
          Child(String url) throws SQLException { db = DriverManager.getConnection(url); query = db.createStatement(); }
          public void close() throws SQLException { db.close(); }
        }
        static class ByHelper implements Closeable {
          private Socket link;
          void dial() throws IOException { if (link == null) link = new Socket("h", 1); }
          private void hangUp() throws IOException { if (link != null) link.close(); }
          public void close() throws IOException { hangUp(); }
        }
        static class Lent implements Closeable {
          private final Writer out;
          Lent(File f) throws IOException { out = new FileWriter(f); }
          Writer writer() { return out; }
          public void close() {}
        }
        static class ForAWhile implements Closeable {
          private Reader in;
          void load(File f) throws IOException { in = new FileReader(f); try { in.read(); } finally { in.close(); } }
          public void close() {}
        }
        static class Base implements Closeable {
          protected final Reader in;
          Base(File f) throws IOException { in = new FileReader(f); }
          public void close() throws IOException {}
        }
        static class Sub extends Base {
          Sub(File f) throws IOException { super(f); }
          public void close() throws IOException { in.close(); }
        }
        static class Borrowed implements Closeable {
          private final Reader in;
          Borrowed(Reader in) { this.in = new BufferedReader(in); }
          public void close() {}
        }
        static class NoRelease {
          private final Reader in;
          NoRelease(File f) throws IOException { in = new FileReader(f); }
        }
        """);
  }

  @Test
  void anEarlierStepOfCleanupThatFails() {
    check.expect(
        """
        static class Two implements Closeable {
          private Writer data;
          private Writer index; // BUG: 'index' stays open if data.close() throws IOException in close()
          void open(File a, File b) throws IOException { data = new FileWriter(a); index = new FileWriter(b); }
          public void close() throws IOException { data.close(); index.close(); }
        }
        static class Link {
          private final Socket socket; // BUG: out.flush() throws
          private final OutputStream out;
          Link(Socket socket) throws IOException { this.socket = socket; out = socket.getOutputStream(); }
          void stop() { try { out.flush(); socket.close(); } catch (IOException e) { throw new UncheckedIOException(e); } }
        }
        """);
  }

  @Test
  void anEarlierStepThatDoesNoHarm() {
    check.expect(
        """
        static class Inputs implements Closeable {
          private Reader a, b; // LOW: a local file
          void open(File f) throws IOException { a = new FileReader(f); b = new FileReader(f); }
          public void close() throws IOException { a.close(); b.close(); }
        }
        static class Layers implements Closeable {
          private OutputStream raw, packed;
          void open(File f) throws IOException { raw = new FileOutputStream(f); packed = new BufferedOutputStream(raw); }
          public void close() throws IOException { packed.close(); raw.close(); }
        }
        static class Either implements Closeable {
          private Writer out;
          private Reader in;
          void write(File f) throws IOException { if (out == null) out = new FileWriter(f); }
          void read(File f) throws IOException { if (in == null) in = new FileReader(f); }
          public void close() throws IOException { if (out != null) out.close(); else in.close(); }
        }
        static class Careful implements Closeable {
          private Writer a, b;
          void open(File f) throws IOException { a = new FileWriter(f); b = new FileWriter(f); }
          public void close() throws IOException { try { a.close(); } finally { b.close(); } }
        }
        """);
  }

  @Test
  void assignmentsOverAnOpenField() {
    check.expect(
        """
        static class Log implements Closeable {
          private Writer page;
          Log(File f) throws IOException { page = new FileWriter(f); }
          void roll(File f) throws IOException { page = new FileWriter(f); } // BUG: still open when it is assigned
          void turn(File f) throws IOException { close(); page = new FileWriter(f); }
          void swap(File f) throws IOException { Writer old = page; page = new FileWriter(f); old.close(); }
          public void close() throws IOException { page.close(); }
        }
        static class Link implements Closeable {
          private Socket socket;
          private void dial() throws IOException { socket = new Socket("h", 1); } // BUG
          void send() throws IOException {
            try { socket.sendUrgentData(1); } catch (IOException broken) { dial(); }
          }
          public void close() throws IOException { socket.close(); }
        }
        static class Reusable implements Closeable {
          private Reader in;
          Reusable(File f) throws IOException { open(f); }
          void open(File f) throws IOException { in = new FileReader(f); }
          public void close() throws IOException { in.close(); }
        }
        """);
  }

  @Test
  void isSuppressedOnTheField() {
    check.expect(
        """
        static class Kept implements Closeable {
          @SuppressWarnings("UnclosedField") private final Reader in;
          Kept(File f) throws IOException { in = new FileReader(f); }
          public void close() {}
        }
        """);
  }

  @Test
  void aStreamThatOnlyItsPackageCanMake() {
    check.expect(
        """
        public static class Counter extends OutputStream {
          private final OutputStream out;
          Counter(OutputStream out) { this.out = out; }
          @Override public void write(int b) throws IOException { out.write(b); }
        }
        """);
  }
}
