package dev.ferror.checks.settings;

import dev.ferror.checks.host.Encoding;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file that people edit, however their editor saved it. */
final class TextFile {
  private static final int MAX_MEBIBYTES = 64;

  private TextFile() {}

  /** The message of a failure is its cause in words, without the path. */
  static String read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(Files.exists(file) ? "not a regular file" : "no such file or folder");
    }
    if (Files.size(file) > MAX_MEBIBYTES << 20) {
      throw new IOException("larger than " + MAX_MEBIBYTES + " MiB");
    }
    try {
      byte[] bytes = Files.readAllBytes(file);
      // Some editors end a file with Ctrl-Z.
      return Encoding.detect(bytes, StandardCharsets.UTF_8).decode(bytes).replace("\032", "");
    } catch (AccessDeniedException e) {
      throw new IOException("permission denied", e);
    }
  }

  static boolean isConflictMarker(String line) {
    return line.matches("(<{7}|={7}|>{7}|\\|{7})(\\s.*)?");
  }
}
