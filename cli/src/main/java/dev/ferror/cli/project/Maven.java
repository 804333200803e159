package dev.ferror.cli.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Asks the installed Maven how a project compiles. It runs two read-only goals and no phase of the
 * build, never the project's wrapper script, and writes only to a temporary folder.
 *
 * @param announcer is told before Maven starts
 */
public record Maven(String command, Consumer<String> announcer) {
  private static final String EFFECTIVE_POM =
      "org.apache.maven.plugins:maven-help-plugin:3.5.1:effective-pom";
  private static final String BUILD_CLASS_PATH =
      "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
  private static final int TIMEOUT_MINUTES = 10;
  private static final int MAX_ATTEMPTS = 3;

  public static Maven onPath(Consumer<String> announcer) {
    return new Maven(File.separatorChar == '\\' ? "mvn.cmd" : "mvn", announcer);
  }

  public static boolean isProject(Path folder) {
    return Files.isRegularFile(folder.resolve("pom.xml"));
  }

  /** The project's modules; none, and a problem, if Maven cannot read it. */
  public List<ProjectModule> modules(Path root, Consumer<Problem> problems) {
    announcer.accept("Running Maven to read the class path of " + root);
    Consumer<String> warn =
        message -> problems.accept(new Problem(Severity.WARNING, root + "/pom.xml", message));
    try {
      Path scratch = Files.createTempDirectory("ferror-maven");
      try {
        List<Pom> poms = poms(root, scratch);
        StandIn standIn = new StandIn(poms, scratch);
        resolve(standIn, root, warn);
        List<ProjectModule> modules = new ArrayList<>();
        for (int i = 0; i < poms.size(); i++) {
          List<Path> jars = jars(standIn.classPathFile(i));
          modules.add(new Reactor(poms).module(poms.get(i), jars, problems));
        }
        return modules;
      } finally {
        MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException e) {
      warn.accept("checked without its dependencies, as Maven failed: " + Problem.reason(e));
      return List.of();
    }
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
  private void resolve(StandIn standIn, Path root, Consumer<String> warn) throws IOException {
    StringBuilder failures = new StringBuilder();
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      Path pom = standIn.write(dependency -> failures.indexOf(Pom.id(dependency) + ":") < 0);
      String errors =
          run(
              root,
              standIn.folder(),
              BUILD_CLASS_PATH,
              "--fail-at-end",
              "--file=" + pom,
              "-DoutputEncoding=UTF-8",
              "-Dmdep.outputFile=" + StandIn.CLASS_PATH_FILE);
      if (errors.isEmpty() || failures.indexOf(errors) >= 0) {
        break;
      }
      failures.append(errors).append('\n');
    }
    if (!failures.isEmpty()) {
      warn.accept("some dependencies are missing: " + firstLine(failures.toString()));
    }
  }

  private static List<Path> jars(Path classPathFile) throws IOException {
    // The stand-ins of sibling modules are in the list too, and are no jars.
    return Files.exists(classPathFile)
        ? ClassPaths.parse(Files.readString(classPathFile).strip(), classPathFile, ignored -> {})
        : List.of();
  }

  /** Runs one goal and returns its error messages; empty if it succeeded. */
  private String run(Path root, Path scratch, String... arguments) throws IOException {
    List<String> line = new ArrayList<>(List.of(command, "-B", "-q", "-Dstyle.color=never"));
    line.addAll(List.of(arguments));
    Path log = scratch.resolve("maven.log");
    ProcessBuilder builder = new ProcessBuilder(line).directory(root.toFile());
    // The stand-in needs the project's own .mvn/maven.config, which may name a settings file.
    builder.environment().putIfAbsent("MAVEN_BASEDIR", configFolder(root).toString());
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException("no answer in " + TIMEOUT_MINUTES + " minutes");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } finally {
      process.destroy();
    }
    return process.exitValue() == 0 ? "" : errors(new String(Files.readAllBytes(log), UTF_8));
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
            .map(line -> line.replaceAll("\033\\[[0-9;]*m|\\[(ERROR|FATAL)]|-> \\[Help.*", ""))
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.endsWith("processing the POMs:"))
            .collect(Collectors.joining("\n"));
    return errors.isEmpty() ? "it gave no reason" : errors;
  }

  private static String firstLine(String errors) {
    return errors.lines().findFirst().orElse("it wrote no effective pom");
  }
}
