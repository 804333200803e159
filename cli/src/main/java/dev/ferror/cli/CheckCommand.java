package dev.ferror.cli;

import dev.ferror.checks.settings.KnownOption;
import dev.ferror.checks.settings.SettingsFinder;
import dev.ferror.cli.compile.Analysis;
import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.fix.Fixer;
import dev.ferror.cli.fix.Patch;
import dev.ferror.cli.project.BuildRoot;
import dev.ferror.cli.project.Inputs;
import dev.ferror.cli.report.Advice;
import dev.ferror.cli.report.Baselines;
import dev.ferror.cli.report.Report;
import dev.ferror.cli.report.SarifFormat;
import dev.ferror.cli.report.Summary;
import dev.ferror.cli.report.TextFormat;
import dev.ferror.cli.report.Threshold;
import dev.ferror.cli.source.CannotRunException;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Source;
import dev.ferror.cli.source.SourceSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
      "1:Errors.",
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
    Baselines baselines = baselines();
    Inputs.Options chosen =
        new Inputs.Options(options.classPath, options.release, options.encoding, options.runBuild);
    Inputs inputs = new Inputs(terminal.workingDirectory(), chosen, settings, problems::add);
    List<SourceSet> sets = readSources(inputs);
    CheckRun run = new CheckRun(terminal, checks, settings, problems::add);
    Analysis analysis = run.analyze(sets, options.fixes(), baselines);
    // If everything resolved, the class path would have changed nothing.
    inputs.notAsked().forEach(p -> problems.add(analysis.hasUnresolved() ? p : p.asAdvice()));

    List<String> outcome = new ArrayList<>();
    if (options.diff) {
      outcome.add(printPatch(run.changes()));
    } else if (options.fix) {
      outcome.add("Fixed " + Summary.plural(run.changes().size(), "file") + ".");
    }
    if (options.newBaseline != null) {
      outcome.add(
          Baselines.write(
              analysis.findings(), resolve(options.newBaseline), options.newBaseline.toString()));
    }
    List<Finding> fresh =
        options.newBaseline == null ? baselines.fresh(analysis.findings()) : List.of();
    Report report =
        Report.of(
            SourceSet.files(sets),
            analysis,
            fresh,
            Threshold.of(checks, settings, wantsNotes()),
            problems,
            Advice.forCommand(inputs.knowsDependencies()));
    if (options.werror) {
      report = report.strict();
    }
    printFindings(report, checks);
    Summary.lines(report, run.isSet(KnownOption.LIST_SKIPPED, sets)).forEach(terminal::tell);
    Summary.whereToStart(report).ifPresent(terminal::tell);
    outcome.forEach(terminal::tell);
    return report.hasErrors() ? 1 : 0;
  }

  /** A file that is named shows its low findings too, unless the flag says what to show. */
  private Predicate<Source> wantsNotes() {
    Set<Path> named =
        options.paths.stream().map(path -> resolve(path).normalize()).collect(Collectors.toSet());
    return source -> options.minPriority == null && named.contains(source.origin().file());
  }

  private Baselines baselines() {
    if (options.ignoreBaseline) {
      return Baselines.none();
    }
    return options.baseline == null
        ? Baselines.bySettings(settings, problems::add)
        : Baselines.named(resolve(options.baseline), options.baseline.toString());
  }

  private List<SourceSet> readSources(Inputs inputs) {
    List<Path> paths = options.paths.isEmpty() ? List.of(currentProject()) : options.paths;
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

  private void printFindings(Report report, Checks checks) {
    if (options.format == CheckOptions.Format.SARIF) {
      terminal
          .out()
          .print(SarifFormat.format(report, checks.rules(), FerrorCommand.Version.number()));
    } else if (!options.diff) {
      TextFormat format = new TextFormat(terminal.colour(), report.advice());
      report.findings().forEach(finding -> terminal.out().print(format.format(finding)));
    }
  }

  private Path resolve(Path path) {
    return terminal.workingDirectory().resolve(path);
  }
}
