package dev.ferror.samples.mistakes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles files that Maven does not, against the class path of the tests. */
final class Javac {
  private Javac() {}

  static List<Path> sourcesIn(String folder) {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Generates wrappers, and gives what the checks that concern them find. */
  static List<Finding> checkWrappers(List<Path> sources, Path classes) throws IOException {
    return check(
            sources,
            classes,
            "-XepDisableAllChecks -Xep:UncheckedErrorState:WARN -Xep:SwallowedIoError:WARN"
                + " -Xep:SkippedCleanup:WARN -Xep:UncheckedFallback:WARN"
                + " -Xep:EndlessReadLoop:WARN -Xep:UnflushedOutput:WARN",
            "-processor",
            "dev.ferror.processor.ErrorStateProcessor",
            "-classpath",
            classes + File.pathSeparator + System.getProperty("java.class.path"))
        .stream()
        .map(Finding::of)
        .toList();
  }

  /** Compiles with Error Prone, which gets the flags. */
  static List<Diagnostic<? extends JavaFileObject>> check(
      List<Path> sources, Path classes, String flags, String... options) throws IOException {
    List<String> all = new ArrayList<>(List.of(options));
    all.addAll(
        List.of(
            "-processorpath",
            System.getProperty("java.class.path"),
            "-XDcompilePolicy=simple",
            "--should-stop=ifError=FLOW",
            "-XDaddTypeAnnotationsToSymbol=true",
            "-Xplugin:ErrorProne " + flags));
    return compile(sources, classes, all.toArray(String[]::new));
  }

  static List<Diagnostic<? extends JavaFileObject>> compile(
      List<Path> sources, Path classes, String... options) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-d", classes.toString()));
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
      javac
          .getTask(
              null, files, diagnostics, arguments, null, files.getJavaFileObjectsFromPaths(sources))
          .call();
    }
    return diagnostics.getDiagnostics();
  }
}
