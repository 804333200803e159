package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Run.ferror;
import static dev.ferror.cli.Samples.faulty;
import static dev.ferror.cli.Samples.type;
import static dev.ferror.cli.Samples.write;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Output, options and exit statuses. */
class CheckTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSource() throws IOException {
    write(folder, "src/p/A.java", faulty("A"));
  }

  @Test
  void showsTheLineAndThePath() {
    Run run = ferror(folder, "check", "src");

    assertThat(run.out())
        .isEqualTo(
            """
            src/p/A.java:8: warning: [DroppedSkip] the count of in.skip(4) is dropped
                in.skip(4);
                ^~~~~~~~~~
                medium priority: it may matter
                line 8: it may skip less
                (see ferror explain DroppedSkip; --fix can repair this)
            """);
    assertThat(run.err())
        .isEqualTo(
            "Checked 1 file: 1 warning.\nPriorities: 0 high, 1 medium, 0 low.\nFixes: 1 safe (--fix).\n");
    assertThat(run.status()).isEqualTo(0);
  }

  @Test
  void orderDoesNotDependOnArgumentsAndNoFileIsCheckedTwice() throws IOException {
    write(folder, "src/p/B.java", faulty("B"));

    assertThat(ferror(folder, "check", "src/p/B.java", ".", "src/../src").places())
        .containsExactly("src/p/A.java:8", "src/p/B.java:8")
        .inOrder();
  }

  @ParameterizedTest
  @CsvSource({
    "--werror, 1, 1",
    "--enable DroppedSkip:ERROR, 1, 1",
    "--disable DroppedSkip --werror, 0, 0",
    "--disable DroppedSkip --enable DroppedSkip, 0, 1",
    "--enable DroppedSkip --disable DroppedSkip, 0, 0",
    "--release 8, 0, 1"
  })
  void levelsDecideTheStatus(String options, int status, int findings) {
    Run run = ferror(folder, ("check src " + options).split(" "));

    assertThat(run.status()).isEqualTo(status);
    assertThat(run.places()).hasSize(findings);
  }

  @ParameterizedTest
  @CsvSource({"Message=a=b", "Ferror:Message=a=b"})
  void optionsReachTheChecks(String option) {
    assertThat(ferror(folder, "check", "--option", option, "src").out()).contains("] a=b\n");
  }

  @ParameterizedTest
  @CsvSource({
    "'', Missing required subcommand",
    "check nowhere, nowhere: no such file",
    "check empty, no Java source found in empty",
    "check empty/notes.txt, not a folder",
    "check empty/bad.jar, bad.jar: error: not checked: not a readable jar",
    "check src --frob, --frob",
    "check src --format xml, xml",
    "check src --release 99, release version 99",
    "check src --encoding klingon, no encoding named 'klingon'",
    "check src --enable Nope, the checks are DroppedSkip",
    "check src --enable DroppedSkip:LOUD, the levels are",
    "check src --baseline gone, gone: cannot read the baseline",
    "check src --write-baseline no/such, no/such: cannot write the baseline",
    "check src --write-baseline src/p/A.java, would overwrite",
    "check src --fix --diff, choose",
    "check src --option Models=my.models, ferror: my.models:3: bad line",
    "explain Nope, no check named 'Nope'"
  })
  void saysWhyItCannotRun(String line, String message) throws IOException {
    write(folder, "empty/notes.txt", "");
    write(folder, "empty/bad.jar", "not a zip");

    Run run = ferror(folder, line.isEmpty() ? new String[0] : line.split(" "));

    assertThat(run.err()).contains(message);
    assertThat(run.err()).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void helpVersionAndExplainGoToStandardOutput() {
    assertThat(ferror(folder, "--help").out()).contains("explain");
    assertThat(ferror(folder, "check", "--help").out()).contains("--write-baseline");
    assertThat(ferror(folder, "--version").out()).startsWith("ferror ");
    assertThat(ferror(folder, "explain", "droppedskip").out()).startsWith("# DroppedSkip");
  }

  @Test
  void terminalsGetColourAndProgressButNoEscapesFromTheSource() throws IOException {
    write(folder, "src/p/A.java", type("A", "in.skip(4); // \033[2J"));

    Run run = Run.with(Run.STAND_IN, true, folder, "check", "src");

    assertThat(run.out()).contains("\033[1;33mwarning:");
    assertThat(run.out()).doesNotContain("\033[2J");
    assertThat(run.err()).contains("reading 0/1");
  }

  @Test
  void skippedMethodsAreCountedAndListedOnRequest() throws IOException {
    write(folder, "src/p/B.java", type("B", "in.skip(complex);"));

    assertThat(ferror(folder, "check", "src").err()).contains("too complex: 1 of 2 methods");
    assertThat(ferror(folder, "check", "src", "--list-skipped").err())
        .contains("src/p/B.java:3: note: skipped m: too many states");
  }

  @Test
  void aCheckThatCrashesStopsNothing() throws IOException {
    write(folder, "src/p/B.java", type("B", "in.skip(crash);\n in.skip(1);"));

    Run run = ferror(folder, "check", "src");

    assertThat(run.places()).containsExactly("src/p/A.java:8", "src/p/B.java:9");
    assertThat(run.err()).contains("src/p/B.java:8: warning: checked in part: DroppedSkip failed");
    assertThat(run.status()).isEqualTo(0);
    assertThat(ferror(folder, "check", "src/p/B.java", "--werror").err()).contains("8: error:");
  }
}
