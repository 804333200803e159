package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.errorprone.BaseErrorProneJavaCompiler;
import com.google.errorprone.scanner.ScannerSupplier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings file, the baseline and messages about settings, under javac's plugin. */
class SettingsInBuildTest {
  private static final String LEAKS =
      """
      package p;
      import java.io.*;
      class A {
        interface Pool { Closeable lease(); }
        int old(File f) throws IOException { InputStream in = new FileInputStream(f); return in.read(); }
        int young(File f) throws IOException { InputStream in = new FileInputStream(f); return in.read(); }
      }
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeSource() throws IOException {
    Files.writeString(Files.createDirectories(folder.resolve("src/p")).resolve("A.java"), LEAKS);
  }

  /** Each diagnostic as {@code KIND:line text}. */
  private List<String> compile(String settings, String flags, String... javacOptions)
      throws IOException {
    Files.writeString(folder.resolve("ferror.properties"), "version = 1\n" + settings);
    List<String> options = new ArrayList<>(List.of(javacOptions));
    options.addAll(
        List.of(
            "-proc:none",
            "-d",
            folder.toString(),
            "-XDcompilePolicy=simple",
            "--should-stop=ifError=FLOW",
            "-XDaddTypeAnnotationsToSymbol=true"));
    options.addAll(Splitter.on(' ').omitEmptyStrings().splitToList(flags));
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    JavaCompiler javac =
        new BaseErrorProneJavaCompiler(ScannerSupplier.fromBugCheckerClasses(ResourceLeak.class));
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      javac
          .getTask(
              null,
              files,
              diagnostics,
              options,
              null,
              files.getJavaFileObjects(folder.resolve("src/p/A.java")))
          .call();
    }
    return diagnostics.getDiagnostics().stream()
        .map(d -> d.getKind() + ":" + d.getLineNumber() + " " + d.getMessage(Locale.ROOT))
        .toList();
  }

  private static List<String> places(List<String> diagnostics) {
    return diagnostics.stream().map(text -> text.substring(0, text.indexOf(' '))).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', WARNING",
    "check.ResourceLeak = error, '', ERROR",
    "check.ResourceLeak = error, -Xep:ResourceLeak:WARN, WARNING",
    "check.ResourceLeak = error, -XepAllErrorsAsWarnings, WARNING",
    "check.ResourceLeak = off, -Xep:ResourceLeak:ERROR, ERROR",
    "check.ResourceLeak = off, '',",
    "exclude = src/p, '',"
  })
  void theFileSetsLevelsAndFlagsWin(String settings, String flags, String kind) throws IOException {
    assertThat(places(compile(settings, flags)))
        .isEqualTo(kind == null ? List.of() : List.of(kind + ":5", kind + ":6"));
  }

  @Test
  void aCommentSilencesItsLine() throws IOException {
    Files.writeString(
        folder.resolve("src/p/A.java"),
        LEAKS.replace("  int old(", "  // ferror:ignore ResourceLeak a reason\n  int old("));

    assertThat(places(compile("", ""))).containsExactly("WARNING:7");
  }

  @Test
  void aBaselineBesideTheFileHidesItsFindings() throws IOException {
    Files.writeString(
        folder.resolve("ferror.baseline"),
        "ferror-baseline 1\nelsewhere/A.java ResourceLeak p.A.old(File) newFileInputStream(f)\n");

    assertThat(places(compile("", ""))).containsExactly("WARNING:6");
    assertThat(compile("baseline = gone", "").get(0)).contains("gone: cannot read the baseline");
    assertThat(places(compile("baseline = gone", ""))).containsAtLeast("WARNING:5", "WARNING:6");
  }

  @Test
  void theLeastPriorityChoosesWhatIsShown() throws IOException {
    Files.writeString(
        folder.resolve("src/p/A.java"),
        LEAKS.replace("class A {", "class A { @interface Test {} @Test void test() {}"));

    assertThat(compile("", "")).isEmpty();
    assertThat(compile("min-priority = low", "").get(0)).containsMatch("\n *low priority: ");
    assertThat(compile("min-priority = high", "-XepOpt:Ferror:MinPriority=low")).hasSize(2);
    assertThat(compile("min-priority = some", "").toString())
        .contains("high, medium or low, not 'some'");
  }

  @Test
  void aFindingSaysWhereToReadMoreWithoutTheCommand() throws IOException {
    assertThat(compile("", "").get(0))
        .contains("(see mvn dev.ferror:ferror-maven-plugin:explain -Dcheck=ResourceLeak)");
  }

  @Test
  void aBadOptionIsToldButFailsNoBuild() throws IOException {
    String flags =
        "-XepOpt:Ferror:AnyCallMayThrow=yes -XepOpt:Ferror:Nope -XepOpt:ferror:Models=x -XepOpt:NullAway:Other=1";

    List<String> told = compile("exclude = src", flags);

    assertThat(places(told)).containsExactly("WARNING:-1", "WARNING:-1", "WARNING:-1");
    assertThat(told.toString()).contains("AnyCallMayThrow is true or false, not 'yes'");
    assertThat(told.toString()).contains("there is no option 'Nope'");
    assertThat(places(compile("exclude = src", flags, "-Werror")))
        .containsExactly("NOTE:-1", "NOTE:-1", "NOTE:-1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "p.A.Pool#leese = opens | 'leese' names no method of p.A.Pool",
        "p.A.Pool#lease(int) = opens | 'lease(int)' names no method of p.A.Pool",
        "java.io.File#new(int) = opens | 'new(int)' names no method of java.io.File",
        "p.A$Pool#lease = opens | no type is named 'p.A$Pool'; write 'p.A.Pool'",
        "Pool#lease = opens | no type is named 'Pool'; write 'p.A.Pool'",
        "p.A.Pool#lea* = opens |",
        "java.io.FileReader#ready = never-fails |",
        "absent.Library#open = opens |"
      })
  void aModelLineThatCanNeverApplyIsTold(String line, String message) throws IOException {
    Path models = Files.writeString(folder.resolve("my.models"), "ferror-models 1\n" + line);

    assertThat(compile("exclude = src\nmodels = my.models", ""))
        .isEqualTo(
            message == null
                ? List.of()
                : List.of("WARNING:-1 [Ferror] " + models + ":2: " + message));
  }
}
