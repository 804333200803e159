package dev.ferror.cli.project;

import com.google.common.collect.ImmutableMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A module's effective pom: inherited, interpolated, and with absolute folders. */
record Pom(Xml xml) {
  /** The two compilations of a module. */
  enum Part {
    MAIN,
    TEST;

    String pick(String main, String test) {
      return this == MAIN ? main : test;
    }
  }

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

  /** The folders that the usual compilation takes, whether or not they exist. */
  List<Path> roots(Part part) {
    List<Path> own = declaredRoots(part);
    return Stream.concat(own.stream(), addedRoots(part).filter(folder -> !isGenerated(folder)))
        .distinct()
        .toList();
  }

  /** Maven 4's {@code <sources>} replace the one folder of Maven 3. */
  private List<Path> declaredRoots(Part part) {
    String scope = part.pick("main", "test");
    List<Xml> sources =
        xml.all("build", "sources", "source").stream()
            .filter(
                source ->
                    textOr(source, "scope", "main").equals(scope)
                        && textOr(source, "lang", "java").equals("java"))
            .toList();
    if (sources.isEmpty()) {
      return List.of(
          resolve(xml.text("build", part.pick("sourceDirectory", "testSourceDirectory"))));
    }
    return sources.stream()
        .filter(source -> !source.text("enabled").equals("false"))
        .map(
            source ->
                resolve(
                    textOr(
                        source,
                        "directory",
                        "src/" + source.text("module") + "/" + scope + "/java")))
        .toList();
  }

  private static String textOr(Xml parent, String name, String otherwise) {
    return parent.text(name).isEmpty() ? otherwise : parent.text(name);
  }

  private Stream<Path> addedRoots(Part part) {
    String goal = part.pick("add-source", "add-test-source");
    return executions("build-helper-maven-plugin", goal)
        .flatMap(execution -> execution.all("configuration", "sources").stream())
        .flatMap(sources -> sources.items().stream())
        .map(this::resolve);
  }

  /** What earlier builds generated, if there were any. */
  List<Path> generatedRoots(Part part) {
    List<Path> roots = new ArrayList<>(addedRoots(part).filter(this::isGenerated).toList());
    roots.addAll(
        Layout.rootsIn(output().resolve(part.pick("generated-sources", "generated-test-sources"))));
    return roots;
  }

  boolean isGenerated(Path folder) {
    return folder.startsWith(output());
  }

  Path resolve(String path) {
    return folder().resolve(path).normalize();
  }

  /** An effective pom does not say where it lies, but some folder in it has its usual place. */
  private Path folder() {
    Map<String, String> usual =
        ImmutableMap.of(
            "scriptSourceDirectory",
            "src/main/scripts",
            "testSourceDirectory",
            "src/test/java",
            "sourceDirectory",
            "src/main/java");
    return usual.keySet().stream()
        .filter(name -> Path.of(xml.text("build", name)).endsWith(usual.get(name)))
        .map(name -> Path.of(xml.text("build", name), "../../..").normalize())
        .filter(Path::isAbsolute)
        .findFirst()
        .orElse(output().resolveSibling(""));
  }

  Path classes(Part part) {
    return Path.of(xml.text("build", part.pick("outputDirectory", "testOutputDirectory")));
  }

  Stream<Xml> plugin(String artifactId) {
    return xml.all("build", "plugins", "plugin").stream()
        .filter(plugin -> plugin.text("artifactId").equals(artifactId));
  }

  Stream<Xml> executions(String artifactId, String goal) {
    return plugin(artifactId)
        .flatMap(plugin -> plugin.all("executions", "execution").stream())
        .filter(
            execution ->
                execution.all("goals", "goal").stream().anyMatch(g -> g.text().equals(goal)));
  }

  private Path output() {
    return Path.of(xml.text("build", "directory"));
  }
}
