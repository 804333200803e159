package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.ferror.cli.Run.ferror;
import static dev.ferror.cli.Samples.faulty;
import static dev.ferror.cli.Samples.type;
import static dev.ferror.cli.Samples.write;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real git. */
class SinceTest {
  @TempDir Path folder;

  private void git(String... arguments) throws IOException, InterruptedException {
    List<String> line =
        new ArrayList<>(
            List.of(
                "git",
                "-c",
                "user.name=t",
                "-c",
                "user.email=t@example.org",
                "-c",
                "commit.gpgsign=false"));
    line.addAll(List.of(arguments));
    Process git =
        new ProcessBuilder(line).directory(folder.toFile()).redirectErrorStream(true).start();
    try (InputStream printed = git.getInputStream()) {
      assertWithMessage(new String(printed.readAllBytes(), UTF_8)).that(git.waitFor()).isEqualTo(0);
    }
  }

  private void commitOldMistake() throws IOException, InterruptedException {
    write(folder, "src/p/Old.java", faulty("Old"));
    write(folder, "src/p/Edited.java", type("Edited", ""));
    write(folder, ".gitignore", "ignored/");
    git("init");
    git("add", ".");
    git("commit", "-m", "Start");
  }

  @Test
  void reportsChangedStagedAndNewFilesAlone() throws Exception {
    commitOldMistake();
    write(folder, "src/p/Committed.java", faulty("Committed"));
    git("add", ".");
    git("commit", "-m", "More");
    write(folder, "src/p/Staged.java", faulty("Staged"));
    git("add", ".");
    write(folder, "src/p/Edited.java", type("Edited", "in.skip(new Old().hashCode());"));
    write(folder, "odd \"name\"/p/New.java", faulty("New"));
    write(folder, "ignored/p/Ignored.java", faulty("Ignored"));

    Run run = ferror(folder, "check", "--since", "HEAD");

    assertThat(run.places())
        .containsExactly("src/p/Staged.java:8", "src/p/Edited.java:8", "odd \"name\"/p/New.java:8");
    assertThat(run.err()).doesNotContain("did not resolve");
    assertThat(ferror(folder.resolve("src/p"), "check", "--since", "HEAD~1").places())
        .containsExactly("Committed.java:8", "Staged.java:8", "Edited.java:8");
  }

  @Test
  void withNoChangedSourceItPassesAndRunsNoBuildTool() throws Exception {
    commitOldMistake();
    write(
        folder,
        "pom.xml",
        "<project><build><sourceDirectory>src</sourceDirectory></build></project>");

    Run run = ferror(folder, "check", "--werror", "--since", "HEAD");

    assertThat(run.err()).isEqualTo("Checked 0 files: no findings.\n");
    assertThat(run.status()).isEqualTo(0);
  }

  @Test
  void beforeTheFirstCommitEverythingIsNew() throws Exception {
    write(folder, "p/A.java", faulty("A"));
    git("init");
    git("add", ".");

    assertThat(ferror(folder, "check", "--since", "HEAD").places()).hasSize(1);
  }

  @Test
  void aBadRevisionOrNoRepositoryIsNoSuccess() throws Exception {
    write(folder, "p/A.java", faulty("A"));
    assertThat(ferror(folder, "check", "--since", "HEAD").err()).contains("in no git repository");

    commitOldMistake();
    for (String revision : List.of("nowhere", "--output=x", "HEAD..HEAD", "")) {
      Run run = ferror(folder, "check", "--since=" + revision);
      assertThat(run.err()).startsWith("ferror: git knows no revision '" + revision + "'");
      assertThat(run.status()).isEqualTo(2);
    }
  }
}
