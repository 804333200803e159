package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.errorprone.BaseErrorProneJavaCompiler;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.scanner.ScannerSupplier;
import com.sun.source.util.JavacTask;
import com.sun.tools.javac.api.BasicJavacTask;
import dev.ferror.checks.host.Host;
import dev.ferror.checks.host.Priority;
import dev.ferror.checks.host.Rank;
import dev.ferror.checks.host.SkippedMethod;
import dev.ferror.checks.host.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;

/**
 * Runs one check on the members of a class, in which {@code // BUG: words} marks each finding that
 * is shown by default, and {@code // LOW: words} each that is not. The words are in its message or
 * in the reason for its priority.
 */
final class Checks {
  private static final String IMPORTS =
      "import java.io.*; import java.net.*; import java.nio.*; import java.nio.channels.*;"
          + " import java.nio.charset.*; import java.nio.file.*; import java.sql.Connection;"
          + " import java.sql.*; import java.util.*; import java.util.function.*;"
          + " import java.util.stream.*; import java.util.zip.*; import dev.ferror.*;"
          + " import dev.ferror.io.*;";
  private static final Pattern MARK = Pattern.compile("// (BUG|LOW)(?:: (.*))?$");

  private final Class<? extends BugChecker> check;
  private final List<String> options = new ArrayList<>();
  private final List<JavaFileObject> files = new ArrayList<>();
  private final List<SkippedMethod> skipped = new ArrayList<>();
  private final List<List<Step>> paths = new ArrayList<>();
  private final List<Rank> ranks = new ArrayList<>();

  private Checks(Class<? extends BugChecker> check) {
    this.check = check;
  }

  static Checks of(Class<? extends BugChecker> check) {
    return new Checks(check);
  }

  Checks with(String... flags) {
    options.addAll(List.of(flags));
    return this;
  }

  /** Adds another file to the compilation. */
  Checks beside(String name, String source) {
    files.add(file(name, IMPORTS + source));
    return this;
  }

  /** Asserts that exactly the marked lines are reported, and that no method was given up on. */
  Checks expect(String members) {
    List<Diagnostic<? extends JavaFileObject>> reported = run(members);
    List<String> lines = members.lines().toList();
    assertWithMessage("%s", reported).that(ranks).hasSize(reported.size());
    List<String> expected = new ArrayList<>();
    for (String line : lines) {
      if (MARK.matcher(line).find()) {
        expected.add(line.strip());
      }
    }
    List<String> actual = new ArrayList<>();
    for (Diagnostic<? extends JavaFileObject> finding : reported) {
      Rank rank = ranks.get(actual.size());
      String message = finding.getMessage(Locale.ROOT) + "\n" + rank.line();
      int number = (int) finding.getLineNumber();
      String line = number < 1 || number > lines.size() ? "" : lines.get(number - 1).strip();
      Matcher mark = MARK.matcher(line);
      boolean matches =
          mark.find()
              && message.startsWith("[" + check.getSimpleName() + "]")
              && mark.group(1).equals("LOW") == (rank.priority() == Priority.LOW)
              && (mark.group(2) == null || message.contains(mark.group(2)));
      actual.add(matches ? line : line + " -> " + message);
    }
    assertThat(actual).containsExactlyElementsIn(expected);
    assertThat(skipped).isEmpty();
    return this;
  }

  List<SkippedMethod> skipped() {
    return skipped;
  }

  List<List<Step>> paths() {
    return paths;
  }

  List<Diagnostic<? extends JavaFileObject>> run(String members) {
    files.add(file("Subject", IMPORTS + " abstract class Subject { " + members + "}"));
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(
        List.of("-proc:none", "-XDaddTypeAnnotationsToSymbol=true", "-Xmaxwarns", "1000"));
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    JavacTask task =
        (JavacTask)
            new BaseErrorProneJavaCompiler(ScannerSupplier.fromBugCheckerClasses(check))
                .getTask(null, null, diagnostics, arguments, null, files);
    new Recorder().attachTo(((BasicJavacTask) task).getContext());
    try {
      task.analyze();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return diagnostics.getDiagnostics().stream()
        .filter(d -> d.getKind() != Diagnostic.Kind.NOTE)
        .toList();
  }

  private static JavaFileObject file(String name, String source) {
    return new SimpleJavaFileObject(
        URI.create("string:///" + name + ".java"), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source;
      }
    };
  }

  private final class Recorder implements Host {
    @Override
    public void path(Description finding, List<Step> steps) {
      paths.add(steps);
    }

    @Override
    public void ranked(Description finding, Rank rank) {
      ranks.add(rank);
    }

    @Override
    public void interpreted() {}

    @Override
    public void skipped(SkippedMethod method) {
      skipped.add(method);
    }
  }
}
