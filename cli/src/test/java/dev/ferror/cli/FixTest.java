package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Run.ferror;
import static dev.ferror.cli.Samples.faulty;
import static dev.ferror.cli.Samples.fixed;
import static dev.ferror.cli.Samples.type;
import static dev.ferror.cli.Samples.write;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false, LF",
    "UTF-8, true, CRLF",
    "UTF-8, false, CR",
    "UTF-16LE, true, CRLF",
    "UTF-16BE, true, LF",
    "UTF-16LE, false, LF",
    "UTF-32LE, true, LF",
    "windows-1252, false, CRLF"
  })
  void keepsEncodingAndLineEnds(Charset charset, boolean mark, String ends) throws IOException {
    UnaryOperator<String> saved =
        text ->
            ((mark ? "\uFEFF" : "") + "/* café € */ " + text)
                .replace("\n", ends.replace("CR", "\r").replace("LF", "\n"));
    Path file = write(folder, "p/A.java", saved.apply(faulty("A")).getBytes(charset));
    assertThat(ferror(folder, "check", ".").places()).containsExactly("p/A.java:8");

    Run run = ferror(folder, "check", "--fix", "--werror", ".");

    assertThat(Files.readAllBytes(file)).isEqualTo(saved.apply(fixed("A")).getBytes(charset));
    assertThat(run.status()).isEqualTo(0);
    assertThat(ferror(folder, "check", "--fix", ".").err()).contains("Fixed 0 files");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacesTheFileWholeAndKeepsPermissionsAndLinks() throws IOException {
    Path file = write(folder, "real/A.java", faulty("A"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-----"));
    Path link = Files.createSymbolicLink(folder.resolve("A.java"), file);

    try (InputStream openedBefore = Files.newInputStream(file)) {
      ferror(folder, "check", "--fix", "A.java");
      assertThat(new String(openedBefore.readAllBytes(), UTF_8)).isEqualTo(faulty("A"));
    }

    assertThat(Files.readString(file)).isEqualTo(fixed("A"));
    assertThat(Files.isSymbolicLink(link)).isTrue();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rwxr-----");
    try (Stream<Path> files = Files.list(file.getParent())) {
      assertThat(files).containsExactly(file);
    }
  }

  @Test
  void collidingFixesWaitAndImportsAreAddedOnce() throws IOException {
    String body = "in.skip(1); in.skip(2); { in.skip(nested); in.skip(nested); in.skip(nested); }";
    Path file = write(folder, "p/A.java", type("A", body));

    Run run = ferror(folder, "check", "--fix", ".");

    assertThat(run.err()).isEqualTo("Checked 1 file: no findings.\nFixed 1 file.\n");
    assertThat(Files.readString(file).lines().filter(l -> l.contains("java.io.EOF"))).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "'package p; // here||', 'package p; // here||import java.io.EOFException;||'",
    "'', 'import java.io.EOFException;||'",
    "'import java.io.*;|', 'import java.io.*;|'",
    "'import javax.net.*;|', 'import java.io.EOFException;||import javax.net.*;|'",
    "'package p;||import javax.net.*;|', 'package p;||import java.io.EOFException;||import javax.net.*;|'",
    "'import com.sun.source.tree.*;|', 'import com.sun.source.tree.*;||import java.io.EOFException;|'",
    "'import javax.net.*;|import org.w3c.dom.*;|', 'import java.io.EOFException;|import javax.net.*;|import org.w3c.dom.*;|'",
    "'import java.util.Map;|import java.io.Bits;|', 'import java.util.Map;|import java.io.Bits;|import java.io.EOFException;|'"
  })
  void placesImportsAndMovesNone(String before, String after) throws IOException {
    String body = "class A { void m(java.io.InputStream in) throws Exception { in.skip(1); } }";
    Path file = write(folder, "A.java", before.replace('|', '\n') + body);

    ferror(folder, "check", "--fix", ".");

    assertThat(Files.readString(file)).startsWith(after.replace('|', '\n') + "class A");
  }

  @Test
  void leavesOutOnlyTheFixThatWouldNotCompile() throws IOException {
    Path file = write(folder, "p/A.java", type("A", "in.skip(broken);\nin.skip(1);\nin.skip(2);"));

    Run run = ferror(folder, "check", "--fix", ".");

    assertThat(run.places()).containsExactly("p/A.java:9");
    assertThat(run.err()).contains("would not compile");
    assertThat(Files.readString(file)).doesNotContain("missing()");
  }

  @Test
  void leavesAloneWhatItCannotFixSafely() throws IOException {
    String endless = type("A", "in.skip(endless);");
    String unparsed = type("B", "in.skip(1); int x = ;");
    Path a = write(folder, "p/A.java", endless);
    Path b = write(folder, "p/B.java", unparsed);
    Samples.jar(folder.resolve("c.jar"), Map.of("p/C.java", faulty("C").getBytes(UTF_8)));

    Run run = ferror(folder, "check", "--fix", "p", "c.jar");

    assertThat(Files.readString(a)).isEqualTo(endless);
    assertThat(Files.readString(b)).isEqualTo(unparsed);
    assertThat(run.err()).contains("p/A.java: warning: not fixed: its fixes never come to an end");
    assertThat(run.err()).contains("c.jar!/p/C.java: error: not fixed: it is inside a jar");
    assertThat(run.places()).hasSize(3);
  }

  @Test
  void appliesAnUnsafeFixOnlyOnRequest() throws IOException {
    Path file = write(folder, "p/A.java", type("A", "in.skip(1);\nin.skip(13);"));

    Run plain = ferror(folder, "check", ".");
    assertThat(plain.err()).contains("Fixes: 1 safe (--fix), 1 unsafe (--fix --unsafe-fixes).");
    assertThat(plain.out())
        .contains("fix: Test the count (unsafe: It throws at the end of input.)");
    assertThat(ferror(folder, "check", "--format=sarif", ".").out())
        .contains("Test the count (unsafe: It throws at the end of input.)");
    assertThat(ferror(folder, "check", "--diff", ".").out()).doesNotContain("skip(13) == 0");
    assertThat(ferror(folder, "check", "--diff", "--option=UnsafeFixes=true", ".").out())
        .contains("skip(13) == 0");

    assertThat(ferror(folder, "check", "--fix", ".").err()).contains("Fixes: 1 unsafe");
    assertThat(Files.readString(file)).contains("skip(1) == 0");
    assertThat(Files.readString(file)).contains("in.skip(13);");

    assertThat(ferror(folder, "check", "--fix", "--unsafe-fixes", ".").places()).isEmpty();
    assertThat(Files.readString(file)).contains("skip(13) == 0");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPatchNamesRealFilesBelowOneFolder() throws IOException {
    Path here = folder.resolve("here");
    write(here, "real/A.java", faulty("A"));
    write(folder, "shared/B.java", faulty("B"));
    Files.createSymbolicLink(here.resolve("A.java"), Path.of("real/A.java"));

    Run linked = ferror(here, "check", "--diff", "A.java");
    Run both = ferror(here, "check", "--diff", ".", "../shared");

    assertThat(linked.out()).startsWith("--- a/real/A.java\n");
    assertThat(linked.err()).doesNotContain("Apply it in");
    assertThat(both.out().lines().filter(line -> line.startsWith("--- ")))
        .containsExactly("--- a/here/real/A.java", "--- a/shared/B.java");
    assertThat(both.err()).contains("Apply it in " + folder.toRealPath() + "\n");
    assertThat(ferror(here, "check", "--diff", "../shared").out()).startsWith("--- a/B.java\n");
  }

  @Test
  void diffPrintsAPatchAndWritesNothing() throws IOException {
    String text = faulty("A").strip();
    Path file = write(folder, "my src/A.java", text);

    Run run = ferror(folder, "check", "--diff", ".");

    assertThat(run.out())
        .startsWith("--- a/my src/A.java\t\n+++ b/my src/A.java\t\n@@ -1,10 +1,13");
    assertThat(run.out()).contains("\n-    in.skip(4);\n+    if (in.skip(4) == 0) {\n");
    assertThat(run.out()).endsWith("\n }\n\\ No newline at end of file\n");
    assertThat(Files.readString(file)).isEqualTo(text);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPatchQuotesOddPathsAsGitDoes() throws IOException {
    write(folder, "a\"b\\c\td\ne/p/A.java", faulty("A"));

    assertThat(ferror(folder, "check", "--diff", ".").out())
        .startsWith("--- \"a/a\\\"b\\\\c\\td\\ne/p/A.java\"\n");
  }
}
