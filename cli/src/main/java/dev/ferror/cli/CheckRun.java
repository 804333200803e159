package dev.ferror.cli;

import dev.ferror.checks.host.Priority;
import dev.ferror.checks.settings.KnownOption;
import dev.ferror.checks.settings.SettingsFinder;
import dev.ferror.cli.compile.Analysis;
import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.compile.Driver;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.fix.Changes;
import dev.ferror.cli.fix.Fixer;
import dev.ferror.cli.report.Baselines;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Source;
import dev.ferror.cli.source.SourceSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Checks source sets, and perhaps fixes them, for the command or for a build plugin. */
final class CheckRun {
  /** What becomes of the fixes. */
  enum Fixes {
    OFFER,
    WRITE,
    /** They are worked out, and the files stay as they are. */
    COLLECT
  }

  private final Terminal terminal;
  private final Checks checks;
  private final SettingsFinder settings;
  private final Consumer<Problem> problems;
  private final List<Fixer.Change> changes = new ArrayList<>();

  CheckRun(Terminal terminal, Checks checks, SettingsFinder settings, Consumer<Problem> problems) {
    this.terminal = terminal;
    this.checks = checks;
    this.settings = settings;
    this.problems = problems;
  }

  /** The changes that were written or collected. */
  List<Fixer.Change> changes() {
    return changes;
  }

  /** Returns the analysis of the files as they are on disk afterwards. */
  Analysis analyze(List<SourceSet> sets, Fixes fixes, Baselines baselines) {
    List<Analysis> parts = new ArrayList<>();
    try (ProgressLine progress = new ProgressLine(terminal)) {
      Driver driver = new Driver(checks, progress);
      for (SourceSet set : sets) {
        Analysis analysis = driver.check(set);
        parts.add(fixes == Fixes.OFFER ? analysis : fix(set, analysis, driver, fixes, baselines));
      }
    }
    return Analysis.merge(parts);
  }

  /** Whether an option is on for any of the sources. */
  boolean isSet(KnownOption option, List<SourceSet> sets) {
    return sets.stream()
        .flatMap(set -> set.sources().stream())
        .anyMatch(source -> isSet(option, source));
  }

  private boolean isSet(KnownOption option, Source source) {
    return checks.isSet(option, settings.of(source.origin().file()));
  }

  private boolean mayFix(Finding finding) {
    Priority least = checks.minPriority(settings.of(finding.source().origin().file()));
    return finding.priority().isAtLeast(least)
        && finding
            .firstFix()
            .filter(fix -> fix.isSafe() || isSet(KnownOption.UNSAFE_FIXES, finding.source()))
            .isPresent();
  }

  private Analysis fix(
      SourceSet set, Analysis before, Driver driver, Fixes fixes, Baselines baselines) {
    Fixer.Result result =
        Fixer.fix(
            set,
            before,
            driver,
            findings -> baselines.fresh(findings).stream().filter(this::mayFix).toList());
    result.problems().forEach(problems);
    if (fixes == Fixes.COLLECT) {
      changes.addAll(result.changes());
      return before;
    }
    Map<Source, Source> written = new HashMap<>();
    for (Fixer.Change change : result.changes()) {
      try {
        Changes.write(change);
        written.put(change.before(), change.after());
        changes.add(change);
      } catch (IOException e) {
        problems.accept(Changes.failed(change, e));
      }
    }
    if (written.size() == result.changes().size()) {
      return result.analysis();
    }
    List<Source> onDisk = set.sources().stream().map(s -> written.getOrDefault(s, s)).toList();
    return written.isEmpty() ? before : driver.check(set.withSources(onDisk));
  }
}
