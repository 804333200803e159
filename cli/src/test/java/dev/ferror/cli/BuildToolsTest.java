package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Run.ferror;
import static dev.ferror.cli.Samples.faulty;
import static dev.ferror.cli.Samples.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When the command runs a project's own scripts. The integration tests run the real Gradle. */
@DisabledOnOs(OS.WINDOWS)
class BuildToolsTest {
  @TempDir Path folder;

  @Test
  void gradleRunsOnlyWhenAllowedAndItsAbsenceCannotPassForSuccess() throws IOException {
    write(folder, "build.gradle", "");
    write(
        folder,
        "gradlew",
        "touch ran; printf 'FAILURE\\n\\n* What went wrong:\\nNo luck.\\n\\n* Try:'; exit 1");
    write(folder, "src/main/java/p/A.java", Samples.type("A", "lib.Tape tape;"));

    Run without = ferror(folder, "check", "--werror");

    assertThat(without.err())
        .containsMatch("build.gradle: error: checked without its dependencies, .*--run-build");
    assertThat(without.status()).isEqualTo(1);
    assertThat(ferror(folder, "check", "--run-build", "--classpath=").err())
        .doesNotContain("Gradle");
    assertThat(Files.exists(folder.resolve("ran"))).isFalse();

    assertThat(ferror(folder, "check", "--run-build").err())
        .contains("as Gradle failed: No luck.\n");
    assertThat(Files.exists(folder.resolve("ran"))).isTrue();
  }

  @Test
  void aGradleProjectThatNeedsNoDependenciesStillPasses() throws IOException {
    write(folder, "build.gradle.kts", "");
    write(folder, "src/main/java/p/A.java", Samples.type("A", ""));

    Run run = ferror(folder, "check", "--werror");

    assertThat(run.err()).contains("warning: checked without its dependencies");
    assertThat(run.status()).isEqualTo(0);
  }

  @Test
  void mavensWrapperRunsOnlyWhenAllowed() throws IOException {
    write(folder, "pom.xml", "<project>");
    write(
        folder,
        "mvnw",
        "echo WARNING: A restricted method has been called; echo from the wrapper; exit 1");
    write(folder, "src/main/java/p/A.java", faulty("A"));

    assertThat(ferror(folder, "check").err())
        .containsMatch("Non-readable POM.*--run-build lets Ferror run mvnw");
    assertThat(ferror(folder, "check", "--run-build").err())
        .contains("Maven failed: from the wrapper");
  }

  @Test
  void testDataInsideAProjectStartsNoBuildTool() throws IOException {
    write(folder, "pom.xml", "<project/>");
    write(folder, "src/test/resources/p/A.java", faulty("A"));

    Run run = ferror(folder, "check", "src/test/resources");

    assertThat(run.places()).hasSize(1);
    assertThat(run.err()).doesNotContain("Maven");
  }
}
