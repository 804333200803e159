package dev.ferror.cli;

import dev.ferror.checks.host.Priority;
import dev.ferror.checks.settings.FailOn;
import dev.ferror.checks.settings.KnownOption;
import dev.ferror.checks.settings.SettingsFile;
import dev.ferror.checks.settings.SettingsFinder;
import dev.ferror.cli.baseline.BaselineFinder;
import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.project.Message;
import dev.ferror.cli.source.CannotRunException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The parameters of one module that a build plugin wants checked. */
record PluginModule(Message parameters, Path root, SettingsFinder settings) {
  Policy policy(Checks installed) {
    BaselineFinder finder = new BaselineFinder(settings, root);
    Optional<Path> usual =
        Optional.of(root.resolve(SettingsFile.DEFAULT_BASELINE)).filter(Files::exists);
    return new Policy(
        checks(installed),
        source ->
            parameters.flag("ignoreBaseline")
                ? Optional.empty()
                : namedBaseline().or(() -> finder.of(source.origin().file())).or(() -> usual),
        word("failOn", FailOn::parse, "high, medium, low or error").orElse(null),
        FailOn.LOW,
        parameters.flag("failOnStale"),
        parameters.flag("listUnusedSuppressions"));
  }

  Checks checks(Checks installed) {
    List<String> levels = new ArrayList<>(parameters.list("enable"));
    parameters.list("disable").forEach(check -> levels.add(check + ":OFF"));
    List<String> options = new ArrayList<>(parameters.list("options"));
    word("minPriority", Priority::parse, "high, medium or low")
        .ifPresent(least -> options.add(KnownOption.MIN_PRIORITY.key() + "=" + least.word()));
    return installed.configured(levels, options);
  }

  private <T> Optional<T> word(String key, Function<String, Optional<T>> parser, String words) {
    String word = parameters.text(key).strip();
    if (!word.isEmpty() && parser.apply(word).isEmpty()) {
      throw new CannotRunException(key + " is " + words + ", not '" + word + "'");
    }
    return parser.apply(word);
  }

  /** Whether anything that is wrong in this module fails a check. */
  boolean canFail() {
    return !parameters.text("failOnFindings").equals("false");
  }

  Path folder() {
    return root.resolve(parameters.text("folder"));
  }

  Optional<Path> namedBaseline() {
    return Optional.of(parameters.text("baseline"))
        .filter(name -> !name.isEmpty())
        .map(name -> root.resolve(name).normalize());
  }

  /** A new one goes where the compiler plugin, which looks from the settings file up, finds it. */
  Path baselineToWrite(@Nullable Path source) {
    SettingsFile file = settings.of(source);
    return namedBaseline()
        .or(() -> new BaselineFinder(settings, root).of(source))
        .orElse(
            file.folder()
                .filter(root::startsWith)
                .orElse(root)
                .resolve(SettingsFile.DEFAULT_BASELINE));
  }
}
