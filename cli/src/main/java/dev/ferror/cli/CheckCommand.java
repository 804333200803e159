package dev.ferror.cli;

import dev.ferror.checks.settings.FailOn;
import dev.ferror.checks.settings.KnownOption;
import dev.ferror.checks.settings.SettingsFinder;
import dev.ferror.cli.baseline.BaselineFinder;
import dev.ferror.cli.baseline.Staleness;
import dev.ferror.cli.compile.Analysis;
import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.fix.Fixer;
import dev.ferror.cli.fix.Patch;
import dev.ferror.cli.project.BuildRoot;
import dev.ferror.cli.project.Inputs;
import dev.ferror.cli.project.Revision;
import dev.ferror.cli.report.Advice;
import dev.ferror.cli.report.GitHubFormat;
import dev.ferror.cli.report.GitLabFormat;
import dev.ferror.cli.report.HtmlFormat;
import dev.ferror.cli.report.Json;
import dev.ferror.cli.report.Page;
import dev.ferror.cli.report.Report;
import dev.ferror.cli.report.SarifFormat;
import dev.ferror.cli.report.Summary;
import dev.ferror.cli.report.TextFormat;
import dev.ferror.cli.source.CannotRunException;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Source;
import dev.ferror.cli.source.SourceSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ferror check}. */
@Command(
    name = "check",
    description = "Reports I/O mistakes, and can fix them.",
    sortOptions = false,
    abbreviateSynopsis = true,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:No findings, or warnings alone.",
      "1:Errors, or findings that --fail-on names.",
      "2:It could not run, or found no source."
    })
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Checks installed;
  private final List<Problem> problems = new ArrayList<>();
  private final SettingsFinder settings = new SettingsFinder();

  @Mixin private CheckOptions options = new CheckOptions();

  CheckCommand(Terminal terminal, Checks installed) {
    this.terminal = terminal;
    this.installed = installed;
  }

  @Override
  public Integer call() {
    options.validate();
    Checks checks = installed.configured(options.levels, options.allSettings());
    Inputs.Options chosen =
        new Inputs.Options(
            options.classPath,
            options.release,
            options.encoding,
            options.runBuild,
            options.since == null ? null : new Revision(options.since));
    Inputs inputs = new Inputs(terminal.workingDirectory(), chosen, settings, problems::add);
    CheckRun run = new CheckRun(terminal, terminal.workingDirectory(), settings, problems);
    namedBaseline().ifPresent(run.baselines()::require);
    Optional<Path> newBaseline = Optional.ofNullable(options.newBaseline).map(this::resolve);
    newBaseline.ifPresent(run.baselines()::requireReplaceable);
    List<Path> paths = options.paths.isEmpty() ? List.of(currentProject()) : options.paths;
    run.add(readSources(inputs, paths), policy(checks));

    Analysis analysis = run.analyze(options.fixes());
    // If everything resolved, the class path would have changed nothing.
    inputs.notAsked().forEach(p -> problems.add(analysis.hasUnresolved() ? p : p.asAdvice()));
    Advice advice = Advice.forCommand(inputs.knowsDependencies());
    Staleness staleness = new Staleness(analysis, paths.stream().map(this::resolve).toList());
    List<String> outcome = new ArrayList<>();
    if (options.diff) {
      outcome.add(printPatch(run.changes()));
    } else if (options.fix) {
      outcome.add("Fixed " + Summary.plural(run.changes().size(), "file") + ".");
    }
    newBaseline.ifPresent(
        file -> outcome.addAll(run.accept(file, analysis, source -> true, advice)));
    if (options.pruneBaseline) {
      outcome.addAll(prune(run, analysis, staleness));
    }

    Report plain =
        newBaseline.isPresent()
            ? run.reportAccepted(analysis, advice)
            : run.report(analysis, staleness, wantsNotes(), advice);
    Report report = options.werror ? plain.strict() : plain;
    terminal.out().print(format(report, checks));
    Summary.lines(report, run.isSet(KnownOption.LIST_SKIPPED)).forEach(terminal::tell);
    Summary.whereToStart(report).ifPresent(terminal::tell);
    outcome.forEach(terminal::tell);
    return report.hasErrorsBesideFindings() || report.findings().stream().anyMatch(run::fails)
        ? 1
        : 0;
  }

  private Policy policy(Checks checks) {
    BaselineFinder finder = new BaselineFinder(settings, terminal.workingDirectory());
    return new Policy(
        checks,
        source ->
            options.ignoreBaseline
                ? Optional.empty()
                : namedBaseline().or(() -> finder.of(source.origin().file())),
        options.failOn,
        FailOn.ERROR,
        options.failOnStale,
        options.listUnusedSuppressions);
  }

  private Optional<Path> namedBaseline() {
    return Optional.ofNullable(options.baseline)
        .filter(file -> !options.ignoreBaseline)
        .map(this::resolve);
  }

  private static List<String> prune(CheckRun run, Analysis analysis, Staleness staleness) {
    Set<Path> files = run.baselines().filesOf(run.sources());
    return files.isEmpty()
        ? List.of("The checked files have no baseline to prune.")
        : files.stream()
            .map(file -> run.baselines().prune(file, analysis.findings(), staleness))
            .toList();
  }

  /** A file that is named shows its low findings too, unless the flag says what to show. */
  private Predicate<Source> wantsNotes() {
    Set<Path> named = options.paths.stream().map(this::resolve).collect(Collectors.toSet());
    return source -> options.minPriority == null && named.contains(source.origin().file());
  }

  private List<SourceSet> readSources(Inputs inputs, List<Path> paths) {
    List<SourceSet> sets = inputs.read(paths, terminal::tell);
    if (sets.isEmpty() && !inputs.excludedAny()) {
      problems.forEach(problem -> terminal.tell(problem.toString()));
      String names = paths.stream().map(Path::toString).collect(Collectors.joining(", "));
      throw new CannotRunException("no Java source found in " + names);
    }
    return sets;
  }

  /** The project that the working directory lies in, or else that folder itself. */
  private Path currentProject() {
    Path here = terminal.workingDirectory();
    return BuildRoot.of(here)
        .filter(root -> root.mayCompile(here))
        .map(BuildRoot::folder)
        .filter(root -> !root.equals(here))
        .orElse(Path.of("."));
  }

  private String printPatch(List<Fixer.Change> changes) {
    Patch patch = new Patch(changes, terminal.workingDirectory());
    String files = Summary.plural(patch.writeTo(terminal.out(), problems::add), "file");
    return "The patch changes "
        + files
        + "."
        + patch.otherFolder().map(folder -> " Apply it in " + folder).orElse("");
  }

  private String format(Report report, Checks checks) {
    return switch (options.format) {
      case TEXT ->
          options.diff
              ? ""
              : report.findings().stream()
                  .map(new TextFormat(terminal.colour(), report.advice())::format)
                  .collect(Collectors.joining());
      case HTML -> HtmlFormat.format(Page.of(report, terminal.workingDirectory()), checks);
      case SARIF ->
          Json.format(
              SarifFormat.log(
                  report, checks.rules(), FerrorCommand.Version.number(), checkedPart()));
      case GITHUB -> GitHubFormat.format(report);
      case GITLAB -> GitLabFormat.format(report);
    };
  }

  /** The one folder below the working directory that was named, or else nothing. */
  private String checkedPart() {
    Path here = terminal.workingDirectory();
    Path named = options.paths.size() == 1 ? resolve(options.paths.get(0)) : here;
    return named.startsWith(here) && Files.isDirectory(named)
        ? here.toUri().relativize(named.toUri()).getPath().replaceFirst("/$", "")
        : "";
  }

  private Path resolve(Path path) {
    return terminal.workingDirectory().resolve(path).normalize();
  }
}
