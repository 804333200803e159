package dev.ferror.gradle;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/** The command's jar, which this plugin's own jar holds as a file. */
final class PackedJar {
  private static @Nullable String name;

  private PackedJar() {}

  /** Unpacks it into a folder, unless an earlier build has. */
  static synchronized Path in(Path folder) throws IOException {
    if (name == null) {
      try (InputStream packed = open()) {
        name = "ferror-" + Hashes.of(packed) + ".jar";
      }
    }
    Path jar = Files.createDirectories(folder).resolve(name);
    if (!Files.exists(jar)) {
      // Another build may be doing the same.
      Path draft = Files.createTempFile(folder, "ferror", ".tmp");
      try (InputStream packed = open()) {
        Files.copy(packed, draft, StandardCopyOption.REPLACE_EXISTING);
        Files.move(draft, jar, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    }
    return jar;
  }

  private static InputStream open() {
    return requireNonNull(PackedJar.class.getResourceAsStream("ferror.jar"));
  }
}
