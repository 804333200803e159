package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Run.check;
import static dev.ferror.cli.Samples.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuppressionTest {
  private static final Path SAMPLES = Path.of("src/test/resources/suppress").toAbsolutePath();

  @TempDir Path folder;

  private Run checkMembers(String members, String... flags) throws IOException {
    write(folder, "A.java", "import java.io.*; class A {\n" + members + "\n}");
    return check(folder, flags);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Annotated.java", "EarlierNames.java"})
  void annotationsWorkWhereAUserPutsThem(String name) throws IOException {
    String text = Files.readString(SAMPLES.resolve(name));
    write(folder, name, text);
    assertThat(check(folder, "--min-priority", "low").err())
        .isEqualTo("Checked 1 file: no findings.\n");

    write(folder, name, text.replaceAll("@(java.lang.)?SuppressWarnings\\([^)]*\\)", ""));
    assertThat(check(folder, "--min-priority", "low").places().size())
        .isAtLeast(name.equals("Annotated.java") ? 25 : 4);
  }

  @Test
  void sonarsNamesSilenceTheSameMistakesAndNoOthers() throws IOException {
    Run run =
        checkMembers(
            """
        @SuppressWarnings("java:S2095") int a(File f) throws IOException { return new FileInputStream(f).read(); }
        @SuppressWarnings("java:S2674") void b(InputStream in, byte[] b) throws IOException { in.read(b); }
        @SuppressWarnings("java:S2095") void c(InputStream in, byte[] b) throws IOException { in.read(b); }
        """);

    assertThat(run.places()).containsExactly("A.java:4");
  }

  @Test
  void aCommentSilencesItsOwnLineOrTheNext() throws IOException {
    Run run =
        checkMembers(
            """
        void a(InputStream in, byte[] b) throws IOException {
          in.read(b); //\u00a0ferror:ignore\u00a0IgnoredReadResult pasted from a web page
        }
        void b(InputStream in, byte[] b) throws IOException {
          // ferror:ignore ShortRead, IgnoredReadResult a reason that goes
          // on for two lines
          in
              .read(b);
        }
        void c(InputStream in, byte[] b) throws IOException {
          in.read(b); // ferror:ignore ResourceLeak another check
        }
        void d(InputStream in, byte[] b) throws IOException {
          in.mark(1); // ferror:ignore IgnoredReadResult the line before
          in.read(b);
        }
        void e(InputStream in, byte[] b) throws IOException {
          in.read(b); System.out.println("// ferror:ignore IgnoredReadResult a string");
        }
        void f(InputStream in, byte[] b) throws IOException {
          in.read(b); // ferror:ignore
        }
        """);

    assertThat(run.places()).containsExactly("A.java:12", "A.java:16", "A.java:19", "A.java:22");
  }

  @Test
  void listsThoseThatSilenceNothing() throws IOException {
    String members =
        """
        @SuppressWarnings("ResourceLeak") int used(File f) throws IOException { return new FileInputStream(f).read(); }
        @SuppressWarnings("ResourceLeak") void stale() {}
        @SuppressWarnings("ResourceLeek") void typo() {}
        @SuppressWarnings({"resource", "unchecked", "java:S2095"}) void forOtherTools() {}
        @SuppressWarnings("MissingTimeout") void checkIsOff() {}
        void comment() {} // ferror:ignore ShortRead no longer
        """;

    Run run = checkMembers(members, "--list-unused-suppressions");

    assertThat(run.err().lines())
        .containsExactly(
            "A.java:3: warning: @SuppressWarnings(\"ResourceLeak\") silences nothing",
            "A.java:4: warning: @SuppressWarnings(\"ResourceLeek\") names no check; did you mean ResourceLeak?",
            "A.java:7: warning: 'ferror:ignore ShortRead' silences nothing",
            "Checked 1 file: no findings.");
    assertThat(checkMembers(members, "--werror").status()).isEqualTo(0);
    assertThat(checkMembers(members, "--werror", "--list-unused-suppressions").status())
        .isEqualTo(1);
    assertThat(checkMembers(members + "lib.Gone gone;", "--list-unused-suppressions").err())
        .doesNotContain("silences nothing");
  }
}
