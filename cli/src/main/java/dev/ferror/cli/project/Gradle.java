package dev.ferror.cli.project;

import com.google.common.io.Resources;
import dev.ferror.checks.settings.PathPattern;
import dev.ferror.cli.source.Language;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks Gradle how a project compiles. That runs its build scripts, but compiles nothing. */
record Gradle(List<String> command) {
  private static final String SCRIPT = "describe.gradle";

  static Gradle of(Path root) {
    return new Gradle(
        ToolProcess.wrapper(root, "gradlew", ".bat")
            .orElse(ToolProcess.installed("gradle", ".bat")));
  }

  List<Unit> units(Path root, Path scratch, Consumer<Problem> problems) throws IOException {
    Path script = scratch.resolve(SCRIPT);
    Files.write(script, Resources.toByteArray(Resources.getResource(Gradle.class, SCRIPT)));
    Path output = Files.createDirectory(scratch.resolve("projects"));
    List<String> line = new ArrayList<>(command);
    line.addAll(
        List.of(
            "--quiet",
            "--init-script",
            script.toString(),
            "-Pferror.output=" + output,
            "-Dorg.gradle.configuration-cache=false",
            "-Dorg.gradle.unsafe.configuration-cache=false",
            "-Dorg.gradle.unsafe.isolated-projects=false",
            "ferrorDescribeForCli"));
    Optional<String> failure =
        ToolProcess.run(new ProcessBuilder(line).directory(root.toFile()), scratch);
    if (failure.isPresent()) {
      throw new IOException(cause(failure.get()));
    }
    List<Unit> units = new ArrayList<>();
    try (Stream<Path> files = Files.list(output)) {
      for (Path file : files.sorted().toList()) {
        units.addAll(read(Message.read(file), problems));
      }
    }
    if (units.isEmpty()) {
      throw new IOException("no project applies the java plugin");
    }
    return units;
  }

  private static String cause(String log) {
    String cause =
        log.replaceFirst("(?s).*?\\* What went wrong:", "")
            .strip()
            .lines()
            .takeWhile(line -> !line.isBlank())
            .limit(3)
            .map(String::strip)
            .collect(Collectors.joining(" "));
    return cause.isEmpty() ? "it gave no reason" : cause;
  }

  /** The source sets of one project, as the script or the Gradle plugin describes them. */
  static List<Unit> read(Message project, Consumer<Problem> problems) {
    List<Unit> units = new ArrayList<>();
    Path output = Path.of(project.text("buildDirectory"));
    Consumer<String> tooNew =
        note -> problems.accept(new Problem(Severity.NOTE, project.text("name"), note));
    for (String set : project.list("sourceSets")) {
      Map<Boolean, List<Path>> roots =
          project.paths(set + ".roots").stream()
              .filter(Files::isDirectory)
              .collect(Collectors.partitioningBy(root -> root.startsWith(output)));
      units.add(
          new Unit(
              roots.getOrDefault(false, List.of()),
              roots.getOrDefault(true, List.of()),
              project.list(set + ".includes").stream().map(PathPattern::new).toList(),
              project.list(set + ".excludes").stream().map(PathPattern::new).toList(),
              project.paths(set + ".classPath"),
              project.paths(set + ".outputs"),
              Language.ofBuild(project.list(set + ".arguments"), tooNew),
              Unit.charset(project.text(set + ".encoding"))));
    }
    return units;
  }
}
