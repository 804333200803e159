package dev.ferror.compatibility;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import com.google.common.base.Splitter;
import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.source.Severity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The names that users have typed, and the files that they have committed. */
class CommandTest {
  private static final Pattern FINDING = Pattern.compile("(\\S+:\\d+): \\w+: \\[(\\w+)]");

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void itsChecksStayAndStillFire(Release release) throws Exception {
    String output = Command.check(release.file("mistakes"), enablingItsChecks(release));

    for (String check : levels(release).keySet()) {
      assertThat(output).contains(": [" + check + "] ");
    }
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void onlyItsErrorsAreErrors(Release release) throws IOException {
    Map<String, String> levels = levels(release);

    for (Checks.Rule rule : Checks.installed().rules()) {
      assertWithMessage("%s is an error", rule.name())
          .that(rule.severity() == Severity.ERROR)
          .isEqualTo("error".equals(levels.get(rule.name())));
    }
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void whatItAcceptedStaysAccepted(Release release) throws Exception {
    List<String> flags = enablingItsChecks(release);
    flags.add("--baseline=" + release.file("ferror.baseline"));

    String output = Command.check(release.file("mistakes"), flags);

    assertThat(output).containsMatch("\\d+ in the baseline");
    List<String> fresh =
        FINDING.matcher(output).results().map(at -> at.group(1) + " " + at.group(2)).toList();
    assertWithMessage(output)
        .that(release.lines("found-since.txt"))
        .containsAtLeastElementsIn(fresh);
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void itsFlagsStay(Release release) throws Exception {
    String help = Command.run(release.folder(), List.of("check", "--help"));

    for (String flag : release.lines("flags.txt")) {
      // A flag such as --format=text|sarif may gain choices.
      assertThat(help).containsMatch("\\s" + Pattern.quote(flag) + "[\\s,|]");
    }
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void itsOptionsStayAndTakeEffect(Release release) throws Exception {
    List<String> flags =
        release.lines("options.txt").stream()
            .map(name -> "Ferror:" + name + (name.equals("Models") ? "=tape.models" : "=true"))
            .map(option -> "--option=" + option)
            .toList();

    assertThat(Command.check(release.file("options"), List.of())).contains("no findings");
    String output = Command.check(release.file("options"), flags);
    assertThat(output).doesNotContain("no option");
    for (String check : List.of("ResourceLeak", "UnboundedRead", "EofNarrowing")) {
      assertThat(output).contains(": [" + check + "] ");
    }
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void itsModelFilesOpen(Release release) throws Exception {
    String files = release.filesIn("models").stream().map(Path::toString).collect(joining(","));

    String output = Command.check(release.file("options"), List.of("--option=Models=" + files));

    // These were built in, and name methods of other JDKs too.
    assertThat(output.lines().filter(line -> !line.contains("names no method")).toList())
        .containsExactly("Checked 1 file: no findings.");
  }

  /** The default level of each check, in SARIF's words. */
  private static Map<String, String> levels(Release release) throws IOException {
    return release.lines("checks.txt").stream()
        .map(Splitter.on(' ')::splitToList)
        .collect(toMap(fields -> fields.get(0), fields -> fields.get(1)));
  }

  private static List<String> enablingItsChecks(Release release) throws IOException {
    List<String> flags = new ArrayList<>();
    levels(release).keySet().forEach(check -> flags.add("--enable=" + check));
    return flags;
  }
}
