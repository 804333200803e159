package dev.ferror.benchmarks.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.matchers.Description;
import com.sun.source.util.JavacTask;
import com.sun.tools.javac.api.BasicJavacTask;
import dev.ferror.checks.host.Host;
import dev.ferror.checks.host.SkippedMethod;
import dev.ferror.checks.host.Step;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Runs javac and its Error Prone plugin up to code generation, in a JVM of its own, and prints what
 * {@link Inspection} reads. The arguments are a file that lists the sources, then javac's options.
 */
public final class Driver implements Host {
  private int interpreted;

  private Driver() {}

  public static void main(String[] args) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      var sources = files.getJavaFileObjectsFromStrings(Files.readAllLines(Path.of(args[0])));
      List<String> options = List.of(args).subList(1, args.length);
      JavacTask task =
          (JavacTask) javac.getTask(null, files, Driver::report, options, null, sources);
      Driver host = new Driver();
      host.attachTo(((BasicJavacTask) task).getContext());
      try {
        task.analyze();
        print("interpreted", host.interpreted);
        System.gc();
        print("heap", ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
      } finally {
        Reference.reachabilityFence(task);
      }
    }
  }

  private static void report(Diagnostic<? extends JavaFileObject> diagnostic) {
    JavaFileObject file = diagnostic.getSource();
    String where = (file == null ? "" : file.getName()) + ":" + diagnostic.getLineNumber() + ": ";
    String message = diagnostic.getMessage(Locale.ROOT).lines().findFirst().orElse("");
    if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
      print("error", where + message);
    } else if (diagnostic.getCode().endsWith(".error.prone")) {
      print("finding", where + message);
    }
  }

  @Override
  public void path(Description finding, List<Step> steps) {}

  @Override
  public void interpreted() {
    interpreted++;
  }

  @Override
  public void skipped(SkippedMethod method) {
    print(
        "skipped",
        "%s:%d: %s: %s"
            .formatted(method.file().getPath(), method.line(), method.name(), method.reason()));
  }

  private static void print(String kind, Object value) {
    System.out.println(kind + "\t" + value);
  }
}
