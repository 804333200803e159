package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Samples.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command with Ferror's own checks. */
class RealChecksTest {
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\S");
  private static final int MUTANTS_PER_SAMPLE = 20;

  @TempDir Path folder;

  private Run check(String... arguments) {
    return Run.check(folder, arguments);
  }

  @Test
  void runsNoneOfErrorPronesOwnChecks() throws IOException {
    write(folder, "A.java", "class A { void m(String s) { s.trim(); new Exception(); } }");

    assertThat(check(".").err()).isEqualTo("Checked 1 file: no findings.\n");
  }

  @Test
  void aCheckThatIsOffCanBeTurnedOnBothWays() throws IOException {
    write(
        folder,
        "A.java",
        "class A { Object m() throws Exception { return System.in.readAllBytes(); } }");

    assertThat(check(".").out()).isEmpty();
    assertThat(check(".", "--enable", "UnboundedRead").out()).contains("[UnboundedRead]");
    assertThat(check(".", "--option", "UnboundedRead=true").out()).contains("[UnboundedRead]");
  }

  @Test
  void aBadModelFileEndsTheRun() throws IOException {
    write(folder, "A.java", Samples.faulty("A"));
    Path models = write(folder, "my.models", "this is no model\n");

    Run run = check(".", "--option", "Models=" + models);

    assertThat(run.err()).startsWith("ferror: " + models + ":1: ");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aFileCheckedAloneStillSeesItsHelpersBodies() throws IOException {
    write(
        folder,
        "Bytes.java",
        "class Bytes { static int next(java.io.InputStream in) throws Exception { return in.read(); } }");
    write(
        folder,
        "A.java",
        "class A { byte m(java.io.InputStream in) throws Exception { return (byte) Bytes.next(in); } }");

    assertThat(check("A.java").out()).startsWith("A.java:1: warning: [EofNarrowing]");
  }

  @Test
  void damagedSourcesCrashNothing() throws IOException {
    Random random = new Random(1);
    int count = 0;
    try (Stream<Path> samples = Files.list(Path.of("../samples/mistakes"))) {
      for (Path sample : samples.filter(p -> p.toString().endsWith(".java")).sorted().toList()) {
        String text = Files.readString(sample);
        for (int i = 0; i < MUTANTS_PER_SAMPLE; i++) {
          String name = "m" + count++;
          write(folder, name + "/M.java", "package " + name + ";\n" + damage(text, random));
        }
      }
    }

    Run run = check(".", "--list-skipped", "--format", "sarif");

    assertThat(run.err()).contains("Checked " + count + " files");
    assertThat(run.err().lines().filter(line -> line.contains("failed:"))).isEmpty();
    assertThat(run.sarifRun().getAsJsonArray("results").size()).isGreaterThan(count / 4);
  }

  private static String damage(String text, Random random) {
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    MatchResult token = tokens.get(random.nextInt(tokens.size()));
    String other = tokens.get(random.nextInt(tokens.size())).group();
    String before = text.substring(0, token.start());
    return switch (random.nextInt(4)) {
      case 0 -> before;
      case 1 -> before + text.substring(token.end());
      case 2 -> before + other + text.substring(token.end());
      default -> before + other + " " + text.substring(token.start());
    };
  }

  @Test
  void anAcceptedPlaceHidesNoRepeatOfItsMistake() throws IOException {
    String code =
        "class A {\n void m(java.io.InputStream in, byte[] a, byte[] b, byte[] c) throws Exception {\n in.read(a);\n%s}}";
    write(folder, "A.java", code.formatted(""));
    check(".", "--write-baseline", "accepted");
    write(folder, "A.java", code.formatted("in.read(b);\n in.read(c);\n"));

    assertThat(check(".").out()).containsMatch("A.java:3: warning: .* \\(also on lines 4, 5\\)");
    assertThat(check(".", "--baseline", "accepted").out())
        .containsMatch("A.java:4: warning: .* \\(also on line 5\\)");
    assertThat(check(".").err()).contains("1 warning");
  }
}
