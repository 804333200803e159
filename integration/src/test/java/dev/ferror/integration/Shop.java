package dev.ferror.integration;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A fresh checkout of a Spring and Lombok project with two modules, and the tools to run in it. */
record Shop(Path root) {
  /** What a tool printed, and its exit status. */
  record Output(int status, String text) {
    /** Each finding as {@code File.java:line Check}, once. */
    Set<String> findings() {
      return FINDING
          .matcher(text)
          .results()
          .map(found -> found.group(1) + " " + found.group(2))
          .collect(Collectors.toSet());
    }

    @CanIgnoreReturnValue
    Output passed() {
      assertWithMessage(text).that(status).isEqualTo(0);
      return this;
    }

    Output failed() {
      assertWithMessage(text).that(status).isNotEqualTo(0);
      return this;
    }
  }

  static final String NEW_LEAK = "Upload.java:9 ResourceLeak";

  private static final Pattern FINDING =
      Pattern.compile("(\\w+\\.java:\\d+): (?:warning|error): \\[(\\w+)]");
  private static final Path FIXTURES = Path.of("src/test/shop");
  private static final String VERSION = System.getProperty("ferror.version");
  static final String REPOSITORY = System.getProperty("ferror.repository");

  /** Makes a checkout for {@code maven} or {@code gradle}. */
  static Shop create(Path folder, String tool) throws IOException {
    Path root = folder.resolve(tool + " shop");
    for (Path part : List.of(FIXTURES.resolve("sources"), FIXTURES.resolve(tool))) {
      for (Path file : filesIn(part)) {
        Path copy = root.resolve(part.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    return new Shop(root);
  }

  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  /** The findings that the sources mark. */
  static Set<String> expected() throws IOException {
    Set<String> marked = new HashSet<>();
    for (Path file : filesIn(FIXTURES.resolve("sources"))) {
      List<String> lines = Files.readAllLines(file);
      for (int i = 0; i < lines.size(); i++) {
        if (lines.get(i).contains("// expect: ")) {
          marked.add(
              file.getFileName()
                  + ":"
                  + (i + 1)
                  + " "
                  + lines.get(i).replaceFirst(".*expect: ", ""));
        }
      }
    }
    assertThat(marked).isNotEmpty();
    return marked;
  }

  /** The first block of code in Ferror's docs that has some text. */
  static String snippet(String page, String text) throws IOException {
    return Pattern.compile("(?s)```\\w+\n(.*?)```")
        .matcher(Files.readString(Path.of("..", page)))
        .results()
        .map(block -> block.group(1))
        .filter(block -> block.contains(text))
        .findFirst()
        .orElseThrow();
  }

  void addNewLeak() throws IOException {
    Files.copy(
        FIXTURES.resolve("Upload.java"), root.resolve("web/src/main/java/shop/web/Upload.java"));
  }

  String read(String file) throws IOException {
    return Files.readString(root.resolve(file));
  }

  void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }

  void append(String file, String text) throws IOException {
    write(file, read(file) + text);
  }

  Shop in(String folder) {
    return new Shop(root.resolve(folder));
  }

  void applyGradlePlugin() throws IOException {
    write(
        "build.gradle",
        snippet("docs/builds.md", "buildscript {")
            + read("build.gradle")
            + snippet("docs/builds.md", "apply plugin"));
  }

  Output goal(String goal, String... options) throws IOException, InterruptedException {
    return maven(
        Stream.concat(
                Stream.of("dev.ferror:ferror-maven-plugin:" + VERSION + ":" + goal),
                Stream.of(options))
            .toArray(String[]::new));
  }

  Output maven(String... arguments) throws IOException, InterruptedException {
    return mavenAt("mvn", arguments);
  }

  Output mavenAt(String command, String... arguments) throws IOException, InterruptedException {
    return run(
        List.of(
            command,
            "-B",
            "-ntp",
            "-Dmaven.repo.local=" + REPOSITORY,
            "-s",
            System.getProperty("ferror.settings")),
        arguments);
  }

  Output gradle(String... arguments) throws IOException, InterruptedException {
    return run(List.of("gradle", "--no-daemon", "-Dmaven.repo.local=" + REPOSITORY), arguments);
  }

  /** Its daemon serves the next test too, and then ends by itself. */
  Output gradle9(String... arguments) throws IOException, InterruptedException {
    return run(
        List.of(
            System.getenv("GRADLE9"),
            "--console=plain",
            "-Dorg.gradle.daemon.idletimeout=30000",
            "-Dorg.gradle.jvmargs=-Xmx768m -XX:TieredStopAtLevel=1",
            "-Dmaven.repo.local=" + REPOSITORY),
        arguments);
  }

  Output ferror(String... arguments) throws IOException, InterruptedException {
    return run(ferrorCommand(), arguments);
  }

  static List<String> ferrorCommand() {
    Path jar =
        Path.of(REPOSITORY, "dev/ferror/ferror-cli", VERSION, "ferror-cli-" + VERSION + "-all.jar");
    return List.of("java", "-XX:TieredStopAtLevel=1", "-jar", jar.toString());
  }

  ProcessBuilder process(List<String> command, String... arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(command.stream(), Stream.of(arguments)).toList());
    // This build's own JVM options, which open javac, must not reach the project.
    builder.environment().keySet().removeIf(name -> name.startsWith("MAVEN_"));
    builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    builder.environment().put("GRADLE_OPTS", "-XX:TieredStopAtLevel=1");
    return builder.directory(root.toFile());
  }

  private Output run(List<String> command, String... arguments)
      throws IOException, InterruptedException {
    Process process = process(command, arguments).redirectErrorStream(true).start();
    try (InputStream output = process.getInputStream()) {
      String text = new String(output.readAllBytes(), UTF_8);
      return new Output(process.waitFor(), text);
    }
  }
}
