package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Run.ferror;
import static dev.ferror.cli.Samples.faulty;
import static dev.ferror.cli.Samples.type;
import static dev.ferror.cli.Samples.write;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaselineTest {
  @TempDir Path folder;

  @BeforeEach
  void acceptOneFinding() throws IOException {
    write(folder, "src/p/A.java", faulty("A"));
    Run run = ferror(folder, "check", "--werror", "--write-baseline", "base", "src");
    assertThat(run.status()).isEqualTo(0);
  }

  private Run check() {
    return ferror(folder, "check", "--werror", "--baseline", "base", "src");
  }

  @Test
  void hasTheDocumentedFormat() throws IOException {
    assertThat(Files.readString(folder.resolve("base")))
        .isEqualTo(
            """
            ferror-baseline 1
            src/p/A.java DroppedSkip p.A.m(InputStream,int,int,int,int,int) in.skip(4)
            """);
  }

  @Test
  void staysSilentWhenLinesAndFilesMove() throws IOException {
    Files.delete(folder.resolve("src/p/A.java"));
    write(folder, "src/main/p/A.java", "// new\n" + type("A", "int x;\n\tin\n.skip( 4 );"));

    assertThat(check().err()).isEqualTo("Checked 1 file: no new findings, 1 in the baseline.\n");
    assertThat(check().status()).isEqualTo(0);
  }

  @Test
  void reportsANewFindingEvenIfItLooksTheSame() throws IOException {
    write(folder, "src/p/A.java", type("A", "in.skip(5);\nin.skip(4);\nin.skip(4);"));
    write(folder, "src/another/p/A.java", faulty("A"));

    assertThat(check().places())
        .containsExactly("src/p/A.java:8", "src/p/A.java:10", "src/another/p/A.java:8");
    assertThat(check().status()).isEqualTo(1);
  }

  @Test
  void acceptedFindingsAreNotFixed() throws IOException {
    assertThat(ferror(folder, "check", "--diff", "--baseline", "base", "src").out()).isEmpty();
  }

  @Test
  void survivesBeingSavedByAnEditor() throws IOException {
    String text = "# ours\n" + Files.readString(folder.resolve("base"));
    write(folder, "base", text.replace(" ", "\t").replace("\n", " \r\n\r\n").getBytes(UTF_16));

    assertThat(check().status()).isEqualTo(0);
  }

  @Test
  void namesABadLineOrVersion() throws IOException {
    write(folder, "base", "ferror-baseline 1\ntwo fields\n");
    assertThat(check().err()).startsWith("ferror: base:2: a baseline entry has four fields");
    write(folder, "base", "ferror-baseline 2\n");
    assertThat(check().err()).contains("base:1: the baseline has version 2");
    assertThat(check().status()).isEqualTo(2);
  }
}
