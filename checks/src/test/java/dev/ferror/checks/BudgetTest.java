package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;

import dev.ferror.checks.host.SkippedMethod;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Large methods are either analysed in full or counted as skipped. Speed is for the benchmarks. */
class BudgetTest {
  private static final String LEAK = "new FileReader(f); // BUG\n";

  private static String repeat(int times, String format) {
    return IntStream.range(0, times)
        .mapToObj(i -> format.replace("#", "" + i))
        .collect(Collectors.joining());
  }

  private static void expectOneLeak(String statements) {
    Checks.of(ResourceLeak.class)
        .expect(
            "abstract boolean coin(); void a(File f) throws IOException {\n"
                + statements
                + LEAK
                + "}");
  }

  @Test
  void thousandsOfStatements() {
    expectOneLeak(
        "try (Reader in = new BufferedReader(new FileReader(f))) {"
            + repeat(5000, "in.read();")
            + "}");
  }

  @Test
  void fiftyOptionalResources() {
    expectOneLeak(
        repeat(50, "Scanner s# = null;")
            + "try {"
            + repeat(50, "if (coin()) s# = new Scanner(f);")
            + "} finally {"
            + repeat(50, "if (s# != null) s#.close();")
            + "}");
  }

  @Test
  void finallyBlocksInsideFinallyBlocks() {
    expectOneLeak(
        "Reader in = new FileReader(f);"
            + repeat(20, "try { in.read(); } finally {")
            + "in.close();"
            + "}".repeat(20));
  }

  @Test
  void fortyFlagsKeepTheOneThatMatters() {
    expectOneLeak(
        repeat(40, "boolean f# = coin();")
            + "Reader in = f7 ? new FileReader(f) : null;"
            + repeat(40, "if (f#) coin();")
            + "if (f7) in.close();"
            + repeat(40, "if (f#) coin();"));
  }

  @Test
  void chainsOfHelpersAreFollowedOrCounted() {
    IntFunction<String> chain =
        depth ->
            IntStream.range(0, depth)
                    .mapToObj(
                        i ->
                            "Reader h%d() throws IOException { return h%d(); }".formatted(i, i + 1))
                    .collect(Collectors.joining())
                + "Reader h%d() throws IOException { return new FileReader(\"a\"); }\n"
                    .formatted(depth)
                + "void a() throws IOException { h0(); } // BUG\n";
    Checks.of(ResourceLeak.class).expect(chain.apply(50));
    Checks check = Checks.of(ResourceLeak.class);
    assertThat(check.run(chain.apply(2000))).isEmpty();
    assertThat(check.skipped().get(0).reason()).isEqualTo("more than 100 helpers deep");
  }

  @Test
  void manyReadsFromManyStreams() {
    Checks.of(EofNarrowing.class)
        .expect(
            "int a(InputStream[] all) throws IOException { int sum = 0;"
                + repeat(30, "InputStream s# = all[#]; int c# = s#.read();")
                + repeat(30, "if (c# < 0) throw new EOFException(); sum += (byte) c#;")
                + repeat(
                    600,
                    "int d# = s0.read(); if (d# < 0) throw new EOFException(); sum += (byte) d#;")
                + "return (byte) s0.read(); } // BUG\n");
  }

  @Test
  void methodPastTheBudgetIsCountedAndHasNoFindings() {
    Checks check = Checks.of(EofNarrowing.class);
    String method =
        "int a(InputStream in) throws IOException {"
            + repeat(300, "int c# = in.read();")
            + "return 0"
            + repeat(300, " + (byte) c#")
            + "; }";
    assertThat(check.run(method)).isEmpty();
    assertThat(check.skipped().stream().map(SkippedMethod::name))
        .containsExactly("a(java.io.InputStream)");
  }

  @Test
  void streamsThatLeadBackToTheirOwnFamily() {
    Checks.of(IgnoredReadResult.class)
        .expect(
            """
            abstract static class Spool extends InputStream {}
            static final class Blank extends Spool { public int read() { return -1; } }
            static final class Relay extends Spool {
              Spool inner;
              public int read() throws IOException { return inner.read(); }
              public int read(byte[] b, int at, int n) throws IOException { return inner.read(b, at, n); }
            }
            void a(Spool spool, byte[] b) throws IOException { spool.read(b, 0, 8); } // BUG
            """);
  }

  @Test
  void aTypeArgumentThatIsOffTheClassPath(@TempDir Path library) throws IOException {
    Path source =
        Files.writeString(
            library.resolve("Api.java"),
            """
            class Absent {}
            class Box<T> implements AutoCloseable { public void close() {} }
            class Api { static Box<Absent> box() { return new Box<>(); } }
            """);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isEqualTo(0);
    Files.delete(source);
    Files.delete(library.resolve("Absent.class"));
    Checks.of(ResourceLeak.class)
        .with("-cp", library + File.pathSeparator + System.getProperty("java.class.path"))
        .expect(
            """
            int a(File f) throws IOException { return new FileInputStream(f).read(); } // BUG
            void b() { try (Box<?> box = Api.box()) {} }
            """);
  }
}
