package dev.ferror.checks.settings;

import com.google.errorprone.ErrorProneOptions;
import dev.ferror.checks.host.Misconfiguration;
import dev.ferror.checks.host.Priority;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Ferror's options for some sources: flags, and under them a settings file. Each is named without
 * its prefix {@code Ferror:}, and is listed in {@link KnownOption}.
 */
public final class Options {
  private static final String PREFIX = "Ferror:";

  private final ErrorProneOptions given;
  private final SettingsFile file;

  public Options(ErrorProneOptions given) {
    this(given, SettingsFile.NONE);
  }

  public Options(ErrorProneOptions given, SettingsFile file) {
    this.given = given;
    this.file = file;
  }

  /** Unlike Error Prone's own accessor, this does not throw on a value that is misspelt. */
  public boolean isSet(String name) {
    return Boolean.parseBoolean(
        given.getFlags().get(PREFIX + name).orElse(file.option(name).orElse("")));
  }

  public List<String> list(String name) {
    return given.getFlags().get(PREFIX + name).isPresent()
        ? given.getFlags().getListOrEmpty(PREFIX + name)
        : file.list(name);
  }

  /** The least priority that is shown and fixed. */
  public Priority minPriority() {
    return chosenMinPriority().orElse(Priority.MEDIUM);
  }

  /** The same if the user has chosen one. A misspelt value counts as none. */
  public Optional<Priority> chosenMinPriority() {
    String name = KnownOption.MIN_PRIORITY.key();
    return given
        .getFlags()
        .get(PREFIX + name)
        .flatMap(Priority::parse)
        .or(() -> file.option(name).flatMap(Priority::parse));
  }

  /** Whether a check runs. */
  public boolean enables(String check, boolean isOnByDefault) {
    return levelInFile(check).orElse(Level.WARN) != Level.OFF && (isOnByDefault || asksFor(check));
  }

  /** Whether the user turned a check on. Error Prone itself turns on every check of a plugin. */
  public boolean asksFor(String check) {
    if (given.getSeverityMap().containsKey(check) || isSet(check)) {
      return true;
    }
    return given.getFlags().get(PREFIX + check).isEmpty()
        && levelInFile(check).orElse(Level.OFF) != Level.OFF;
  }

  /** The level that the settings file gives a check, unless a flag overrules it. */
  public Optional<Level> levelInFile(String check) {
    Optional<Level> level = file.level(check);
    if (level.isEmpty() || given.getSeverityMap().containsKey(check)) {
      return Optional.empty();
    }
    return switch (level.get()) {
      case OFF ->
          Boolean.parseBoolean(given.getFlags().get(PREFIX + check).orElse(""))
              ? Optional.empty()
              : level;
      case WARN -> level;
      case ERROR -> given.isDropErrorsToWarnings() ? Optional.of(Level.WARN) : level;
    };
  }

  /** The flags and lines that have no effect. */
  public List<Misconfiguration> mistakes() {
    List<Misconfiguration> mistakes = new ArrayList<>();
    for (Map.Entry<String, String> flag : given.getFlags().getFlagsMap().entrySet()) {
      String key = flag.getKey();
      if (key.startsWith(PREFIX)) {
        KnownOption.faultOf(key.substring(PREFIX.length()), flag.getValue())
            .ifPresent(fault -> mistakes.add(new Misconfiguration(key, fault)));
      } else if (key.regionMatches(true, 0, PREFIX, 0, PREFIX.length())) {
        mistakes.add(new Misconfiguration(key, "Ferror's options start with '" + PREFIX + "'"));
      }
    }
    mistakes.addAll(file.mistakes());
    return mistakes;
  }
}
