package dev.ferror.cli.project;

import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Asks Maven how a project compiles. It runs two read-only goals and no phase of the build, and
 * writes only to a temporary folder.
 */
record Maven(List<String> command) {
  private static final String EFFECTIVE_POM =
      "org.apache.maven.plugins:maven-help-plugin:3.5.1:effective-pom";
  private static final String BUILD_CLASS_PATH =
      "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
  private static final int MAX_ATTEMPTS = 4;

  /**
   * Group, artifact, type, perhaps a classifier, and version; unless it only leads to the culprit.
   */
  private static final Pattern ARTIFACT =
      Pattern.compile("(?<![\\w.:-])([\\w.-]++:[\\w.-]++)(?::[\\w.-]++){2,}+(?![:/]| ->)");

  /** What the JVM prints before Maven starts. */
  private static final Pattern NOISE =
      Pattern.compile(
          "WARNING: .*|(NOTE: )?Picked up .*|.* VM warning: .*|\\[(WARN|WARNING|INFO)].*");

  static Maven of(Path root, boolean mayRunWrapper) {
    return new Maven(
        ToolProcess.wrapper(root, "mvnw", ".cmd")
            .filter(wrapper -> mayRunWrapper)
            .orElse(ToolProcess.installed("mvn", ".cmd")));
  }

  List<Unit> units(Path root, Path scratch, Consumer<Problem> problems) throws IOException {
    List<Pom> poms = poms(root, scratch);
    StandIn standIn = new StandIn(poms, scratch);
    resolve(standIn, root).ifPresent(problems);
    List<Unit> units = new ArrayList<>();
    for (int i = 0; i < poms.size(); i++) {
      units.addAll(new Reactor(poms).units(poms.get(i), jars(standIn.classPathFile(i)), problems));
    }
    return units;
  }

  private List<Pom> poms(Path root, Path scratch) throws IOException {
    Path output = scratch.resolve("effective.xml");
    String errors = run(root, scratch, EFFECTIVE_POM, "-Doutput=" + output);
    if (!Files.exists(output)) {
      throw new IOException(firstLine(errors));
    }
    Xml xml = Xml.read(output);
    List<Xml> projects = xml.name().equals("project") ? List.of(xml) : xml.all("project");
    return projects.stream().map(Pom::new).toList();
  }

  /** One missing jar fails a module's whole class path, so try again without those it names. */
  private Optional<Problem> resolve(StandIn standIn, Path root) throws IOException {
    Map<String, String> missing = new LinkedHashMap<>();
    String errors = "";
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      errors =
          run(
              root,
              standIn.folder(),
              BUILD_CLASS_PATH,
              "--fail-at-end",
              "--file=" + standIn.write(missing.keySet()),
              "-DoutputEncoding=UTF-8",
              "-Dmdep.outputFile=" + StandIn.CLASS_PATH_FILE);
      int known = missing.size();
      ARTIFACT
          .matcher(errors.replaceAll("execute goal \\S+", ""))
          .results()
          .filter(artifact -> !standIn.holds(artifact.group(1)))
          .forEach(
              artifact ->
                  missing.putIfAbsent(
                      artifact.group(1), artifact.group().replaceFirst("[.,]+$", "")));
      if (missing.size() == known) {
        break;
      }
    }
    List<String> causes = new ArrayList<>(missing.values());
    errors.lines().limit(1).forEach(causes::add);
    return causes.isEmpty()
        ? Optional.empty()
        : Optional.of(missing(root, String.join(", ", causes)));
  }

  static Problem missing(Path module, String what) {
    return new Problem(
        Severity.WARNING,
        module.resolve("pom.xml").toString(),
        "some dependencies are missing: " + what);
  }

  private static List<Path> jars(Path classPathFile) throws IOException {
    // The stand-ins of sibling modules are in the list too, and are no jars.
    return Files.exists(classPathFile)
        ? ClassPaths.parse(Files.readString(classPathFile).strip(), classPathFile, ignored -> {})
        : List.of();
  }

  /** Runs one goal and returns its error messages; empty if it succeeded. */
  private String run(Path root, Path scratch, String... arguments) throws IOException {
    List<String> line = new ArrayList<>(command);
    line.addAll(List.of("-B", "-q", "-Dstyle.color=never"));
    line.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(line).directory(root.toFile());
    // The stand-in needs the project's own .mvn/maven.config, which may name a settings file.
    builder.environment().putIfAbsent("MAVEN_BASEDIR", configFolder(root).toString());
    return ToolProcess.run(builder, scratch).map(Maven::errors).orElse("");
  }

  private static Path configFolder(Path root) {
    for (Path folder = root; folder != null; folder = folder.getParent()) {
      if (Files.isDirectory(folder.resolve(".mvn"))) {
        return folder;
      }
    }
    return root;
  }

  private static String errors(String log) {
    String errors =
        log.lines()
            .map(line -> line.replaceAll("\033\\[[0-9;]*m", ""))
            .filter(line -> !NOISE.matcher(line).matches())
            .map(line -> line.replaceAll("\\[(ERROR|FATAL)]|-> \\[Help.*", ""))
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.endsWith("processing the POMs:"))
            .collect(Collectors.joining("\n"));
    return errors.isEmpty() ? "it gave no reason" : errors;
  }

  private static String firstLine(String errors) {
    return errors.lines().findFirst().orElse("it wrote no effective pom");
  }
}
