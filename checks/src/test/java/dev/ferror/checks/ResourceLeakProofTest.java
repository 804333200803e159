package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.checks.LeakFixing.doubts;
import static dev.ferror.checks.LeakFixing.leavesAlone;
import static dev.ferror.checks.LeakFixing.mends;
import static dev.ferror.checks.fixes.proof.Doubt.LATE_FLUSH;
import static dev.ferror.checks.fixes.proof.Doubt.NOT_PLAIN;
import static dev.ferror.checks.fixes.proof.Doubt.OTHER_RELEASE;
import static dev.ferror.checks.fixes.proof.Doubt.OUTLIVED;
import static dev.ferror.checks.fixes.proof.Doubt.RELIED_ON;
import static dev.ferror.checks.fixes.proof.Doubt.TEST_CODE;
import static dev.ferror.checks.fixes.proof.Doubt.UNSEEN_RECEIVER;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What must be shown before a leak's fix is safe, in the order of docs/fixes.md. */
class ResourceLeakProofTest {

  @Test
  void aCloseThatDeletes() {
    doubts(
        NOT_PLAIN,
        "out",
        """
        void scratch(Path file) throws IOException {
          OutputStream out = Files.newOutputStream(file, StandardOpenOption.DELETE_ON_CLOSE);
          out.write(1);
        }
        """);
    doubts(
        NOT_PLAIN,
        "raw",
        """
        void scratch(File file) throws IOException {
          OutputStream raw = new FileOutputStream(file);
          OutputStream out = new BufferedOutputStream(raw) {
            public void close() throws IOException {
              super.close();
              file.delete();
            }
          };
          out.write(1);
          out.close();
        }
        """);
  }

  @Test
  void aConnectionOfAPoolOrInATransaction() {
    doubts(
        NOT_PLAIN,
        "link",
        """
        void ping(javax.sql.DataSource pool) throws java.sql.SQLException {
          java.sql.Connection link = pool.getConnection();
          link.getSchema();
          link.close();
        }
        """);
    doubts(
        NOT_PLAIN,
        "link",
        """
        void ping(String url) throws java.sql.SQLException {
          java.sql.Connection link = java.sql.DriverManager.getConnection(url);
          link.setAutoCommit(false);
          link.commit();
          link.close();
        }
        """);
  }

  @Test
  void aCloseInSightThatOnlyFlushesAndClosesItsParts() {
    mends(
        """
         static final class Log implements Closeable {
           private final Writer out;
           Log(File file) throws IOException { out = new FileWriter(file); }
           void note(String text) throws IOException { out.write(text); }
           public void close() throws IOException { out.flush(); out.close(); }
         }
         void note(File file) throws IOException {
        -  Log log = new Log(file);
        -  log.note("x");
        -  log.close();
        +  try (Log log = new Log(file)) {
        +    log.note("x");
        +  }
         }
        """);
  }

  @Test
  void aCloseInSightThatClosesWhatOthersHave() {
    doubts(
        NOT_PLAIN,
        "out",
        """
        static final class Tee extends FileOutputStream {
          private static OutputStream all;
          static void start(File file) throws IOException { all = new FileOutputStream(file); }
          Tee(File file) throws IOException { super(file); }
          public void close() throws IOException { super.close(); all.close(); }
        }
        void note(File file) throws IOException {
          Tee out = new Tee(file);
          out.write(1);
        }
        """);
    doubts(
        NOT_PLAIN,
        "in",
        """
        static Object newest;
        static final class Listed extends FileInputStream {
          { newest = this; }
          Listed(File file) throws IOException { super(file); }
        }
        int first(File file) throws IOException {
          Listed in = new Listed(file);
          return in.read();
        }
        """);
  }

  @Test
  void aCloseInSightOfAPartThatMayBeNull() {
    String table =
        """
        static final class Table implements Closeable {
          private final InputStream data;
          private final InputStream index;
          Table(File file, InputStream given) throws IOException {
            data = new FileInputStream(file);
            index = %s;
          }
          int first() throws IOException { return data.read(); }
          public void close() throws IOException { data.close(); %s index.close(); }
        }
        int first(File file) throws IOException {
          Table table = new Table(file, null);
          return table.first();
        }
        """;
    String optional = "file.exists() ? new FileInputStream(file) : null";
    for (String index : List.of("given", optional)) {
      doubts(NOT_PLAIN, "table", table.formatted(index, ""));
    }
    String guarded = Compiled.inClass(table.formatted(optional, "if (index != null)"));
    assertThat(Compiled.withSafeFixes(guarded, 17, List.of(ResourceLeak.class)).patched())
        .contains("try (Table table");
  }

  @Test
  void anObjectThatIsReadGetsTheStream() {
    String load =
        """
        Object load(File file) throws Exception {
          ObjectInputStream in = new ObjectInputStream(new FileInputStream(file));
          Object value = in.readObject();
          %s
          return value;
        }
        """;
    doubts(OUTLIVED, "fileIn", load.formatted(""));
    String closed = Compiled.inClass(load.formatted("in.close();"));
    assertThat(Compiled.withSafeFixes(closed, 17, List.of(ResourceLeak.class)).patched())
        .contains("try (");
  }

