package dev.ferror.cli.compile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.BugCheckerInfo;
import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.ErrorProneOptions;
import com.google.errorprone.InvalidCommandLineOptionException;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.scanner.ErrorProneScanner;
import com.google.errorprone.scanner.ScannerSupplier;
import dev.ferror.checks.host.Priority;
import dev.ferror.checks.settings.KnownOption;
import dev.ferror.checks.settings.Options;
import dev.ferror.checks.settings.SettingsFile;
import dev.ferror.cli.source.CannotRunException;
import dev.ferror.cli.source.Severity;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** The checks to run, with their severities and options. */
public final class Checks {
  /** One check, as reports and {@code explain} describe it. */
  public record Rule(String name, String summary, Severity severity) {
    /** The check's doc page, in Markdown. */
    public String page() {
      try (InputStream in = Checks.class.getResourceAsStream("pages/" + name + ".md")) {
        return in == null
            ? "# " + name + "\n\n" + summary + "\n"
            : new String(in.readAllBytes(), UTF_8);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static final String OPTION_PREFIX = "Ferror:";

  private final ScannerSupplier all;
  private final List<String> flags;
  private final ErrorProneOptions options;

  private Checks(ScannerSupplier all, List<String> flags) {
    this.all = all;
    this.flags = flags;
    this.options = ErrorProneOptions.processArgs(flags);
  }

  /** Ferror's own checks. */
  public static Checks installed() {
    return of(
        ServiceLoader.load(BugChecker.class, Checks.class.getClassLoader()).stream()
            .<Class<? extends BugChecker>>map(ServiceLoader.Provider::type)
            .filter(type -> type.getName().startsWith("dev.ferror.checks."))
            .toList());
  }

  public static Checks of(List<Class<? extends BugChecker>> checkers) {
    return new Checks(ScannerSupplier.fromBugCheckerClasses(checkers), List.of());
  }

  /**
   * These checks with the user's choices.
   *
   * @param levels what follows {@code -Xep:}, such as {@code ShortRead:OFF}; the last one wins
   * @param settings what follows {@code -XepOpt:}, with or without {@code Ferror:}
   */
  public Checks configured(List<String> levels, List<String> settings) {
    List<String> flags = new ArrayList<>();
    for (String level : levels) {
      String[] parts = level.split(":", 2);
      flags.add("-Xep:" + rule(parts[0]).name() + (parts.length > 1 ? ":" + parts[1] : ""));
    }
    for (String setting : settings) {
      flags.add("-XepOpt:" + (setting.startsWith(OPTION_PREFIX) ? "" : OPTION_PREFIX) + setting);
    }
    try {
      return new Checks(all, flags);
    } catch (InvalidCommandLineOptionException e) {
      throw new CannotRunException(e.getMessage() + "; the levels are OFF, WARN and ERROR", e);
    }
  }

  /** Whether an option is on, by the user's flags or else by a settings file. */
  public boolean isSet(KnownOption option, SettingsFile settings) {
    return new Options(options, settings).isSet(option.key());
  }

  public Priority minPriority(SettingsFile settings) {
    return new Options(options, settings).minPriority();
  }

  public Optional<Priority> chosenMinPriority(SettingsFile settings) {
    return new Options(options, settings).chosenMinPriority();
  }

  public List<String> modelFiles(SettingsFile settings) {
    return new Options(options, settings).list(KnownOption.MODELS.key());
  }

  /** These checks for a project that states no release, whose fixes must assume no newer Java. */
  Checks forUnknownRelease() {
    List<String> more = new ArrayList<>(flags);
    more.add("-XepOpt:" + OPTION_PREFIX + KnownOption.RELEASE_UNKNOWN.key() + "=true");
    return new Checks(all, more);
  }

  /** Every check, enabled or not, by name. */
  public List<Rule> rules() {
    return all.getAllChecks().values().stream()
        .sorted(Comparator.comparing(BugCheckerInfo::canonicalName))
        .map(i -> new Rule(i.canonicalName(), i.message(), severity(i.defaultSeverity())))
        .toList();
  }

  public Rule rule(String name) {
    List<Rule> rules = rules();
    for (Rule rule : rules) {
      if (rule.name().equalsIgnoreCase(name)) {
        return rule;
      }
    }
    String names = rules.stream().map(Rule::name).collect(Collectors.joining(", "));
    throw new CannotRunException("there is no check named '" + name + "'; the checks are " + names);
  }

  ErrorProneOptions options() {
    return options;
  }

  /** Makes new checkers, because they may keep the symbols of the compilation that they ran in. */
  ErrorProneScanner newScanner() {
    // A supplier keeps its checkers, and filtering makes a new supplier.
    return (ErrorProneScanner)
        requireNonNull(all.filter(check -> true).applyOverrides(options).get());
  }

  static Severity severity(SeverityLevel level) {
    return switch (level) {
      case ERROR -> Severity.ERROR;
      case WARNING -> Severity.WARNING;
      case SUGGESTION -> Severity.NOTE;
    };
  }
}
