package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;

import dev.ferror.checks.host.SkippedMethod;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
  void chainOfHelpersTooDeepToFollowStaysSilent() {
    String helpers =
        IntStream.range(0, 2000)
            .mapToObj(
                i -> "void h%d(Reader in) throws IOException { h%d(in); }".formatted(i, i + 1))
            .collect(Collectors.joining());
    Checks.of(ResourceLeak.class)
        .expect(
            helpers
                + "void h2000(Reader in) throws IOException { in.close(); } void a(File f) throws IOException { h0(new FileReader(f)); }");
  }

  @Test
  void methodPastTheBudgetIsCountedAndHasNoFindings() {
    Checks check = Checks.of(EofNarrowing.class);
    String method =
        "int a(InputStream[] all) throws IOException {"
            + repeat(30, "InputStream s# = all[#]; int c# = s#.read();")
            + "return 0"
            + repeat(30, " + (byte) c#")
            + "; }";
    assertThat(check.run(method)).isEmpty();
    assertThat(check.skipped().stream().map(SkippedMethod::name))
        .containsExactly("a(java.io.InputStream[])");
  }
}
