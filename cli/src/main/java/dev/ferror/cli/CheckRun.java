package dev.ferror.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.ferror.checks.host.Priority;
import dev.ferror.checks.settings.KnownOption;
import dev.ferror.checks.settings.SettingsFile;
import dev.ferror.checks.settings.SettingsFinder;
import dev.ferror.cli.baseline.Baselines;
import dev.ferror.cli.baseline.Staleness;
import dev.ferror.cli.compile.Analysis;
import dev.ferror.cli.compile.CompileError;
import dev.ferror.cli.compile.Driver;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.fix.Changes;
import dev.ferror.cli.fix.Fixer;
import dev.ferror.cli.report.Advice;
import dev.ferror.cli.report.Report;
import dev.ferror.cli.report.Summary;
import dev.ferror.cli.report.Threshold;
import dev.ferror.cli.source.Origin;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.RealPaths;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import dev.ferror.cli.source.SourceSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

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
  private final SettingsFinder settings;
  private final List<Problem> problems;
  private final Baselines baselines;
  private final List<SourceSet> sets = new ArrayList<>();
  private final Map<Origin, Policy> policies = new HashMap<>();
  private final List<Fixer.Change> changes = new ArrayList<>();

  /** The paths in baselines start at {@code root}. */
  CheckRun(Terminal terminal, Path root, SettingsFinder settings, List<Problem> problems) {
    this.terminal = terminal;
    this.settings = settings;
    this.problems = problems;
    this.baselines =
        new Baselines(source -> policyOf(source).baseline().apply(source), root, problems::add);
  }

  void add(List<SourceSet> more, Policy policy) {
    sets.addAll(more);
    more.forEach(set -> set.sources().forEach(source -> policies.put(source.origin(), policy)));
  }

  List<Source> sources() {
    return sets.stream().flatMap(set -> set.sources().stream()).toList();
  }

  Baselines baselines() {
    return baselines;
  }

  /** The changes that were written or collected. */
  List<Fixer.Change> changes() {
    return changes;
  }

  /** Returns the analysis of the files as they are on disk afterwards. */
  Analysis analyze(Fixes fixes) {
    if (fixes != Fixes.OFFER) {
      // Without its baseline, a fix would rewrite all that the team has chosen to leave alone.
      baselines.filesOf(sources()).forEach(baselines::require);
    }
    List<Analysis> parts = new ArrayList<>();
    try (ProgressLine progress = new ProgressLine(terminal)) {
      for (SourceSet set : sets) {
        Driver driver = new Driver(policyOf(set.sources().get(0)).checks(), progress);
        Analysis analysis = driver.check(set);
        parts.add(fixes == Fixes.OFFER ? analysis : fix(set, analysis, driver, fixes));
      }
    }
    return Analysis.merge(parts);
  }

  /**
   * Applies the baselines and the priorities.
   *
   * @param wantsNotes see {@link Threshold}
   */
  Report report(
      Analysis analysis, Staleness staleness, Predicate<Source> wantsNotes, Advice advice) {
    List<Finding> fresh = baselines.fresh(analysis.findings());
    Set<Path> strict =
        baselines.filesOf(
            sources().stream().filter(source -> policyOf(source).failsOnStale()).toList());
    int stale = 0;
    for (Path file : baselines.filesOf(sources())) {
      for (Baselines.Stale each : baselines.staleIn(file, analysis.findings(), staleness)) {
        stale++;
        if (strict.contains(file)) {
          problems.add(
              new Problem(
                  Severity.ERROR,
                  baselines.nameOf(file) + ":" + each.entry().number(),
                  "stale entry: " + each.entry().line()));
        }
      }
    }
    return report(analysis, fresh, stale, wantsNotes, advice);
  }

  /** The report of a run that accepts all its findings. */
  Report reportAccepted(Analysis analysis, Advice advice) {
    return report(analysis, List.of(), 0, source -> false, advice);
  }

  private Report report(
      Analysis analysis,
      List<Finding> fresh,
      int stale,
      Predicate<Source> wantsNotes,
      Advice advice) {
    for (SettingsFile file : settings.found()) {
      // The checks tell of mistakes too, but not if a mistake has excluded every source.
      Iterables.concat(file.mistakes(), file.idleExcludes())
          .forEach(mistake -> problems.add(Problem.of(mistake)));
    }
    problems.addAll(
        analysis.unusedSuppressions(source -> policyOf(source).listsUnusedSuppressions()));
    return Report.of(
        SourceSet.files(sets),
        analysis,
        fresh,
        stale,
        new Threshold(this::minPriority, wantsNotes),
        problems,
        advice);
  }

  /** Writes a baseline for some of the sources, and returns the lines that say so. */
  List<String> accept(Path file, Analysis analysis, Predicate<Source> belongs, Advice advice) {
    Set<Path> checked =
        sources().stream()
            .map(source -> source.origin().file())
            .filter(Objects::nonNull)
            .map(RealPaths::of)
            .collect(Collectors.toSet());
    List<Finding> findings =
        analysis.findings().stream().filter(f -> belongs.test(f.source())).toList();
    String written =
        baselines.write(
            file, findings, path -> checked.contains(path) || settings.of(path).excludes(path));
    long unresolved =
        analysis.compileErrors().stream()
            .filter(
                error ->
                    error.kind() == CompileError.Kind.UNRESOLVED && belongs.test(error.source()))
            .count();
    if (unresolved == 0) {
      return List.of(written);
    }
    String warning =
        "this baseline is INCOMPLETE: %s did not resolve, so the next build may find more, and fail. %s Then write it again."
            .formatted(Summary.plural(unresolved, "reference"), advice.unresolved());
    return List.of(
        written, new Problem(Severity.WARNING, baselines.nameOf(file), warning).toString());
  }

  /** Whether a finding that is shown fails the run. */
  boolean fails(Finding finding) {
    return policyOf(finding.source()).fails(finding, settingsOf(finding.source()));
  }

  /** Whether an option is on for any of the sources. */
  boolean isSet(KnownOption option) {
    return sources().stream().anyMatch(source -> isSet(option, source));
  }

  private boolean isSet(KnownOption option, Source source) {
    return policyOf(source).checks().isSet(option, settingsOf(source));
  }

  private Priority minPriority(Source source) {
    return policyOf(source).minPriority(settingsOf(source));
  }

  private Policy policyOf(Source source) {
    return requireNonNull(policies.get(source.origin()));
  }

  private SettingsFile settingsOf(Source source) {
    return settings.of(source.origin().file());
  }

  private boolean mayFix(Finding finding) {
    return finding.priority().isAtLeast(minPriority(finding.source()))
        && finding
            .firstFix()
            .filter(fix -> fix.isSafe() || isSet(KnownOption.UNSAFE_FIXES, finding.source()))
            .isPresent();
  }

  private Analysis fix(SourceSet set, Analysis before, Driver driver, Fixes fixes) {
    Fixer.Result result =
        Fixer.fix(
            set,
            before,
            driver,
            findings -> baselines.fresh(findings).stream().filter(this::mayFix).toList());
    problems.addAll(result.problems());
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
        problems.add(Changes.failed(change, e));
      }
    }
    if (written.size() == result.changes().size()) {
      return result.analysis();
    }
    List<Source> onDisk = set.sources().stream().map(s -> written.getOrDefault(s, s)).toList();
    return written.isEmpty() ? before : driver.check(set.withSources(onDisk));
  }
}
