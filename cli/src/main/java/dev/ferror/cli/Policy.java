package dev.ferror.cli;

import dev.ferror.checks.host.Priority;
import dev.ferror.checks.settings.FailOn;
import dev.ferror.checks.settings.SettingsFile;
import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the flags, or a module's parameters, choose for some sources. Where they are silent, each
 * source's settings file speaks.
 *
 * @param baseline gives the baseline of a source
 * @param failOn null if it was not given
 * @param usuallyFailsOn holds where the settings file does not give it either
 */
record Policy(
    Checks checks,
    Function<Source, Optional<Path>> baseline,
    @Nullable FailOn failOn,
    FailOn usuallyFailsOn,
    boolean failsOnStale,
    boolean listsUnusedSuppressions) {

  /** Whoever wants low findings to fail the run wants to see them. */
  Priority minPriority(SettingsFile settings) {
    boolean lowFails = chosenFailOn(settings).equals(Optional.of(FailOn.LOW));
    return checks.chosenMinPriority(settings).orElse(lowFails ? Priority.LOW : Priority.MEDIUM);
  }

  /** Whether a finding that is shown fails the run. */
  boolean fails(Finding finding, SettingsFile settings) {
    return finding.severity() == Severity.ERROR
        || (!finding.isNote()
            && chosenFailOn(settings)
                .orElse(usuallyFailsOn)
                .priority()
                .filter(finding.priority()::isAtLeast)
                .isPresent());
  }

  private Optional<FailOn> chosenFailOn(SettingsFile settings) {
    return Optional.ofNullable(failOn).or(settings::failOn);
  }
}
