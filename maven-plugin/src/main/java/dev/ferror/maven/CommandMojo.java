package dev.ferror.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal that starts Ferror's command, whose JVM needs options that Maven's does not have. */
abstract class CommandMojo extends AbstractMojo {
  /** What the command printed, and its exit status. */
  record Outcome(int status, List<String> lines) {}

  /** The status for findings. It is not 1, with which a JVM says that it could not start. */
  static final int FOUND = 3;

  /**
   * The JDK that checks, 17 or newer and at least as new as the code. The default is the newest
   * that compiles a module: its toolchain, or Maven's own.
   */
  @Parameter(property = "ferror.javaHome")
  private @Nullable File javaHome;

  /** Options for that JDK's JVM, such as {@code -Xmx4g}. */
  @Parameter(property = "ferror.jvmArgs")
  private List<String> jvmArgs = List.of();

  @Parameter(defaultValue = "${plugin.artifactMap}", readonly = true, required = true)
  private Map<String, Artifact> pluginArtifacts;

  final Optional<File> javaHome() {
    return Optional.ofNullable(javaHome);
  }

  /**
   * Throws unless the command could do its work, which it says with the status 0 or {@link #FOUND}.
   */
  final Outcome ferror(File jdk, String... arguments) throws MojoExecutionException {
    List<String> line = new ArrayList<>();
    line.add(new File(jdk, "bin/java").toString());
    line.add("-XX:TieredStopAtLevel=1");
    line.addAll(jvmArgs);
    line.add("-jar");
    line.add(requireNonNull(pluginArtifacts.get("dev.ferror:ferror-cli")).getFile().toString());
    line.addAll(List.of(arguments));
    try {
      Outcome outcome = run(line);
      if (outcome.status() != 0 && outcome.status() != FOUND) {
        throw new MojoExecutionException(String.join("\n", outcome.lines()));
      }
      return outcome;
    } catch (IOException e) {
      throw new MojoExecutionException("cannot start Ferror: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MojoExecutionException("interrupted", e);
    }
  }

  private static Outcome run(List<String> line) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(line).redirectErrorStream(true).start();
    try (InputStream output = process.getInputStream()) {
      List<String> lines = new String(output.readAllBytes(), UTF_8).lines().toList();
      return new Outcome(process.waitFor(), lines);
    } finally {
      process.destroy();
    }
  }
}
