package dev.ferror.checks;

import com.google.errorprone.bugpatterns.BugChecker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The effects that libraries need and the JDK does not, on stand-ins with models of their own. */
class ModelEffectsTest {
  @TempDir Path folder;

  private Checks modelled(Class<? extends BugChecker> check, String lines) throws IOException {
    Path file = Files.writeString(folder.resolve("m.models"), "ferror-models 1\n" + lines);
    return Checks.of(check).with("-XepOpt:Ferror:Models=" + file);
  }

  @Test
  void flagDecidesWhetherACalleeCloses() throws IOException {
    modelled(ResourceLeak.class, "Subject#copy = closes-if-true:0")
        .expect(
            """
            abstract void copy(InputStream in, int size, boolean close);
            void a(File f) throws IOException { copy(new FileInputStream(f), 0, true); }
            void b(File f) throws IOException { copy(new FileInputStream(f), 1, false); } // BUG
            void c(File f, boolean close) throws IOException { copy(new FileInputStream(f), 0, close); }
            """);
  }

  @Test
  void cursorThatIsReadToItsEndClosesItself() throws IOException {
    modelled(ResourceLeak.class, "Subject#rows = opens\nSubject.Rows#hasNext = closes-at-end")
        .expect(
            """
            interface Rows extends Iterator<String>, Closeable {}
            abstract Rows rows();
            void all() { Rows r = rows(); while (r.hasNext()) r.next(); }
            String first() { Rows r = rows(); return r.hasNext() ? r.next() : null; } // BUG
            """);
  }

  @Test
  void sessionThatFailsToConnectHoldsNothing() throws IOException {
    modelled(
            ResourceLeak.class,
            """
            Subject#session = opens opens-later
            Subject.Session#connect = connects fails-clean
            Subject.Session#channel = opens-child needs-open:this
            """)
        .expect(
            """
            interface Session extends Closeable { void connect() throws IOException; Reader channel(); }
            abstract Session session();
            void a() throws IOException { Session s = session(); s.connect(); s.close(); }
            void b() throws IOException {
              Session s = session(); // BUG: never closed
              s.connect();
              s.channel().read();
            }
            """);
  }

  @Test
  void clientWithNoCheckedExceptionsFailsUnchecked() throws IOException {
    modelled(
            ResourceLeak.class,
            """
            Subject#cache shell = opens
            Subject.Cache = remote
            Subject.Shell = remote
            """)
        .expect(
            """
            interface Cache extends AutoCloseable { long size(); String getName(); void close(); }
            interface Shell extends AutoCloseable { void command(String c); void run() throws IOException; void close(); }
            abstract Cache cache();
            abstract Shell shell();
            void a() { Cache c = cache(); c.size(); c.close(); } // BUG
            void b() { Cache c = cache(); c.getName(); c.close(); }
            void c() { Shell s = shell(); s.command("ls"); s.close(); }
            """);
  }

  @Test
  void poolIsFollowedAsADataSource() throws IOException {
    modelled(ResourceLeak.class, "Subject#pool = opens opens-later")
        .expect(
            """
            interface Pool extends javax.sql.DataSource, AutoCloseable {}
            abstract Pool pool();
            private javax.sql.DataSource source() { return pool(); }
            void used() throws SQLException { source().getConnection().close(); } // BUG
            void unused() { source().hashCode(); }
            Object kept() throws SQLException { return source(); }
            """);
  }

  @Test
  void resourceVariableIsClosedByAModelledCallee() throws IOException {
    modelled(UseAfterClose.class, "Subject#send = closes:0")
        .expect(
            """
            abstract void send(Writer out);
            void a(File f) throws IOException {
              try (Writer out = new FileWriter(f)) {
                send(out);
                out.write(1); // BUG
              }
            }
            """);
  }

