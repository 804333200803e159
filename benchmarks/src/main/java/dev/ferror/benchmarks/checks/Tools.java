package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** How each tool is run. Every peer runs only its rules about leaks and reads where it can. */
final class Tools {
  private static final String PMD = "net.sourceforge.pmd:pmd-java:7.29.0";
  private static final String SPOTBUGS = "com.github.spotbugs:spotbugs:4.10.5";
  private static final String ECJ = "org.eclipse.jdt:ecj:3.46.100";
  private static final String CHECKER_FRAMEWORK = "org.checkerframework:checker:4.4.0";
  private static final List<String> STOCK_CHECKS =
      List.of(
          "StreamResourceLeak",
          "MustBeClosedChecker",
          "ReturnValueIgnored",
          "CheckReturnValue",
          "ComparisonOutOfRange");

  private final Workspace workspace;
  private final ErrorProne errorProne;

  Tools(Workspace workspace, String errorProneVersion) {
    this.workspace = workspace;
    this.errorProne = new ErrorProne(workspace, errorProneVersion);
  }

  /** The time leaves out downloads, and the compile that SpotBugs and PMD need first. */
  Command.Result run(Tool tool, Sources sources) throws IOException {
    Path classes = workspace.scratch("classes-" + tool.id());
    Command command =
        switch (tool) {
          case JAVAC -> javac(sources, classes, "").add("-proc:none");
          case NO_CHECKS -> errorProne(sources, classes, errorProne.jarsAndFerror(), List.of());
          case FERROR ->
              errorProne(
                  sources, classes, errorProne.jarsAndFerror(), errorProne.ferrorsDefaultChecks());
          case ERRORPRONE -> errorProne(sources, classes, errorProne.jars(), STOCK_CHECKS);
          case SPOTBUGS -> spotBugs(sources, classes);
          case PMD -> pmd(sources, classes);
          case ECLIPSE -> eclipse(sources, classes);
          case RLC -> resourceLeakChecker(sources, classes);
        };
    return command.run();
  }

  private Command javac(Sources sources, Path classes, String moreClassPath) throws IOException {
    return new Command(workspace.jdk("bin/javac"), "-J-Xss16m")
        .add(workspace.javacInternals().stream().map(option -> "-J" + option).toList())
        .add(sources.javacArguments(classes, moreClassPath));
  }

  private Command java(String classPath, String main) throws IOException {
    return new Command(workspace.jdk("bin/java"), "-Xss16m", "-cp", classPath, main);
  }

  private String jars(String artifact) throws IOException {
    return Maven.classPath(workspace, List.of(artifact));
  }

  private Command errorProne(Sources sources, Path classes, String jars, List<String> checks)
      throws IOException {
    return javac(sources, classes, "").add(ErrorProne.options(jars, checks));
  }

  private Command spotBugs(Sources sources, Path classes) throws IOException {
    javac(sources, classes, "").add("-proc:none").run();
    return java(jars(SPOTBUGS), "edu.umd.cs.findbugs.FindBugs2")
        .add("-effort:max", "-low", "-longBugCodes")
        .add("-auxclasspath", Command.path(classes, sources.classPath()), classes);
  }

  private Command pmd(Sources sources, Path classes) throws IOException {
    javac(sources, classes, "").add("-proc:none").run();
    Path runner = workspace.scratch("pmd");
    new Command(
            workspace.jdk("bin/javac"), "-proc:none", "-cp", jars(PMD), copy("RunPmd.java", runner))
        .run();
    return java(Command.path(jars(PMD), runner), "RunPmd")
        .add(sources.list(runner), copy("pmd-rules.xml", runner), Sources.RELEASE)
        .add(Command.path(classes, sources.classPath(), workspace.jdk("lib/jrt-fs.jar")));
  }

  private Command eclipse(Sources sources, Path classes) throws IOException {
    return java(jars(ECJ), "org.eclipse.jdt.internal.compiler.batch.Main")
        .add("--release", Sources.RELEASE, "-encoding", "UTF-8", "-proc:none", "-d", classes)
        .add("-warn:resource", "-Xemacs", "-maxProblems", 1_000_000)
        .add("-cp", Command.path(classes, sources.classPath()), sources.files());
  }

  private Command resourceLeakChecker(Sources sources, Path classes) throws IOException {
    String jars = jars(CHECKER_FRAMEWORK);
    return javac(sources, classes, jars)
        .add("-processorpath", jars, "-Awarns")
        .add("-processor", "org.checkerframework.checker.resourceleak.ResourceLeakChecker");
  }

  private static Path copy(String resource, Path folder) throws IOException {
    try (InputStream in = Tools.class.getResourceAsStream(resource)) {
      return Files.write(folder.resolve(resource), in.readAllBytes());
    }
  }
}
