package dev.ferror.benchmarks.checks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What the checks found and skipped in one compilation, as {@link Driver} printed it. */
record Inspection(Command.Result result) {
  static final List<String> RELEASE = List.of("--release", Sources.RELEASE);

  static Inspection of(
      ErrorProne errorProne, List<String> checks, Sources sources, List<String> options)
      throws IOException {
    Workspace workspace = errorProne.workspace();
    Path scratch = workspace.scratch("inspection");
    String jars = errorProne.jarsAndFerror();
    Command.Result result =
        new Command(workspace.jdk("bin/java"), workspace.javacInternals(), "-XX:+UseSerialGC")
            .add("-cp", Command.path(jars, workspace.project("benchmarks/target/classes")))
            // By name, since Error Prone is not on this JVM's class path.
            .add(Inspection.class.getPackageName() + ".Driver", sources.list(scratch))
            .add(ErrorProne.options(jars, checks), options, "-Xmaxwarns", 1_000_000, "-d", scratch)
            .add("-cp", Command.path(scratch, sources.classPath()))
            .attempt();
    String output = result.output().replace(sources.root() + File.separator, "");
    return new Inspection(new Command.Result(result.status(), output, result.cpuSeconds()));
  }

  /** Each is {@code FILE:LINE: [CHECK] MESSAGE}. */
  List<String> findings() {
    return lines("finding");
  }

  List<String> skipped() {
    return lines("skipped");
  }

  long interpreted() {
    return number("interpreted");
  }

  /** The live heap at the end, javac's own trees included. */
  long heapMegabytes() {
    return number("heap") >> 20;
  }

  /**
   * Error Prone ends a compilation at the first crash, and checks nothing after a compile error.
   */
  boolean failed() {
    return result.status() != 0 || !lines("error").isEmpty();
  }

  String status() {
    if (result.status() != 0) {
      return "CRASH";
    }
    return failed() ? "COMPILE ERROR" : "ok";
  }

  /** Keeps the whole output, with any stack trace. */
  void log(Path folder, String name) throws IOException {
    Files.writeString(folder.resolve(name + ".log"), result.output());
  }

  private long number(String kind) {
    return lines(kind).stream().mapToLong(Long::parseLong).sum();
  }

  private List<String> lines(String kind) {
    return result
        .output()
        .lines()
        .filter(line -> line.startsWith(kind + "\t"))
        .map(line -> line.substring(kind.length() + 1))
        .toList();
  }
}
