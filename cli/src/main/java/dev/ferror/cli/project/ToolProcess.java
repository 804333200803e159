package dev.ferror.cli.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Runs a build tool, or git, to its end. */
final class ToolProcess {
  private static final boolean WINDOWS = File.separatorChar == '\\';
  private static final int TIMEOUT_MINUTES = 10;

  private ToolProcess() {}

  /** The command for a tool on the PATH. */
  static List<String> installed(String name, String windowsSuffix) {
    return List.of(WINDOWS ? name + windowsSuffix : name);
  }

  /** The command for a project's wrapper script, which a checkout may have left not executable. */
  static Optional<List<String>> wrapper(Path root, String name, String windowsSuffix) {
    Path script = root.resolve(WINDOWS ? name + windowsSuffix : name);
    return Optional.of(script)
        .filter(Files::isRegularFile)
        .map(
            file ->
                Files.isExecutable(file)
                    ? List.of(file.toString())
                    : List.of("sh", file.toString()));
  }

  /** Returns all that it printed if it failed, and nothing if it succeeded. */
  static Optional<String> run(ProcessBuilder builder, Path scratch) throws IOException {
    Path log = scratch.resolve("tool.log");
    return succeeds(builder.redirectErrorStream(true).redirectOutput(log.toFile()))
        ? Optional.empty()
        : Optional.of(read(log));
  }

  /** Returns its standard output. If it fails, throws with the first line of its standard error. */
  static String output(ProcessBuilder builder) throws IOException {
    Path scratch = Files.createTempDirectory("ferror-tool");
    try {
      Path out = scratch.resolve("out");
      Path err = scratch.resolve("err");
      if (!succeeds(builder.redirectOutput(out.toFile()).redirectError(err.toFile()))) {
        throw new IOException(read(err).lines().findFirst().orElse("it gave no reason"));
      }
      return read(out);
    } finally {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static boolean succeeds(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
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
    return process.exitValue() == 0;
  }

  private static String read(Path log) throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }
}
