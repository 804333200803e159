package dev.ferror.checks.settings;

import com.google.common.base.Strings;
import dev.ferror.checks.host.Misconfiguration;
import dev.ferror.checks.host.Priority;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One {@code ferror.properties}, whose format docs/settings.md gives. A bad line is left out. */
public final class SettingsFile {
  public static final String NAME = "ferror.properties";
  public static final String DEFAULT_BASELINE = "ferror.baseline";

  /** The settings of sources that have no such file above them. */
  public static final SettingsFile NONE = new SettingsFile(null);

  private static final String VERSION = "1";
  private static final String CHECK = "check.";
  private static final String OPTION = "option.";

  private final @Nullable Path folder;
  private final Map<String, Level> levels = new HashMap<>();
  private final Map<String, String> options = new HashMap<>();
  private final List<String> models = new ArrayList<>();
  private final Map<String, PathPattern> excluded = new LinkedHashMap<>();
  private final List<Misconfiguration> mistakes = new ArrayList<>();
  private @Nullable Path baseline;
  private @Nullable FailOn failOn;
  private int excludeLine;

  private SettingsFile(@Nullable Path folder) {
    this.folder = folder;
  }

  /** Reads the file in an absolute folder. */
  static SettingsFile in(Path folder) {
    SettingsFile settings = new SettingsFile(folder);
    Path file = folder.resolve(NAME);
    try {
      settings.read(Property.parse(TextFile.read(file)), folder);
    } catch (IOException e) {
      settings.complain("", "cannot be read: " + e.getMessage());
    }
    return settings;
  }

  private void read(List<Property> properties, Path base) {
    Optional<Property> version =
        properties.stream().filter(p -> p.key().equals("version")).findFirst();
    if (version.isEmpty()) {
      complain("", "add the line 'version = " + VERSION + "', which names the file's format");
    } else if (!VERSION.equals(version.get().value())) {
      complain(
          ":" + version.get().line(),
          "this Ferror reads version %s of the format, not '%s', so it ignores the file"
              .formatted(VERSION, Strings.nullToEmpty(version.get().value())));
      return;
    }
    Map<String, Property> seen = new HashMap<>();
    for (Property property : properties) {
      if (property.swallowed() > 0) {
        complain(
            ":" + (property.swallowed() - 1),
            "the backslash at the end of this line makes line %d part of '%s'; remove it"
                .formatted(property.swallowed(), property.key()));
      }
      Property earlier = seen.put(property.key(), property);
      if (earlier != null) {
        complain(
            ":" + earlier.line(),
            "line " + property.line() + " sets '" + property.key() + "' again, and wins");
      }
    }
    for (Property property : properties) {
      try {
        if (property.equals(seen.get(property.key()))) {
          set(property, base).ifPresent(fault -> complain(":" + property.line(), fault));
        }
      } catch (InvalidPathException e) {
        complain(":" + property.line(), "not a path: " + e.getReason());
      }
    }
  }

  /** Returns what is wrong with the property, if anything is. */
  private Optional<String> set(Property property, Path base) {
    String key = property.key();
    String value = property.value();
    if (value == null) {
      return Optional.of(
          TextFile.isConflictMarker(key)
              ? "expected 'key = value', not a merge conflict marker"
              : "expected 'key = value'");
    }
    if (key.startsWith(CHECK)) {
      return setLevel(key.substring(CHECK.length()), value);
    }
    if (key.equals("models") || key.equals(OPTION + KnownOption.MODELS.key())) {
      return addModels(Property.items(value), base);
    }
    if (key.startsWith(OPTION)) {
      options.put(key.substring(OPTION.length()), value);
      return KnownOption.faultOf(key.substring(OPTION.length()), value);
    }
    List<String> items = Property.items(value);
    switch (key) {
      case "version" -> {}
      case "exclude" -> {
        excludeLine = property.line();
        items.forEach(item -> excluded.put(item, new PathPattern(item)));
      }
      case "fail-on" -> {
        failOn = FailOn.parse(value).orElse(null);
        if (failOn == null) {
          return Optional.of("'fail-on' is high, medium, low or error, not '" + value + "'");
        }
      }
      case "min-priority" -> {
        if (Priority.parse(value).isEmpty()) {
          return Optional.of("'min-priority' is high, medium or low, not '" + value + "'");
        }
        options.put(KnownOption.MIN_PRIORITY.key(), value);
      }
      case "baseline" -> {
        if (items.size() != 1) {
          return Optional.of("'baseline' names one file");
        }
        baseline = resolve(base, items.get(0));
      }
      default -> {
        return Optional.of(
            "there is no setting '"
                + key
                + "'; the settings are version, check.NAME, option.NAME, min-priority, fail-on, models, baseline and exclude");
      }
    }
    return Optional.empty();
  }

  private Optional<String> setLevel(String check, String value) {
    if (!KnownOption.isCheck(check)) {
      return Optional.of("there is no check named '" + check + "'");
    }
    Optional<Level> level = Level.parse(value);
    level.ifPresent(chosen -> levels.put(check, chosen));
    return level.isPresent()
        ? Optional.empty()
        : Optional.of("a check's level is off, warn or error, not '" + value + "'");
  }

  private Optional<String> addModels(List<String> names, Path base) {
    List<String> missing = new ArrayList<>();
    for (String name : names) {
      Path file = resolve(base, name);
      if (Files.isRegularFile(file)) {
        models.add(file.toString());
      } else {
        missing.add(name);
      }
    }
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of("no such model file: " + String.join(", ", missing));
  }

  private static Path resolve(Path base, String name) {
    return base.resolve(name.replace('\\', '/')).normalize();
  }

  private void complain(String line, String message) {
    mistakes.add(
        new Misconfiguration((folder == null ? NAME : folder.resolve(NAME)) + line, message));
  }

  public List<Misconfiguration> mistakes() {
    return mistakes;
  }

  public Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  /** The baseline that it names, or else the nearest {@code ferror.baseline} beside or above it. */
  public Optional<Path> baseline() {
    return Optional.ofNullable(baseline).or(() -> SettingsFinder.nearest(folder, DEFAULT_BASELINE));
  }

  /** Whether an absolute path is to go unchecked. */
  public boolean excludes(Path source) {
    if (folder == null || excluded.isEmpty() || !source.startsWith(folder)) {
      return false;
    }
    Path relative = folder.relativize(source);
    return excluded.values().stream().anyMatch(pattern -> pattern.matches(relative));
  }

  /** A warning for each exclude that matches no file. It may have to walk the whole folder. */
  public List<Misconfiguration> idleExcludes() {
    return folder == null
        ? List.of()
        : PathPattern.unmatchedIn(folder, excluded).stream()
            .map(
                text ->
                    new Misconfiguration(
                        folder.resolve(NAME) + ":" + excludeLine,
                        "the exclude '"
                            + text
                            + "' matches nothing; a pattern starts at this file's folder, unless it starts with **/"))
            .toList();
  }

  public Optional<FailOn> failOn() {
    return Optional.ofNullable(failOn);
  }

  Optional<Level> level(String check) {
    return Optional.ofNullable(levels.get(check));
  }

  Optional<String> option(String name) {
    return Optional.ofNullable(options.get(name));
  }

  List<String> list(String name) {
    return name.equals(KnownOption.MODELS.key())
        ? models
        : Property.items(options.getOrDefault(name, ""));
  }
}
