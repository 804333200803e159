package dev.ferror.checks.settings;

import com.sun.source.tree.CompilationUnitTree;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the nearest settings file above each source, and reads each such file once. */
public final class SettingsFinder {
  private final Map<Path, SettingsFile> byFolder = new HashMap<>();
  private final Map<String, SettingsFile> byFolderName = new HashMap<>();

  /** The settings of a source with this absolute path; it has none if it is not on disk. */
  public SettingsFile of(@Nullable Path source) {
    return source == null ? SettingsFile.NONE : inOrAbove(source.getParent());
  }

  /**
   * The same for javac's source. Its URI costs a call to the system, so one in a folder is asked.
   */
  public SettingsFile of(CompilationUnitTree source) {
    String name = source.getSourceFile().getName();
    String folder = name.substring(0, name.lastIndexOf(File.separatorChar) + 1);
    SettingsFile settings = folder.isEmpty() ? null : byFolderName.get(folder);
    if (settings == null) {
      settings = of(fileOf(source));
      byFolderName.put(folder, settings);
    }
    return settings;
  }

  /** The files that have been read so far. */
  public List<SettingsFile> found() {
    return byFolder.values().stream()
        .distinct()
        .filter(file -> file.folder().isPresent())
        .sorted(Comparator.comparing(file -> file.folder().orElseThrow()))
        .toList();
  }

  private SettingsFile inOrAbove(@Nullable Path folder) {
    if (folder == null) {
      return SettingsFile.NONE;
    }
    SettingsFile settings = byFolder.get(folder);
    if (settings == null) {
      settings =
          Files.exists(folder.resolve(SettingsFile.NAME))
              ? SettingsFile.in(folder)
              : inOrAbove(folder.getParent());
      byFolder.put(folder, settings);
    }
    return settings;
  }

  /** The nearest file of a name in or above a folder. */
  public static Optional<Path> nearest(@Nullable Path start, String name) {
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(name))) {
        return Optional.of(folder.resolve(name));
      }
    }
    return Optional.empty();
  }

  /** The file that javac read a source from, or null if there is none. */
  public static @Nullable Path fileOf(CompilationUnitTree source) {
    URI uri = source.getSourceFile().toUri();
    try {
      return "file".equals(uri.getScheme()) ? Path.of(uri).normalize() : null;
    } catch (IllegalArgumentException e) {
      return null; // An editor's or a test's source can have any URI.
    }
  }
}
