package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Run.ferror;
import static dev.ferror.cli.Samples.type;
import static dev.ferror.cli.Samples.write;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each priority is shown as, and what it fails. */
class PriorityTest {
  @TempDir Path folder;

  @BeforeEach
  void writeOneOfEach() throws IOException {
    write(folder, "p/A.java", type("A", "in.skip(0);"));
    write(folder, "p/B.java", type("B", "in.skip(4);"));
    write(folder, "p/C.java", type("C", "in.skip(100);"));
  }

  @Test
  void lowFindingsAreOnlyCounted() {
    Run run = ferror(folder, "check", "p");

    assertThat(run.places()).containsExactly("p/B.java:8", "p/C.java:8").inOrder();
    assertThat(run.out()).contains("\n    high priority: it skips much\n");
    assertThat(run.err())
        .contains(
            "Priorities: 1 high, 1 medium, 1 low. Add --min-priority low to see the 1 not shown.\n");
    assertThat(run.err()).contains("Start with p/C.java:8.\n");
  }

  @Test
  void theFlagWinsOverTheSetting() throws IOException {
    write(folder, "ferror.properties", "version = 1\nmin-priority = high\n");

    assertThat(ferror(folder, "check", "p").places()).containsExactly("p/C.java:8");
    assertThat(ferror(folder, "check", "--min-priority", "low", "p").places()).hasSize(3);
    assertThat(ferror(folder, "check", "--min-priority", "urgent", "p").status()).isEqualTo(2);
  }

  @Test
  void aNamedFileShowsLowFindingsAsNotesThatFailAndFixNothing() throws IOException {
    Run run = ferror(folder, "check", "--werror", "--fix", "./p/A.java");

    assertThat(run.out()).contains("p/A.java:8: note: [DroppedSkip] ");
    assertThat(run.out()).doesNotContain("can repair this");
    assertThat(run.status()).isEqualTo(0);
    assertThat(Files.readString(folder.resolve("p/A.java"))).isEqualTo(type("A", "in.skip(0);"));
    assertThat(ferror(folder, "check", "--min-priority=medium", "p/A.java").out()).isEmpty();
    assertThat(ferror(folder, "check", "--werror", "--min-priority=low", "p/A.java").status())
        .isEqualTo(1);
  }

  @Test
  void onlyWhatIsShownIsFixed() {
    assertThat(ferror(folder, "check", "--fix", "--min-priority=high", "p").err())
        .contains("Fixed 1 file.");
    assertThat(ferror(folder, "check", "--min-priority=low", "p").places())
        .containsExactly("p/A.java:8", "p/B.java:8");
  }

  @Test
  void sarifGivesThePriorityAndItsReason() {
    JsonObject result =
        ferror(folder, "check", "--format=sarif", "--min-priority=high", "p")
            .sarifRun()
            .getAsJsonArray("results")
            .get(0)
            .getAsJsonObject();

    assertThat(result.get("properties").toString())
        .isEqualTo("{\"priority\":\"high\",\"priorityReason\":\"it skips much\"}");
  }

  @Test
  void aBaselineHoldsEveryPriority() {
    ferror(folder, "check", "--min-priority=high", "--write-baseline=accepted", "p");

    assertThat(ferror(folder, "check", "--min-priority=low", "--baseline=accepted", "p").err())
        .isEqualTo("Checked 3 files: no new findings, 3 in the baseline.\n");
  }

  @Test
  void failOnChoosesWhatFailsAndLeavesTheRestShown() throws IOException {
    assertThat(ferror(folder, "check", "p").status()).isEqualTo(0);
    assertThat(ferror(folder, "check", "--fail-on=high", "p").status()).isEqualTo(1);
    Run medium = ferror(folder, "check", "--fail-on=high", "p/B.java");
    assertThat(medium.places()).hasSize(1);
    assertThat(medium.status()).isEqualTo(0);
    assertThat(
            ferror(folder, "check", "--fail-on=high", "--enable=DroppedSkip:ERROR", "p/B.java")
                .status())
        .isEqualTo(1);
    assertThat(ferror(folder, "check", "--fail-on=medium", "p/A.java").status()).isEqualTo(0);
    assertThat(ferror(folder, "check", "--fail-on=low", "p/A.java").status()).isEqualTo(1);

    write(folder, "ferror.properties", "version = 1\nfail-on = medium\n");
    assertThat(ferror(folder, "check", "p/B.java").status()).isEqualTo(1);
    assertThat(ferror(folder, "check", "--fail-on=error", "p").status()).isEqualTo(0);
  }

  @Test
  void thePageAndTheAnnotationsStartWithTheHighFindings() {
    assertThat(ferror(folder, "check", "--format=html", "p").out())
        .containsMatch("(?s)p/C.java:8.*p/B.java:8");
    assertThat(ferror(folder, "check", "--format=github", "p").out())
        .startsWith("::warning file=p/C.java,");
  }
}
