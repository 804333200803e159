package dev.ferror.cli.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A module's effective pom: inherited, interpolated, and with absolute folders. */
record Pom(Xml xml) {
  /** The group and artifact of a project or a dependency. */
  static String id(Xml coordinates) {
    return coordinates.text("groupId") + ":" + coordinates.text("artifactId");
  }

  String id() {
    return id(xml);
  }

  List<Xml> dependencies() {
    return xml.all("dependencies", "dependency");
  }

  List<Path> mainRoots() {
    return roots("sourceDirectory", "add-source");
  }

  List<Path> testRoots() {
    return roots("testSourceDirectory", "add-test-source");
  }

  private List<Path> roots(String element, String helperGoal) {
    List<Path> roots = new ArrayList<>(List.of(Path.of(xml.text("build", element))));
    plugin("build-helper-maven-plugin")
        .flatMap(plugin -> plugin.all("executions", "execution").stream())
        .filter(execution -> execution.text("goals", "goal").equals(helperGoal))
        .flatMap(execution -> execution.all("configuration", "sources", "source").stream())
        .map(source -> output().resolveSibling(source.text()).normalize())
        .filter(folder -> !folder.startsWith(output()))
        .forEach(roots::add);
    return roots.stream().filter(Files::isDirectory).toList();
  }

  /** What earlier builds generated, if there were any. */
  List<Path> generatedRoots() {
    try (Stream<Path> folders = Files.list(output().resolve("generated-sources"))) {
      return folders.filter(Files::isDirectory).sorted().toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  /** What an earlier build compiled, which may come from other languages. */
  Optional<Path> classes() {
    return Optional.of(Path.of(xml.text("build", "outputDirectory"))).filter(Files::isDirectory);
  }

  /** The Java release, as a number. */
  Optional<Integer> release() {
    return Stream.of("release", "source")
        .flatMap(name -> compilerSetting(name, "maven.compiler." + name))
        .map(version -> version.replaceFirst("^1\\.", ""))
        .filter(version -> version.matches("\\d{1,3}"))
        .map(Integer::valueOf)
        .findFirst();
  }

  Charset encoding() {
    try {
      return Charset.forName(
          compilerSetting("encoding", "project.build.sourceEncoding").findFirst().orElse("UTF-8"));
    } catch (IllegalArgumentException e) {
      return UTF_8; // Each file that is not UTF-8 then gets a note.
    }
  }

  private Stream<String> compilerSetting(String name, String property) {
    return Stream.concat(
            plugin("maven-compiler-plugin").map(plugin -> plugin.text("configuration", name)),
            Stream.of(xml.text("properties", property)))
        .filter(value -> !value.isEmpty());
  }

  private Stream<Xml> plugin(String artifactId) {
    return xml.all("build", "plugins", "plugin").stream()
        .filter(plugin -> plugin.text("artifactId").equals(artifactId));
  }

  private Path output() {
    return Path.of(xml.text("build", "directory"));
  }
}
