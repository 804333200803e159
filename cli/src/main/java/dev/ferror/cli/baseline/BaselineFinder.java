package dev.ferror.cli.baseline;

import dev.ferror.checks.settings.SettingsFile;
import dev.ferror.checks.settings.SettingsFinder;
import dev.ferror.cli.project.BuildRoot;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the baseline of a source when the user has named none. */
public final class BaselineFinder {
  private final SettingsFinder settings;
  private final Path workingDirectory;
  private final Map<Path, Optional<Path>> byFolder = new HashMap<>();

  public BaselineFinder(SettingsFinder settings, Path workingDirectory) {
    this.settings = settings;
    this.workingDirectory = workingDirectory;
  }

  /** That of its settings file, else its project's, else the working directory's. */
  public Optional<Path> of(@Nullable Path source) {
    Path folder = source == null ? null : source.getParent();
    return folder == null
        ? Optional.empty()
        : byFolder.computeIfAbsent(
            folder, key -> settings.of(source).baseline().or(() -> ofProject(folder)));
  }

  private Optional<Path> ofProject(Path folder) {
    if (nearest(folder).isEmpty()) {
      return Optional.empty(); // Finding the root costs more.
    }
    return nearest(BuildRoot.of(folder).map(BuildRoot::folder).orElse(folder))
        .or(() -> nearest(folder).filter(file -> file.startsWith(workingDirectory)));
  }

  private static Optional<Path> nearest(Path folder) {
    return SettingsFinder.nearest(folder, SettingsFile.DEFAULT_BASELINE);
  }
}
