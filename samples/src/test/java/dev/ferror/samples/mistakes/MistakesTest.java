package dev.ferror.samples.mistakes;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import com.google.errorprone.bugpatterns.BugChecker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the findings on {@code mistakes/} to its {@code // expect: CheckName} markers. */
class MistakesTest {
  private static final Pattern MARKER = Pattern.compile("// expect: (\\w+)");
  private static final Pattern CHECK_NAME = Pattern.compile("^\\[(\\w+)]");

  private record Finding(String file, long line, String check) {}

  @TempDir Path folder;

  @Test
  void everyCheckHasASample() throws IOException {
    assertThat(markers().stream().map(Finding::check).distinct().toList())
        .containsExactlyElementsIn(checkNames());
  }

  @Test
  void findingsAreExactlyTheMarkedOnes() throws IOException {
    List<Path> unsuppressed = new ArrayList<>();
    for (Path sample : samples()) {
      String source = Files.readString(sample).replaceAll("@SuppressWarnings.*", "");
      unsuppressed.add(Files.writeString(folder.resolve(sample.getFileName()), source));
    }
    String allAsWarnings =
        checkNames().stream().map(name -> " -Xep:" + name + ":WARN").collect(joining());

    assertThat(
            check(unsuppressed, "-XepDisableAllChecks" + allAsWarnings).stream()
                .map(MistakesTest::finding)
                .toList())
        .containsExactlyElementsIn(markers());
  }

  @Test
  void asTheyStandTheSamplesGiveWarningsAlone() throws IOException {
    List<Diagnostic<? extends JavaFileObject>> reported = check(samples(), "");
    assertThat(reported.stream().map(found -> finding(found).check()).toList())
        .contains("ResourceLeak");
    assertThat(reported.stream().map(Diagnostic::getKind).distinct().toList())
        .containsExactly(Diagnostic.Kind.WARNING);
  }

  private List<Diagnostic<? extends JavaFileObject>> check(List<Path> sources, String flags)
      throws IOException {
    return Javac.compile(
        sources,
        folder,
        "-processorpath",
        System.getProperty("java.class.path"),
        "-XDcompilePolicy=simple",
        "--should-stop=ifError=FLOW",
        "-XDaddTypeAnnotationsToSymbol=true",
        "-Xplugin:ErrorProne " + flags);
  }

  private static Finding finding(Diagnostic<? extends JavaFileObject> diagnostic) {
    String message = diagnostic.getMessage(Locale.ROOT);
    Matcher name = CHECK_NAME.matcher(message);
    return new Finding(
        Path.of(diagnostic.getSource().toUri()).getFileName().toString(),
        diagnostic.getLineNumber(),
        name.find() ? name.group(1) : message);
  }

  private static List<Finding> markers() throws IOException {
    List<Finding> markers = new ArrayList<>();
    for (Path sample : samples()) {
      List<String> lines = Files.readAllLines(sample);
      for (int i = 0; i < lines.size(); i++) {
        Matcher marker = MARKER.matcher(lines.get(i));
        if (marker.find()) {
          markers.add(new Finding(sample.getFileName().toString(), i + 1, marker.group(1)));
        }
      }
    }
    return markers;
  }

  private static List<Path> samples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("mistakes"))) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  private static List<String> checkNames() {
    return ServiceLoader.load(BugChecker.class).stream()
        .map(ServiceLoader.Provider::type)
        .filter(type -> type.getName().startsWith("dev.ferror."))
        .map(Class::getSimpleName)
        .toList();
  }
}
