package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelsTest {
  private static final String HEAD =
      "package lib; import java.io.*; import java.net.*; import java.util.*;"
          + " import java.util.zip.*;\n";

  @TempDir Path folder;

  private void write(String path, String text) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  /** The lines for the members of a public class {@code lib.A}, less its name. */
  private List<String> modelsOf(String members) throws IOException {
    write("lib/A.java", HEAD + "public class A {" + members + "}");
    Run run = Run.ferror(folder, "models", "lib");
    assertThat(run.err()).matches("ferror: files read: 1; methods modelled: \\d+\\R");
    assertThat(run.out()).startsWith("ferror-models 1\n");
    return run.out().lines().filter(line -> line.contains("#")).map(l -> l.substring(6)).toList();
  }

  @Test
  void saysWhatResultsAre() throws IOException {
    assertThat(
            modelsOf(
                """
                private InputStream shared;
                private java.sql.Connection link;
                public static InputStream file(File f) throws IOException { return hidden(f); }
                static InputStream hidden(File f) throws IOException { return new FileInputStream(f); }
                public static Writer log(File f) throws IOException { return new FileWriter(f); }
                public Socket dial(String host) throws IOException { return new Socket(host, 1); }
                public InputStream shared() { return shared; }
                public InputStream empty() { return new ByteArrayInputStream(new byte[0]); }
                public InputStream either(File f) throws IOException {
                  return f == null ? shared : new FileInputStream(f);
                }
                public InputStream supplied(java.util.function.Supplier<InputStream> s) { return s.get(); }
                public Socket idle() { return new Socket(); }
                """))
        .containsExactly(
            "file(File) = opens reads-file",
            "log(File) = opens writes-file",
            "dial(String) = opens remote",
            "shared() = lends",
            "empty() = in-memory");
  }

  @Test
  void saysWhatBecomesOfArgumentsOnEveryPath() throws IOException {
    assertThat(
            modelsOf(
                """
                private static final List<Closeable> ALL = new ArrayList<>();
                public static int peek(InputStream in) throws IOException { return in.read(); }
                public static void copy(InputStream in, OutputStream out) throws IOException {
                  try (in) { in.transferTo(out); }
                }
                public static void send(Writer out) throws IOException { out.write(1); out.flush(); }
                public static void quietly(Closeable c) {
                  try { if (c != null) c.close(); } catch (IOException ignored) {}
                }
                public static void all(Closeable... all) throws IOException { for (Closeable c : all) c.close(); }
                public static void adopt(Closeable c) { ALL.add(c); }
                public static Reader text(InputStream in) { return new InputStreamReader(in); }
                public static <T extends Closeable> T same(T c) { return c; }
                public static void maybe(Closeable c, boolean close) throws IOException { if (close) c.close(); }
                public static void maybeLater(Closeable c, int n) throws IOException { maybe(c, n > 0); }
                public static void maybeKept(Closeable c, int n) { if (n > 0) ALL.add(c); }
                public static void each(java.util.stream.Stream<Closeable> all) { all.forEach(A::quietly); }
                static class Job { InputStream in; }
                public static void briefly(InputStream in) { Job job = new Job(); job.in = in; }
                public static Appendable twice(Appendable out, int n) { return n > 0 ? out : twice(out, 1); }
                public static void passed(InputStream in, java.util.function.Consumer<InputStream> to) { to.accept(in); }
                """))
        .containsExactly(
            "peek(InputStream) = borrows:0",
            "copy(InputStream,OutputStream) = closes:0 borrows:1 writes-to:1",
            "send(Writer) = borrows:0",
            "quietly(Closeable) = closes-quietly:0",
            "all(Closeable[]) = closes:0",
            "adopt(Closeable) = keeps:0",
            "text(InputStream) = wraps:0",
            "same(Closeable) = returns:0");
  }

  @Test
  void wrapperIsJudgedByItsClose() throws IOException {
    assertThat(
            modelsOf(
                """
                public static class Pump implements Closeable {
                  private final InputStream from;
                  private final OutputStream to;
                  private boolean closed;
                  public Pump(InputStream from, OutputStream to) { this.from = from; this.to = to; }
                  public void close() throws IOException { if (closed) return; closed = true; to.close(); }
                  public void stop() throws IOException { close(); }
                }
                public static class Optional implements Closeable {
                  private final InputStream in;
                  private final boolean owns;
                  public Optional(InputStream in, boolean owns) { this.in = in; this.owns = owns; }
                  public void close() throws IOException { if (owns) in.close(); }
                }
                public static Closeable optional(InputStream in, int n) { return new Optional(in, n > 0); }
                public static class Shield extends FilterInputStream {
                  public Shield(InputStream in) { super(in); }
                  public void close() {}
                }
                """))
        .containsAtLeast(
            "Pump#new(InputStream,OutputStream) = needs-open:0 wraps:1",
            "Shield#new(InputStream) = lends needs-open:0");
    assertThat(Run.ferror(folder, "models", "lib").out()).doesNotContainMatch("[oO]ptional");
  }

  @Test
  void saysWhatBuffersOnlyIfEveryFlushIsKnown() throws IOException {
    List<String> lines =
        modelsOf(
            """
            public static Writer text(OutputStream out) { return new OutputStreamWriter(out); }
            public static OutputStream packed(OutputStream out) throws IOException { return new GZIPOutputStream(out); }
            public static Writer live(OutputStream out) { return new PrintWriter(out, true); }
            public static final class Rows {
              private final Writer out;
              public Rows(OutputStream to) { out = new BufferedWriter(new OutputStreamWriter(to)); }
              public void row(String text) throws IOException { put(text); }
              public void last(String text) throws IOException { put(text); out.flush(); }
              private void put(String text) throws IOException { out.write(text); }
            }
            public static final class Batches {
              private final Writer out;
              public Batches(Writer to) { out = new BufferedWriter(to); }
              public void row(int n) throws IOException { out.write(n); if (n > 9) out.flush(); }
            }
            """);
    assertThat(lines)
        .containsExactly(
            "text(OutputStream) = buffers wraps:0",
            "packed(OutputStream) = needs-finish wraps:0",
            "live(OutputStream) = wraps:0",
            "Rows#new(OutputStream) = buffers holds:0",
            "Rows#row(String) = writes-to:this",
            "Rows#last(String) = flushes",
            "Batches#new(Writer) = holds:0");
  }

  @Test
  void everyOverrideMustAgree() throws IOException {
    assertThat(
            modelsOf(
                """
                public interface Sink { void use(InputStream in) throws IOException; void take(InputStream in) throws IOException; }
                static class One implements Sink {
                  public void use(InputStream in) throws IOException { in.read(); }
                  public void take(InputStream in) throws IOException { in.read(); }
                }
                static class Two extends One { public void take(InputStream in) throws IOException { in.close(); } }
                public interface Unimplemented { void use(InputStream in); }
                public void hook(InputStream in) {}
                public static void at(InputStream in, java.util.Date day) throws IOException { in.close(); }
                public static void at(InputStream in, java.sql.Date day) throws IOException { in.read(); }
                """))
        .containsExactly("Sink#use(InputStream) = borrows:0");
  }

  @Test
  void modelsOfASourcesJarLetACheckSeeIntoItsClasses() throws IOException {
    String library =
        HEAD
            + """
            public class Store {
              public static InputStream fetch(String name) throws IOException { return new FileInputStream(name); }
              public static InputStream openShared() { return SHARED; }
              private static final InputStream SHARED = System.in;
            }
            """;
    write("lib/Store.java", library);
    String[] javac = {"-proc:none", "-d", folder + "/classes", folder + "/lib/Store.java"};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac)).isEqualTo(0);
    try (var jar = new ZipOutputStream(Files.newOutputStream(folder.resolve("l-sources.jar")))) {
      jar.putNextEntry(new ZipEntry("lib/Store.java"));
      jar.write(library.getBytes(UTF_8));
    }
    write(
        "app/App.java",
        """
        class App {
          int leaks() throws Exception { return lib.Store.fetch("a").read(); }
          int borrows() throws Exception { return lib.Store.openShared().read(); }
        }
        """);
    write("lib.models", Run.ferror(folder, "models", "l-sources.jar").out());
    Run run =
        Run.check(folder, "-cp", "classes", "--option", "Models=" + folder + "/lib.models", "app");
    assertThat(run.places()).containsExactly("app/App.java:2");
    assertThat(run.out()).contains("high priority: it leaks a file");
    assertThat(run.err()).doesNotContain("lib.models");
  }

  @Test
  void missingDependencyProvesNothingAndIsTold() throws IOException {
    write(
        "lib/A.java",
        HEAD + "public class A { public static void a(Reader in) { gone.Parser.parse(in); } }");
    Run run = Run.ferror(folder, "models", "lib");
    assertThat(run.out()).isEqualTo("ferror-models 1\n");
    assertThat(run.err()).contains("did not resolve");
    assertThat(run.status()).isEqualTo(0);
  }

  @Test
  void badInputPrintsNoModels() throws IOException {
    write("broken/A.java", HEAD + "public class A { public void a(Reader in) { in.close( } }");
    write("notes.txt", "");
    write("cut.jar", "PK");
    try (var jar = new ZipOutputStream(Files.newOutputStream(folder.resolve("classes.jar")))) {
      jar.putNextEntry(new ZipEntry("lib/A.class"));
    }
    refuses("broken", 1, "A.java:2: error: syntax error");
    refuses("absent", 2, "absent: no such file or folder");
    refuses("notes.txt", 2, "notes.txt: not a folder");
    refuses("cut.jar", 2, "cut.jar");
    refuses("classes.jar", 2, "sources");
  }

  private void refuses(String path, int status, String words) {
    Run run = Run.ferror(folder, "models", path);
    assertThat(run.err()).contains(words);
    assertThat(run.err()).doesNotContain("Exception");
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out()).isEmpty();
  }
}
