package dev.ferror.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.ferror.Sticky;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.eclipse.jdt.internal.compiler.tool.EclipseCompiler;

/** Compiles sources on disk with the processor, as a user's build would. */
final class Build {
  static final List<String> STRICT = List.of("-Xlint:all,-processing", "-Werror");

  private final Path root;
  private final List<String> options = new ArrayList<>();
  private final List<Processor> processors = new ArrayList<>(List.of(new ErrorStateProcessor()));
  private String classPath = System.getProperty("java.class.path");

  Build(Path root) {
    this.root = root;
  }

  static Path runtime() throws Exception {
    return Path.of(Sticky.class.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  Build source(String file, String text) throws IOException {
    Path path = root.resolve("src").resolve(file);
    Files.createDirectories(path.getParent());
    Files.writeString(path, text);
    return this;
  }

  /** Adds a folder of the test resources. */
  Build fixtures(String folder) throws Exception {
    Path from = Path.of(Build.class.getResource("/" + folder).toURI());
    for (Path file : javaFiles(from)) {
      source(from.relativize(file).toString(), Files.readString(file));
    }
    return this;
  }

  Build options(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  Build strict() {
    options.addAll(STRICT);
    return this;
  }

  Build processor(Processor processor) {
    processors.add(processor);
    return this;
  }

  Build classPath(Path... entries) {
    classPath = Stream.of(entries).map(Path::toString).collect(joining(File.pathSeparator));
    return this;
  }

  Result javac() throws IOException {
    return compile(ToolProvider.getSystemJavaCompiler());
  }

  Result ecj() throws IOException {
    return compile(new EclipseCompiler());
  }

  private Result compile(JavaCompiler compiler) throws IOException {
    Path classes = Files.createDirectories(root.resolve("classes"));
    Path generated = Files.createDirectories(root.resolve("generated"));
    List<String> all =
        new ArrayList<>(
            List.of("-d", classes.toString(), "-s", generated.toString(), "-cp", classPath));
    all.addAll(options);
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
      Iterable<? extends JavaFileObject> units =
          files.getJavaFileObjectsFromFiles(
              javaFiles(root.resolve("src")).stream().map(Path::toFile).toList());
      JavaCompiler.CompilationTask task =
          compiler.getTask(new StringWriter(), files, diagnostics, all, null, units);
      task.setProcessors(processors);
      boolean succeeded = task.call();
      List<Message> messages =
          diagnostics.getDiagnostics().stream()
              .filter(
                  d -> d.getKind() != Diagnostic.Kind.NOTE && d.getKind() != Diagnostic.Kind.OTHER)
              .map(Message::of)
              .toList();
      return new Result(succeeded, messages, classes, generated);
    }
  }

  static List<Path> javaFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".java")).sorted().toList();
    }
  }

  record Message(boolean isError, String file, long line, String text) {
    static Message of(Diagnostic<? extends JavaFileObject> diagnostic) {
      return new Message(
          diagnostic.getKind() == Diagnostic.Kind.ERROR,
          diagnostic.getSource() == null
              ? ""
              : new File(diagnostic.getSource().getName()).getName(),
          diagnostic.getLineNumber(),
          diagnostic.getMessage(Locale.ROOT));
    }

    @Override
    public String toString() {
      return "\n" + file + ":" + line + ": " + text;
    }
  }

  record Result(boolean succeeded, List<Message> messages, Path classes, Path generated) {
    Result assertClean() {
      assertThat(messages).isEmpty();
      assertThat(succeeded).isTrue();
      return this;
    }

    List<Message> errors() {
      return messages.stream().filter(Message::isError).toList();
    }

    String source(String file) throws IOException {
      return Files.readString(generated.resolve(file));
    }

    ClassLoader loader() throws IOException {
      return new URLClassLoader(new URL[] {classes.toUri().toURL()}, Build.class.getClassLoader());
    }
  }
}
