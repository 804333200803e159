package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Run.check;
import static dev.ferror.cli.Samples.leaky;
import static dev.ferror.cli.Samples.write;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command under {@code ferror.properties}. */
class SettingsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSource() throws IOException {
    write(folder, "src/p/A.java", leaky("A"));
  }

  private void settings(String subfolder, String lines) throws IOException {
    write(folder.resolve(subfolder), "ferror.properties", "version = 1\n" + lines);
  }

  @Test
  void theNearestFileAboveEachSourceCountsAndFlagsWin() throws IOException {
    write(folder, "old/p/B.java", leaky("B"));
    settings("", "check.ResourceLeak = error");
    settings("old", "check.ResourceLeak = off");

    assertThat(check(folder).places()).containsExactly("src/p/A.java:3");
    assertThat(check(folder.resolve("src/p"), "A.java").status()).isEqualTo(1);
    Run overruled = check(folder, "--enable", "ResourceLeak:WARN");
    assertThat(overruled.places()).hasSize(2);
    assertThat(overruled.status()).isEqualTo(0);
  }

  @Test
  void turnsOnACheckThatIsOffByDefault() throws IOException {
    write(
        folder,
        "all/B.java",
        "class B { Object m() throws Exception { return System.in.readAllBytes(); } }");
    settings("all", "check.UnboundedRead = warn");

    assertThat(check(folder, "all").out()).contains("[UnboundedRead]");
    assertThat(check(folder, "all", "--option", "UnboundedRead=false").out()).isEmpty();
  }

  @Test
  void excludedFilesAreNotEvenParsedAndMayBeNamed() throws IOException {
    write(folder, "src/gen/Template.java", "package ${name};");
    settings("", "exclude = **/gen");

    assertThat(check(folder).err()).startsWith("Checked 1 file: 1 warning.");
    assertThat(check(folder, "src/gen/Template.java").status()).isEqualTo(0);
  }

  @Test
  void theBaselineIsFoundFromAnyFolder() throws IOException {
    check(folder, "--write-baseline", "ferror.baseline");
    settings("", "");

    assertThat(check(folder.resolve("src")).err()).contains("no new findings, 1 in the baseline");
    assertThat(check(folder, "--ignore-baseline").places()).hasSize(1);

    settings("", "baseline = gone");
    Run run = check(folder);
    assertThat(run.err()).contains("gone: warning: cannot read the baseline");
    assertThat(run.places()).hasSize(1);
  }

  @Test
  void mistakesAreToldOnceAndNeverFail() throws IOException {
    write(folder, "twin/p/A.java", leaky("A"));
    write(folder, "my.models", "ferror-models 1\np.A#frist = opens");
    settings("", "check.ResourceLeak = off\nmodels = my.models\ncolour = red");

    Run run = check(folder, "--werror", "--option", "AnyCallMayThrow=yes");

    assertThat(
            run.err()
                .lines()
                .map(line -> line.replace(folder + File.separator, "").replaceFirst(";.*", "")))
        .containsExactly(
            "Ferror:AnyCallMayThrow: warning: the option AnyCallMayThrow is true or false, not 'yes'",
            "ferror.properties:4: warning: there is no setting 'colour'",
            "my.models:2: warning: 'frist' names no method of p.A",
            "Checked 2 files: no findings.");
    assertThat(run.status()).isEqualTo(0);
  }

  @Test
  void warnsOfASwallowedSettingAndOfAnExcludeThatMatchesNothing() throws IOException {
    write(folder, "legacy/Old.java", leaky("Old"));
    settings("", "exclude = legacy\\\ncheck.ResourceLeak = error");
    assertThat(check(folder).err())
        .contains(
            "ferror.properties:2: warning: the backslash at the end of this line makes line 3 part of 'exclude'");

    settings("", "exclude = legacy, p");
    Run run = check(folder, "--werror", "--disable", "ResourceLeak");
    assertThat(run.err()).contains("ferror.properties:2: warning: the exclude 'p' matches nothing");
    assertThat(run.err()).doesNotContain("'legacy'");
    assertThat(run.status()).isEqualTo(0);
  }

  @Test
  void spaceMayStandForTheEqualsSign() throws IOException {
    write(folder, "ferror.properties", "version 1\ncheck.ResourceLeak\terror\n");

    assertThat(check(folder).err()).startsWith("Checked 1 file: 1 error.");
  }
}
