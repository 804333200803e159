package dev.ferror.checks.refactoring;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.errorprone.BaseErrorProneJavaCompiler;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.scanner.ScannerSupplier;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;

/**
 * Model-labelled programs that are shaped like public bug reports, and all checks' findings there.
 */
public final class Cases {
  private static final Pattern FINDING =
      Pattern.compile("(?s)\\[(\\w+)].*\\b(high|medium|low) priority: .*");

  /** One finding. */
  public record Found(String file, long line, String check, String priority) {}

  private Cases() {}

  /** Each case's text, by its folder and name. */
  public static Map<String, String> all() throws IOException {
    Path root = Path.of("src/test/resources/cases");
    Map<String, String> cases = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(one -> one.toString().endsWith(".java")).toList()) {
        cases.put(
            file.getParent().getFileName() + "/" + file.getFileName(), Files.readString(file));
      }
    }
    return cases;
  }

  static List<JavaFileObject> files(Map<String, String> cases) {
    List<JavaFileObject> files = new ArrayList<>();
    cases.forEach(
        (name, text) ->
            files.add(
                new SimpleJavaFileObject(URI.create("case:/" + name), JavaFileObject.Kind.SOURCE) {
                  @Override
                  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                    return text;
                  }
                }));
    return files;
  }

  static String nameOf(JavaFileObject file) {
    return file.toUri().getPath().substring(1);
  }

  public static List<Found> check(Map<String, String> cases) throws IOException {
    List<Class<? extends BugChecker>> checks = new ArrayList<>();
    ServiceLoader.load(BugChecker.class).stream()
        .filter(service -> service.type().getPackageName().equals("dev.ferror.checks"))
        .forEach(service -> checks.add(service.type()));
    List<String> options =
        List.of(
            "-proc:none",
            "-XDaddTypeAnnotationsToSymbol=true",
            "-Xmaxwarns",
            "1000",
            "-XepAllErrorsAsWarnings",
            "-Xep:BrokenReadContract:WARN",
            "-Xep:MissingTimeout:WARN",
            "-XepOpt:Ferror:MinPriority=low");
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    ((JavacTask)
            new BaseErrorProneJavaCompiler(ScannerSupplier.fromBugCheckerClasses(checks))
                .getTask(null, null, diagnostics, options, null, files(cases)))
        .analyze();
    List<Found> found = new ArrayList<>();
    for (Diagnostic<? extends JavaFileObject> diagnostic : diagnostics.getDiagnostics()) {
      Matcher finding = FINDING.matcher(diagnostic.getMessage(Locale.ROOT));
      assertWithMessage("%s", diagnostic)
          .that(finding.matches() || diagnostic.getKind() == Diagnostic.Kind.NOTE)
          .isTrue();
      if (finding.matches()) {
        found.add(
            new Found(
                nameOf(diagnostic.getSource()),
                diagnostic.getLineNumber(),
                finding.group(1),
                finding.group(2)));
      }
    }
    // MissingTimeout is off by default, so only the cases in its own folder count for it.
    found.removeIf(
        one -> one.check().equals("MissingTimeout") && !one.file().startsWith("timeout/"));
    return found;
  }
}
