package dev.ferror.io;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Named pipes for tests on Linux. */
final class Pipes {
  private Pipes() {}

  static Path create(Path folder) throws IOException, InterruptedException {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isEqualTo(0);
    return pipe;
  }

  /** A pipe that gives {@code content} to its first reader. */
  static Path feeding(Path folder, byte[] content) throws IOException, InterruptedException {
    Path pipe = create(folder);
    Thread feeder =
        new Thread(
            () -> {
              try {
                Files.write(pipe, content);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    feeder.setDaemon(true);
    feeder.start();
    return pipe;
  }
}
