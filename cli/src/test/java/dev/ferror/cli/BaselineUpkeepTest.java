package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Run.check;
import static dev.ferror.cli.Samples.leaky;
import static dev.ferror.cli.Samples.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A baseline over the life of a project, with the real checks. */
class BaselineUpkeepTest {
  private static final String MENDED = "package p; class A {}";

  @TempDir Path folder;

  @BeforeEach
  void acceptTwoLeaks() throws IOException {
    write(folder, "core/src/p/A.java", leaky("A"));
    write(folder, "web/src/p/B.java", leaky("B"));
    check(folder, "--write-baseline", "ferror.baseline");
  }

  private String baseline() throws IOException {
    return Files.readString(folder.resolve("ferror.baseline"));
  }

  @Test
  void isUsedUnaskedFromAnyFolder() throws IOException {
    assertThat(check(folder).err()).contains("no new findings, 2 in the baseline");
    assertThat(check(folder.resolve("web/src")).err()).contains("1 in the baseline");
    assertThat(check(folder, "--ignore-baseline").places()).hasSize(2);

    write(folder, "settings.gradle", "");
    assertThat(check(folder.resolve("web"), "src").err()).contains("1 in the baseline");
  }

  @Test
  void countsAnEntryWhoseMistakeIsGoneAndFailsIfAsked() throws IOException {
    write(folder, "core/src/p/A.java", MENDED);

    Run run = check(folder, "--werror");
    assertThat(run.err()).containsMatch("Baseline: 1 stale entry .*--prune-baseline");
    assertThat(run.status()).isEqualTo(0);
    Run strict = check(folder, "--fail-on-stale");
    assertThat(strict.err()).contains("ferror.baseline:2: error: stale entry: core/src/p/A.java");
    assertThat(strict.status()).isEqualTo(1);
  }

  @Test
  void whatWasNotCheckedIsNotStale() throws IOException {
    String before = baseline();

    check(folder, "--prune-baseline", "web");
    check(folder, "--prune-baseline", "--disable", "ResourceLeak");
    write(folder, "core/src/p/A.java", leaky("A").replace("java.io.FileInputStream", "lib.Gone"));
    check(folder, "--prune-baseline");
    Files.move(folder.resolve("web/src/p/B.java"), folder.resolve("core/src/p/B.java"));
    write(folder, "web/src/p/C.java", "package p; class C {}");
    check(folder, "--prune-baseline", "web");

    assertThat(baseline()).isEqualTo(before);
  }

  @Test
  void pruningKeepsCommentsAndAcceptsNothingNew() throws IOException {
    String commented = baseline().replace("web/", "\n# Ticket 12\nweb/") + "# the end\n";
    write(folder, "ferror.baseline", commented);
    Files.delete(folder.resolve("core/src/p/A.java"));
    write(folder, "web/src/p/C.java", leaky("C"));

    Run run = check(folder, "--prune-baseline", "--fail-on-stale");

    assertThat(baseline()).isEqualTo(commented.replaceFirst("core/.*\n", ""));
    assertThat(run.err()).endsWith("Removed 1 stale entry from ferror.baseline.\n");
    assertThat(run.places()).containsExactly("web/src/p/C.java:3");
    assertThat(run.status()).isEqualTo(0);
    write(folder, "core/src/p/A.java", leaky("A"));
    assertThat(check(folder).places()).contains("core/src/p/A.java:3");
  }

  @Test
  void anEntryDoesNotAcceptItsTwinInAnotherModule() throws IOException {
    write(folder, "web/src/p/A.java", leaky("A"));

    assertThat(check(folder, "web").places()).containsExactly("web/src/p/A.java:3");
  }

  @Test
  void writingItForOneFolderKeepsTheOthersAndTheComments() throws IOException {
    write(folder, "ferror.baseline", "# ours\n" + baseline().replace("web/", "# Ticket 12\nweb/"));
    write(folder, "core/src/p/A.java", MENDED);
    write(folder, "core/src/p/C.java", leaky("C"));

    check(folder, "--write-baseline", "ferror.baseline", "core");

    assertThat(baseline().lines().map(line -> line.replaceFirst(" ResourceLeak.*", "")))
        .containsExactly(
            "# ours", "ferror-baseline 1", "core/src/p/C.java", "# Ticket 12", "web/src/p/B.java")
        .inOrder();
  }

  @Test
  void writingItWhileNamesDoNotResolveEndsWithAWarning() throws IOException {
    write(folder, "web/src/p/C.java", "package p; class C { generated.Note note; }");

    assertThat(check(folder, "--write-baseline", "ferror.baseline").err())
        .containsMatch("ferror.baseline: warning: this baseline is INCOMPLETE: 1 reference.*\n$");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<project/>\n", "version = 1\n", "ferror-baseline 2\n"})
  void isNeverWrittenOverAnotherKindOfFile(String text) throws IOException {
    write(folder, "other", text);

    Run run = check(folder, "--write-baseline", "other");

    assertThat(run.err()).containsMatch("^ferror: other: .*left as it is");
    assertThat(run.status()).isEqualTo(2);
    assertThat(Files.readString(folder.resolve("other"))).isEqualTo(text);
  }

  @Test
  void aConflictIsNamedStopsFixesAndIsMendedByWritingAgain() throws IOException {
    String clean = baseline();
    write(
        folder,
        "ferror.baseline",
        clean.replace("core/", "<<<<<<< HEAD\ncore/").replace("web/", "=======\nweb/")
            + ">>>>>>> topic\n");

    assertThat(check(folder).err())
        .contains("ferror.baseline:2: warning: this line is a merge conflict marker");
    assertThat(check(folder, "--fix", "--unsafe-fixes").status()).isEqualTo(2);
    assertThat(Files.readString(folder.resolve("web/src/p/B.java"))).isEqualTo(leaky("B"));
    check(folder, "--write-baseline", "ferror.baseline", "core");
    assertThat(baseline()).isEqualTo(clean);
  }

  @Test
  void anEntrySurvivesBracesCommentsAndModifiers() throws IOException {
    String text =
        """
        import java.io.*;
        class C implements Closeable {
          InputStream kept;
          C(File f) throws IOException { kept = new FileInputStream(f); }
          public void close() {}
          void skipLine(InputStream in) throws IOException { while (in.read() != 10) System.out.println(); }
          void fill(InputStream in, byte[] b) throws IOException { in.read(b); }
        }
        """;
    write(folder, "old/C.java", text);
    assertThat(check(folder, "old").places()).hasSize(3);
    check(folder, "--write-baseline", "ferror.baseline", "old");
    write(
        folder,
        "released",
        """
        ferror-baseline 1
        old/C.java UnclosedField C.kept InputStreamkept;
        old/C.java EndlessReadLoop C.skipLine(InputStream) while(in.read()!=10)System.out.println();
        old/C.java IgnoredReadResult C.fill(InputStream,byte[]) in.read(b)
        """);
    assertThat(check(folder, "--baseline", "released", "old").places()).isEmpty();

    write(
        folder,
        "old/C.java",
        text.replace("InputStream kept", "@Deprecated private final InputStream kept")
            .replace("System.out.println();", "{ System.out.println(); }")
            .replace("read(b)", "read(/* all */ b)"));

    assertThat(check(folder, "old").err())
        .isEqualTo("Checked 1 file: no new findings, 3 in the baseline.\n");
    assertThat(check(folder, "--baseline", "released", "old").places()).isEmpty();
  }
}