  @Test
  void aTestWithNoFramework() {
    doubts(
        TEST_CODE,
        "held",
        """
        static boolean test(File file) throws IOException {
          RandomAccessFile held = new RandomAccessFile(file, "rw");
          held.write(1);
          return file.delete();
        }
        """);
  }

  @Test
  void halfACommandToADevice() {
    doubts(
        LATE_FLUSH,
        "out",
        """
        void send(InputStream in) throws IOException {
          OutputStream out = new BufferedOutputStream(new FileOutputStream("/dev/ttyS0"));
          out.write(2);
          out.write(in.readAllBytes());
          out.close();
        }
        """);
  }

  @Test
  void aFilterThatChangesItsStream() {
    doubts(
        NOT_PLAIN,
        "in",
        """
        static final class Switch extends FilterInputStream {
          Switch(InputStream first) { super(first); }
          void toConsole() { in = System.in; }
        }
        int first(File file) throws IOException {
          Switch in = new Switch(new FileInputStream(file));
          in.toConsole();
          return in.read();
        }
        """);
  }

  @Test
  void aReleaseThatIsNoClose() {
    doubts(
        OTHER_RELEASE,
        "out",
        """
        static void release(Closeable resource) throws IOException {
          resource.close();
          System.out.println("free");
        }
        void save(File file) throws IOException {
          OutputStream out = new FileOutputStream(file);
          out.write(1);
          release(out);
        }
        """);
  }

  @Test
  void closesInAnotherOrder() {
    leavesAlone(
        """
        void copy(File from, File to) throws IOException {
          InputStream in = new FileInputStream(from);
          OutputStream out = new FileOutputStream(to);
          out.write(in.read());
          in.close();
          out.close();
        }
        """);
  }

  @Test
  void leavesTheClosesOfASocketsStreamsWhereTheyAre() {
    mends(
        """
         void greet(ServerSocket server) throws IOException {
        -  Socket peer = server.accept();
        -  PrintWriter out = new PrintWriter(peer.getOutputStream());
        -  Reader in = new InputStreamReader(peer.getInputStream());
        -  out.print(in.read());
        -  out.close();
        -  in.close();
        -  peer.close();
        +  try (Socket peer = server.accept()) {
        +    PrintWriter out = new PrintWriter(peer.getOutputStream());
        +    Reader in = new InputStreamReader(peer.getInputStream());
        +    out.print(in.read());
        +    out.close();
        +    in.close();
        +  }
         }
        """);
    mends(
        """
         void hangUp(ServerSocket server) throws IOException {
        -  Socket peer = server.accept();
        -  Writer out = new OutputStreamWriter(peer.getOutputStream());
        -  InputStream in = peer.getInputStream();
        -  out.write("never sent");
        -  in.close();
        -  peer.close();
        +  try (Socket peer = server.accept()) {
        +    Writer out = new OutputStreamWriter(peer.getOutputStream());
        +    InputStream in = peer.getInputStream();
        +    out.write("never sent");
        +    in.close();
        +  }
         }
        """);
  }

  @Test
  void aFlushOverWhatAHandlerWrote() {
    doubts(
        LATE_FLUSH,
        "out",
        """
        abstract void restore(Path file);
        void save(Path file, Reader text) throws IOException {
          Writer out = Files.newBufferedWriter(file);
          try {
            out.write("title");
            out.write(text.read());
          } catch (IOException e) {
            restore(file);
            throw e;
          }
          out.close();
        }
        """);
  }

  @Test
  void aFlushOfWhatWasDroppedOnPurpose() {
    doubts(
        LATE_FLUSH,
        "out",
        """
        void append(File file, boolean commit) throws IOException {
          Writer out = new FileWriter(file, true);
          out.write("entry");
          if (commit) {
            out.flush();
          }
        }
        """);
  }

  @Test
  void aFlushOfHalfARecordOntoAnOldFile() {
    doubts(
        LATE_FLUSH,
        "out",
        """
        void append(File ledger, String amount) throws IOException {
          Writer out = new BufferedWriter(new FileWriter(ledger, true));
          out.write("pay ");
          out.write(Integer.parseInt(amount) + "\\n");
          out.close();
        }
        """);
  }

  @Test
  void aPortThatIsHeldByAMethodThatNeverReturns() {
    doubts(
        RELIED_ON,
        "port",
        """
        void serve(File file) throws IOException {
          ServerSocket port = new ServerSocket(99);
          System.out.println(port.getLocalPort());
          while (true) {
            file.createNewFile();
          }
        }
        """);
  }