  @Test
  void onlyStreamsOfARepositoryAreOpened() throws IOException {
    modelled(ResourceLeak.class, "Subject.Repository#* = opens-stream")
        .expect(
            """
            interface Repository {}
            interface Ticket { void close(); }
            interface Tickets extends Repository { Stream<Ticket> all(); Ticket first(); }
            long a(Tickets t) { return t.all().count(); } // BUG
            int b(Tickets t) { return t.first().hashCode(); }
            """);
  }

  @Test
  void clientOnASharedPoolAndAnswerWithNoBodyNeedNoClose() throws IOException {
    modelled(
            ResourceLeak.class,
            """
            Subject.Builder#build = opens
            Subject.Builder#pool = shares
            Subject.Client#send = opens
            Subject.Head = gets-no-body
            """)
        .expect(
            """
            interface Builder { Builder pool(Object pool); Client build(); }
            interface Client extends Closeable { InputStream send(Object request); }
            static class Head {}
            void own(Builder b) { b.build().hashCode(); } // BUG
            void shared(Builder b, Object pool) { b.pool(pool); b.build().hashCode(); }
            void get(Client c) { c.send("a").hashCode(); } // BUG
            void head(Client c) { c.send(new Head()).hashCode(); }
            """);
  }

  @Test
  void callbackMustCloseWhatItsModelSays() throws IOException {
    modelled(ResourceLeak.class, "Subject.Callback#done = must-close:0")
        .expect(
            """
            interface Callback { void done(Reader reply) throws IOException; }
            class Leaks implements Callback {
              public void done(Reader reply) throws IOException { reply.read(); } // BUG
            }
            class Closes implements Callback {
              public void done(Reader reply) throws IOException { try (reply) { reply.read(); } }
            }
            """);
  }

  @Test
  void generatedMessagesShareTheModelOfTheirStaticMethods() {
    Checks.of(ResourceLeak.class)
        .expect(
            """
            Object a(File f) throws IOException {
              return com.google.protobuf.Any.parseFrom(new FileInputStream(f)); // BUG: never closed
            }
            """);
  }

  @Test
  void libraryWritersHoldOutput() throws IOException {
    modelled(
            UnflushedOutput.class,
            """
            Subject#printer = passes-through
            Subject#encoder = buffers
            Subject#document = needs-finish
            Subject.Out#put = writes-to:this
            Subject.Out#isOpen = is-open
            """)
        .expect(
            """
            interface Out extends Flushable, Closeable { void put(); boolean isOpen(); }
            abstract Out printer(Writer to);
            abstract Out encoder(String schema, OutputStream to);
            abstract Out document();
            abstract Out document(OutputStream to, boolean packed);
            void a(OutputStream o) { printer(new OutputStreamWriter(o)).put(); } // BUG
            void b(StringWriter w) { printer(w).put(); }
            void c(OutputStream o) { encoder("s", o).put(); } // BUG
            void d(OutputStream o) throws IOException {
              OutputStream under = new BufferedOutputStream(o);
              under.write(1);
              Out e = encoder("s", under);
              e.put();
              e.flush();
            }
            void e() { document().put(); } // BUG: finish or close
            void f() throws IOException { Out d = document(); d.put(); if (d.isOpen()) d.close(); }
            void g(OutputStream o) { document(o, true).put(); } // BUG
            """);
  }

  @Test
  void protobufAndStaxWritersNeedAFlush() {
    Checks.of(UnflushedOutput.class)
        .expect(
            """
            void a(OutputStream o) throws IOException {
              com.google.protobuf.CodedOutputStream.newInstance(o).writeBoolNoTag(true); // BUG
            }
            void b(javax.xml.stream.XMLOutputFactory f, OutputStream o) throws Exception {
              f.createXMLStreamWriter(o).writeEmptyElement("a"); // BUG
            }
            void c(javax.xml.stream.XMLOutputFactory f, OutputStream o) throws Exception {
              var xml = f.createXMLStreamWriter(o);
              xml.writeEmptyElement("a");
              xml.flush();
            }
            """);
  }
}
