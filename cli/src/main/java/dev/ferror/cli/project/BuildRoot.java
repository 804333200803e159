package dev.ferror.cli.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The top folder of a Maven or Gradle project, found without running either. */
public record BuildRoot(Path folder, Tool tool) {
  /** A build tool. */
  public enum Tool {
    MAVEN("Maven"),
    GRADLE("Gradle");

    private final String title;

    Tool(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }
  }

  private static final String POM = "pom.xml";
  private static final List<String> GRADLE_SETTINGS =
      List.of("settings.gradle", "settings.gradle.kts");
  private static final List<String> GRADLE_BUILDS = List.of("build.gradle", "build.gradle.kts");

  /** The project of the nearest build file in or above an absolute path. */
  public static Optional<BuildRoot> of(Path path) {
    for (Path folder : upFrom(path)) {
      if (holds(folder, List.of(POM))) {
        return Optional.of(new BuildRoot(outermostAggregator(folder), Tool.MAVEN));
      }
      if (holds(folder, GRADLE_BUILDS) || holds(folder, GRADLE_SETTINGS)) {
        Path root =
            upFrom(folder).stream()
                .filter(f -> holds(f, GRADLE_SETTINGS))
                .findFirst()
                .orElse(folder);
        return Optional.of(new BuildRoot(root, Tool.GRADLE));
      }
    }
    return Optional.empty();
  }

  private static Path outermostAggregator(Path module) {
    Path root = module;
    for (Path folder : upFrom(module)) {
      if (modulesOf(folder).contains(root)) {
        root = folder;
      }
    }
    return root;
  }

  /** Leaves out the modules of profiles, which Maven may not build. */
  private static List<Path> modulesOf(Path folder) {
    try {
      Xml pom = Xml.read(folder.resolve(POM));
      return Stream.concat(
              pom.all("modules", "module").stream(), pom.all("subprojects", "subproject").stream())
          .map(module -> folder.resolve(module.text()).normalize())
          .map(module -> Files.isRegularFile(module) ? module.resolve("..").normalize() : module)
          .toList();
    } catch (IOException | InvalidPathException e) {
      return List.of();
    }
  }

  /**
   * False if a path is plainly no source of the build, such as test data in a module of the usual
   * layout. Then Maven need not run to say so.
   */
  public boolean mayCompile(Path path) {
    Path module =
        upFrom(path).stream().filter(f -> holds(f, List.of(POM))).findFirst().orElse(path);
    if (tool == Tool.GRADLE || !Layout.mainRoots(path).isEmpty()) {
      return true;
    }
    boolean usual =
        Stream.of("src/main/java", "src/test/java")
            .map(module::resolve)
            .anyMatch(root -> path.startsWith(root) || root.startsWith(path));
    return usual
        || upFrom(module).stream()
            .filter(f -> f.startsWith(folder))
            .anyMatch(BuildRoot::namesSourceFolders);
  }

  private static boolean namesSourceFolders(Path module) {
    try {
      String pom = new String(Files.readAllBytes(module.resolve(POM)), UTF_8);
      return Stream.of("ourceDirectory>", "build-helper", "<compileSourceRoots", "<sources>")
          .anyMatch(pom::contains);
    } catch (IOException e) {
      return false;
    }
  }

  /** The file that messages about the project name. */
  public Path file() {
    return Stream.of(tool == Tool.MAVEN ? List.of(POM) : GRADLE_BUILDS, GRADLE_SETTINGS)
        .flatMap(List::stream)
        .map(folder::resolve)
        .filter(Files::exists)
        .findFirst()
        .orElse(folder);
  }

  /**
   * Runs the tool. If that fails, a problem says why.
   *
   * @param mayRunWrapper whether Maven may be the project's own {@code mvnw}
   */
  public Optional<Build> ask(
      boolean mayRunWrapper, Consumer<String> announcer, Consumer<Problem> problems) {
    announcer.accept("Running " + tool.title() + " to read the class path of " + folder);
    try {
      Path scratch = Files.createTempDirectory("ferror-build");
      try {
        return Optional.of(
            new Build(
                tool == Tool.MAVEN
                    ? Maven.of(folder, mayRunWrapper).units(folder, scratch, problems)
                    : Gradle.of(folder).units(folder, scratch, problems)));
      } finally {
        MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException e) {
      boolean hasUnusedWrapper = !mayRunWrapper && holds(folder, List.of("mvnw"));
      problems.accept(
          withoutDependencies(
              tool.title()
                  + " failed: "
                  + Problem.reason(e)
                  + (hasUnusedWrapper ? "; --run-build lets Ferror run mvnw" : "")));
      return Optional.empty();
    }
  }

  Problem withoutDependencies(String reason) {
    return new Problem(
        Severity.WARNING, file().toString(), "checked without its dependencies, as " + reason);
  }

  static boolean hasBuildFile(Path folder) {
    return holds(folder, List.of(POM)) || holds(folder, GRADLE_BUILDS);
  }

  private static boolean holds(Path folder, List<String> names) {
    return names.stream().map(folder::resolve).anyMatch(Files::isRegularFile);
  }

  static List<Path> upFrom(Path path) {
    return Stream.iterate(path, Objects::nonNull, Path::getParent).toList();
  }
}
