package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Where the project, the JDK under test and the comparison's own files are. */
final class Workspace {
  private final Path root;

  Workspace(Path root) {
    this.root = root.toAbsolutePath();
  }

  Path project(String path) {
    return root.resolve(path);
  }

  /** A folder that is kept between runs. */
  Path cache(String name) throws IOException {
    return Files.createDirectories(project("benchmarks/target/compare").resolve(name));
  }

  /** An empty folder. */
  Path scratch(String name) throws IOException {
    Path folder = cache("scratch").resolve(name);
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    return Files.createDirectories(folder);
  }

  /** A file of JDK 25, which runs every tool so that their times can be compared. */
  Path jdk(String file) throws IOException {
    String home = System.getenv("JDK25_HOME");
    if (home != null) {
      return Path.of(home, file);
    }
    try (Stream<Path> jdks = Files.list(Path.of(System.getProperty("java.home"), ".."))) {
      return jdks.filter(jdk -> jdk.getFileName().toString().matches(".*\\b25\\b.*"))
          .sorted()
          .findFirst()
          .orElseThrow(() -> new IOException("set JDK25_HOME to a JDK 25"))
          .normalize()
          .resolve(file);
    }
  }

  /** The JVM options that open javac to its plugins. */
  List<String> javacInternals() throws IOException {
    return Files.readAllLines(project(".mvn/jvm.config")).stream()
        .filter(line -> line.startsWith("--add-"))
        .toList();
  }
}
