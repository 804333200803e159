package dev.ferror.cli.project;

import dev.ferror.cli.source.Origin;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Names the files below one path that the user gave.
 *
 * @param given as it was typed
 */
record Names(Path workingDirectory, Path given) {
  Path absolute() {
    Path typed = workingDirectory.resolve(given);
    // Dropping ".." changes the meaning of a path that goes through a symbolic link.
    return Files.exists(typed.normalize()) ? typed.normalize() : typed;
  }

  Origin of(Path file) {
    Path folder = absolute();
    if (!Files.isDirectory(folder) && folder.getParent() != null) {
      folder = folder.getParent();
    }
    boolean local = file.startsWith(workingDirectory);
    if (!local && !file.startsWith(folder)) {
      return Origin.of(file);
    }
    String relative = below(local ? workingDirectory : folder, file);
    String name = local && !given.isAbsolute() ? relative : file.toUri().getPath();
    return new Origin(name, relative, local ? null : folder.toUri(), file);
  }

  Origin inJar(Path jar, String entry) {
    URI base = URI.create("jar:" + jar.toUri() + "!/");
    return new Origin(of(jar).name() + "!/" + entry, entry.replaceFirst("^/+", ""), base, null);
  }

  /** Goes through URIs, which keep accents even where the locale's character set has none. */
  private static String below(Path folder, Path file) {
    return folder.toUri().relativize(file.toUri()).getPath();
  }
}
