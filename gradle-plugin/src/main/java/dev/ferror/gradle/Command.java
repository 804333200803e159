package dev.ferror.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gradle.api.GradleException;

/** One run of Ferror's command, whose JVM needs options that Gradle's does not have. */
final class Command {
  /** What the command printed, and whether the build may go on. */
  static final class Outcome {
    private final boolean passed;
    private final String output;

    private Outcome(boolean passed, String output) {
      this.passed = passed;
      this.output = output;
    }

    boolean passed() {
      return passed;
    }

    String output() {
      return output;
    }
  }

  private static final int OLDEST_JDK = 17;

  /** The status for findings. It is not 1, with which a JVM says that it could not start. */
  private static final int FOUND = 3;

  private final Message request;
  private final File scratch;
  private final File cache;

  /** Every build of the user shares the folder {@code cache}. */
  Command(Message request, File scratch, File cache) {
    this.request = request;
    this.scratch = scratch;
    this.cache = cache;
  }

  Message request() {
    return request;
  }

  File scratchFile(String name) {
    return new File(scratch, name);
  }

  /** Those of the project and of the projects that it uses, its own first. */
  List<Message> descriptions() throws IOException {
    List<Message> descriptions = new ArrayList<>();
    for (String file : request.list("modules")) {
      descriptions.add(Message.read(Path.of(file)));
    }
    return descriptions;
  }

  /** Whether the project is checked, and has a folder for Java sources. */
  boolean hasSources() throws IOException {
    Message own = descriptions().get(0);
    return !request.list("checked").isEmpty()
        && own.list("sourceSets").stream()
            .flatMap(set -> own.list(set + ".roots").stream())
            .anyMatch(root -> new File(root).isDirectory());
  }

  /** Throws unless the command could do its work. */
  Outcome run() throws IOException, InterruptedException {
    return run(request.copy());
  }

  /** Makes one report of the results of some projects. */
  void merge(List<Path> results) throws IOException, InterruptedException {
    Message whole = request.copy();
    whole.add("parts", results);
    run(whole);
  }

  private Outcome run(Message whole) throws IOException, InterruptedException {
    Path file = scratchFile("request.properties").toPath();
    whole.set("lock", new File(cache, "baseline.lock"));
    whole.write(file);
    List<String> line =
        new ArrayList<>(List.of(new File(jdk(), "bin/java").toString(), "-XX:TieredStopAtLevel=1"));
    line.addAll(request.list("jvmArgs"));
    line.addAll(
        List.of("-jar", PackedJar.in(cache.toPath()).toString(), "serve-plugin", file.toString()));
    Process process =
        new ProcessBuilder(line)
            .directory(new File(request.text("root")))
            .redirectErrorStream(true)
            .start();
    try (InputStream printed = process.getInputStream()) {
      String output = new String(printed.readAllBytes(), UTF_8).stripTrailing();
      int status = process.waitFor();
      if (status != 0 && status != FOUND) {
        throw new GradleException(output);
      }
      return new Outcome(status == 0, output);
    } finally {
      process.destroy();
    }
  }

  /** Its library decides what a fix may use, so the project's own toolchain comes first. */
  File jdk() throws IOException {
    if (!request.text("javaHome").isEmpty()) {
      return new File(request.text("javaHome"));
    }
    List<Message> descriptions = descriptions();
    Optional<File> gradles =
        Optional.of(new File(System.getProperty("java.home")))
            .filter(home -> Runtime.version().feature() >= OLDEST_JDK);
    return descriptions.stream()
        .findFirst()
        .flatMap(Command::toolchainOf)
        .or(() -> gradles)
        .or(() -> descriptions.stream().flatMap(each -> toolchainOf(each).stream()).findFirst())
        .orElseThrow(
            () ->
                new GradleException(
                    "Ferror needs a JDK, "
                        + OLDEST_JDK
                        + " or newer; name one with ferror.javaHome"));
  }

  private static Optional<File> toolchainOf(Message description) {
    return description.list("jdk.version").stream()
        .filter(version -> Integer.parseInt(version) >= OLDEST_JDK)
        .map(version -> new File(description.text("jdk.home")))
        .findFirst();
  }
}