  @Test
  void aCloseThatDropsALockOnTheFile() {
    doubts(
        RELIED_ON,
        "in",
        """
        FileLock claim(FileChannel channel) throws IOException {
          return channel.tryLock();
        }
        int owner(File file) throws IOException {
          InputStream in = new FileInputStream(file);
          return in.read();
        }
        """);
  }

  @Test
  void aPartThatOutlivesANewClose() {
    doubts(
        OUTLIVED,
        "zip",
        """
        ZipEntry find(File file) throws IOException {
          ZipFile zip = new ZipFile(file);
          return zip.getEntry("a");
        }
        """);
  }

  @Test
  void aPartThatOutlivedTheOldCloseToo() {
    mends(
        """
         void list(File file, List<ZipEntry> entries) throws IOException {
        -  ZipFile zip = new ZipFile(file);
        -  entries.add(zip.getEntry(file.getCanonicalPath()));
        -  zip.close();
        +  try (ZipFile zip = new ZipFile(file)) {
        +    entries.add(zip.getEntry(file.getCanonicalPath()));
        +  }
         }
        """);
  }

  @Test
  void aResourceThatLivesOnInAnotherWay() {
    leavesAlone(
        """
        InputStream kept;
        int otherBranch(File a, File b, boolean first) throws IOException {
          InputStream in = first ? new FileInputStream(a) : new FileInputStream(b);
          if (!first) {
            kept = in;
          }
          return in.read();
        }
        int handler(File file, int[] sizes) throws IOException {
          InputStream in = new FileInputStream(file);
          int size = 0;
          try {
            size = sizes[3];
          } catch (RuntimeException e) {
            kept = in;
          }
          return in.read() + size;
        }
        void nextRound(List<File> files) throws IOException {
          InputStream last = null;
          for (File file : files) {
            InputStream in = new FileInputStream(file);
            if (last != null) {
              last.read();
            }
            last = in;
          }
        }
        static final class Refused extends IOException {
          final InputStream rest;
          Refused(InputStream rest) { this.rest = rest; }
        }
        void exception(File file) throws IOException {
          InputStream in = new FileInputStream(file);
          if (in.read() == 1) {
            throw new Refused(in);
          }
          in.close();
        }
        """);
  }

  @Test
  void aReceiverThatOtherModulesCanImplement() {
    doubts(
        UNSEEN_RECEIVER,
        "in",
        """
        public interface Handler { void take(InputStream in) throws IOException; }
        static class Peeking implements Handler {
          public void take(InputStream in) throws IOException { in.read(); }
        }
        void deliver(File file, Handler handler) throws IOException {
          InputStream in = new FileInputStream(file);
          handler.take(in);
        }
        """);
  }

  @Test
  void aReceiverThatIsSealed() {
    LeakFixing.mendsAt(
        17,
        """
         public sealed interface Handler { void take(InputStream in) throws IOException; }
         static final class Peeking implements Handler {
           public void take(InputStream in) throws IOException { in.read(); }
         }
         void deliver(File file, Handler handler) throws IOException {
        -  InputStream in = new FileInputStream(file);
        -  handler.take(in);
        +  try (InputStream in = new FileInputStream(file)) {
        +    handler.take(in);
        +  }
         }
        """);
  }

  @Test
  void endsAnInflaterAsTheCodeDoes() {
    mends(
        """
         void unpack(byte[] plain) throws DataFormatException {
           Inflater inflater = new Inflater();
        -  inflater.inflate(plain);
        -  inflater.end();
        +  try {
        +    inflater.inflate(plain);
        +  } finally {
        +    inflater.end();
        +  }
         }
        """);
  }

  @Test
  void testCode() {
    doubts(
        TEST_CODE,
        "in",
        """
        @interface Test {}
        @Test
        void reads(File file) throws IOException {
          InputStream in = new FileInputStream(file);
          in.read();
        }
        """);
  }

  @Test
  void movesNoReadingOfTheClockAboveTheWork() {
    mends(
        """
         Object finish(File file) throws IOException {
        -  InputStream in = new FileInputStream(file);
        -  in.read();
        -  Date end = new Date();
        -  in.close();
        +  Date end;
        +  try (InputStream in = new FileInputStream(file)) {
        +    in.read();
        +    end = new Date();
        +  }
           file.delete();
           return end;
         }
        """);
  }

  @Test
  void nestsAtMostThreeTryBlocks() {
    StringBuilder opens = new StringBuilder();
    StringBuilder closes = new StringBuilder();
    for (int i = 0; i < 6; i++) {
      opens.append(
          "  InputStream in%d = new FileInputStream(file);\n  in%<d.read();\n".formatted(i));
      closes.insert(0, "  in%d.close();\n".formatted(i));
    }
    String source =
        Compiled.inClass("void all(File file) throws IOException {\n" + opens + closes + "}");
    for (int pass = 0; pass < 6; pass++) {
      source = Compiled.of(source, 17, List.of(ResourceLeak.class)).patched();
    }
    assertThat(source.lines().filter(line -> line.contains("try (")).count()).isEqualTo(3);
  }
}
