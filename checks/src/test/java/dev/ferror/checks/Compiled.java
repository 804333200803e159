package dev.ferror.checks;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.errorprone.BaseErrorProneJavaCompiler;
import com.google.errorprone.ErrorProneOptions;
import com.google.errorprone.apply.DescriptionBasedDiff;
import com.google.errorprone.apply.ImportOrganizer;
import com.google.errorprone.apply.SourceFile;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.scanner.ErrorProneScannerTransformer;
import com.google.errorprone.scanner.ScannerSupplier;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.util.Context;
import dev.ferror.checks.host.Host;
import dev.ferror.checks.host.SkippedMethod;
import dev.ferror.checks.host.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** One file that compiles at some release, with what several checks found in it. */
record Compiled(String source, JCCompilationUnit unit, List<Description> descriptions) {
  static final List<Class<? extends BugChecker>> CHECKS =
      ServiceLoader.load(BugChecker.class).stream()
          .<Class<? extends BugChecker>>map(ServiceLoader.Provider::type)
          .filter(FlowCheck.class::isAssignableFrom)
          .toList();

  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

  /** A file with these members in a class, and the usual imports. */
  static String inClass(String members) {
    return """
        import dev.ferror.io.*;
        import java.io.*;
        import java.net.*;
        import java.nio.*;
        import java.nio.channels.*;
        import java.nio.file.*;
        import java.util.*;
        import java.util.zip.*;

        abstract class Subject {
        %s}
        """
        .formatted(members.indent(2).replaceAll("(?m)^ +$", ""));
  }

  /** With unsafe fixes too. */
  static Compiled of(String source, int release, List<Class<? extends BugChecker>> checks) {
    return of(source, release, checks, "UnsafeFixes");
  }

  static Compiled withSafeFixes(
      String source, int release, List<Class<? extends BugChecker>> checks) {
    return of(source, release, checks, new String[0]);
  }

  /** With just these of Ferror's options set. */
  static Compiled of(
      String source, int release, List<Class<? extends BugChecker>> checks, String... options) {
    return of(source, release, checks, context -> {}, options);
  }

  /** What a host is told of the unsafe fixes in a file: a sentence for each. */
  static List<String> risks(String source, List<Class<? extends BugChecker>> checks) {
    List<String> risks = new ArrayList<>();
    Host host =
        new Host() {
          @Override
          public void path(Description finding, List<Step> steps) {}

          @Override
          public void unsafe(Description finding, String risk) {
            risks.add(risk);
          }

          @Override
          public void interpreted() {}

          @Override
          public void skipped(SkippedMethod method) {}
        };
    of(source, 17, checks, host::attachTo);
    return risks;
  }

  private static Compiled of(
      String source,
      int release,
      List<Class<? extends BugChecker>> checks,
      Consumer<Context> prepare,
      String... options) {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Subject.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    List<String> arguments = List.of("-proc:none", "--release", String.valueOf(release));
    JavacTask task =
        (JavacTask) JAVAC.getTask(null, null, diagnostics, arguments, null, List.of(file));
    Context context = ((BasicJavacTask) task).getContext();
    JCCompilationUnit unit;
    try {
      unit = (JCCompilationUnit) task.parse().iterator().next();
      task.analyze();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    assertWithMessage("errors at release %s in\n%s", release, source)
        .that(diagnostics.getDiagnostics().stream().filter(Compiled::isError).toList())
        .isEmpty();
    prepare.accept(context);
    BaseErrorProneJavaCompiler.setupMessageBundle(context);
    context.put(
        ErrorProneOptions.class,
        ErrorProneOptions.processArgs(
            Stream.concat(
                    Stream.of(
                        "UnboundedRead",
                        "MissingTimeout",
                        "AssumedStreamLength",
                        "BrokenReadContract",
                        "MinPriority=low"),
                    Stream.of(options))
                .map(option -> "-XepOpt:Ferror:" + option + (option.contains("=") ? "" : "=true"))
                .toList()));
    List<Description> descriptions = new ArrayList<>();
    ErrorProneScannerTransformer.create(ScannerSupplier.fromBugCheckerClasses(checks).get())
        .apply(new TreePath(unit), context, descriptions::add);
    return new Compiled(source, unit, descriptions);
  }

  private static boolean isError(Diagnostic<?> diagnostic) {
    return diagnostic.getKind() == Diagnostic.Kind.ERROR;
  }

  /** Each finding as {@code CheckName:line}. */
  List<String> findings() {
    return descriptions.stream()
        .map(
            found ->
                found.checkName
                    + ":"
                    + unit.getLineMap().getLineNumber(found.position.getPreferredPosition()))
        .toList();
  }

  /** The source after one pass of Error Prone's patching, which throws if fixes collide. */
  String patched() {
    DescriptionBasedDiff diff =
        DescriptionBasedDiff.create(unit, ImportOrganizer.STATIC_FIRST_ORGANIZER);
    descriptions.forEach(diff::onDescribed);
    SourceFile file = new SourceFile("Subject.java", source);
    diff.applyDifferences(file);
    return file.getSourceText();
  }
}
