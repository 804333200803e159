package dev.ferror.cli;

import static java.util.Objects.requireNonNull;

import dev.ferror.checks.settings.KnownOption;
import dev.ferror.checks.settings.SettingsFinder;
import dev.ferror.cli.baseline.Staleness;
import dev.ferror.cli.compile.Analysis;
import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.project.DescribedBuild;
import dev.ferror.cli.project.Inputs;
import dev.ferror.cli.project.Message;
import dev.ferror.cli.project.Revision;
import dev.ferror.cli.report.Advice;
import dev.ferror.cli.report.Report;
import dev.ferror.cli.report.Summary;
import dev.ferror.cli.report.TextFormat;
import dev.ferror.cli.source.CannotRunException;
import dev.ferror.cli.source.Origin;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import dev.ferror.cli.source.SourceSet;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Does the work of the Maven and Gradle plugins, which start it with a request in a file. */
@Command(name = "serve-plugin", hidden = true)
final class PluginCommand implements Callable<Integer> {
  /** The status that should fail the build. With 1, a JVM says that it could not start. */
  private static final int FOUND = 3;

  private final Terminal terminal;
  private final Checks installed;
  private final SettingsFinder settings = new SettingsFinder();
  private final List<Problem> problems = new ArrayList<>();
  private final List<PluginModule> modules = new ArrayList<>();
  private final Map<Origin, PluginModule> moduleOf = new HashMap<>();

  @Parameters private Path requestFile = Path.of("");

  PluginCommand(Terminal terminal, Checks installed) {
    this.terminal = terminal;
    this.installed = installed;
  }

  @Override
  public Integer call() {
    try {
      Message request = Message.read(requestFile);
      if (request.text("goal").equals("merge")) {
        new PluginReports(request, installed).merge();
        return 0;
      }
      return serve(request) ? 0 : FOUND;
    } catch (IOException e) {
      String file = e instanceof FileSystemException named ? named.getFile() + ": " : "";
      throw new CannotRunException(file + Problem.reason(e), e);
    }
  }

  /** Returns whether the build may go on. */
  private boolean serve(Message request) throws IOException {
    String goal = request.text("goal");
    CheckRun run = read(request);
    PluginReports reports = new PluginReports(request, installed);
    Analysis analysis =
        run.analyze(goal.equals("fix") ? CheckRun.Fixes.WRITE : CheckRun.Fixes.OFFER);
    Staleness staleness =
        new Staleness(analysis, modules.stream().map(PluginModule::folder).toList());
    List<String> outcome =
        switch (goal) {
          case "baseline" -> locked(request, () -> accept(run, analysis, reports.advice()));
          case "prune" -> locked(request, () -> prune(run, analysis, staleness));
          case "fix" -> List.of("Fixed " + Summary.plural(run.changes().size(), "file") + ".");
          default -> List.of();
        };
    Report report =
        goal.equals("baseline")
            ? run.reportAccepted(analysis, reports.advice())
            : run.report(analysis, staleness, source -> false, reports.advice());
    TextFormat format = new TextFormat(false, report.advice());
    report.harmfulFirst().forEach(finding -> terminal.out().print(format.format(finding)));
    reports.writePages(report);
    if (report.files() == 0 && report.problems().isEmpty()) {
      terminal.tell("No Java source to check.");
    } else {
      Summary.lines(report, run.isSet(KnownOption.LIST_SKIPPED)).forEach(terminal::tell);
    }
    outcome.forEach(terminal::tell);
    if (!goal.equals("check")) {
      return !report.hasErrorsBesideFindings();
    }
    reports.write(report).ifPresent(terminal::tell);
    return report.findings().stream()
            .noneMatch(finding -> run.fails(finding) && moduleOf(finding.source()).canFail())
        && report.problems().stream()
            .noneMatch(problem -> problem.severity() == Severity.ERROR && canFail(problem));
  }

  private CheckRun read(Message request) throws IOException {
    Path root = Path.of(request.text("root"));
    String since = request.text("since");
    Inputs.Options asTheBuildSays =
        new Inputs.Options(null, null, null, false, since.isEmpty() ? null : new Revision(since));
    Inputs inputs = new Inputs(root, asTheBuildSays, settings, problems::add);
    CheckRun run = new CheckRun(terminal, root, settings, problems);
    DescribedBuild described = DescribedBuild.read(request, problems::add);
    for (DescribedBuild.Checked each : described.checked()) {
      PluginModule module = new PluginModule(each.parameters(), root, settings);
      List<SourceSet> sets = inputs.read(described.build(), each.units());
      modules.add(module);
      sets.forEach(set -> set.sources().forEach(source -> moduleOf.put(source.origin(), module)));
      run.add(sets, module.policy(installed));
      if (!request.text("goal").equals("baseline") && !each.parameters().flag("ignoreBaseline")) {
        module.namedBaseline().ifPresent(run.baselines()::require);
      }
    }
    return run;
  }

  private List<String> accept(CheckRun run, Analysis analysis, Advice advice) {
    Map<Origin, Path> fileOf = new HashMap<>();
    moduleOf.forEach((origin, module) -> fileOf.put(origin, module.baselineToWrite(origin.file())));
    Set<Path> files = new TreeSet<>(fileOf.values());
    files.forEach(run.baselines()::requireReplaceable);
    List<String> lines = new ArrayList<>();
    for (Path file : files) {
      lines.addAll(
          run.accept(file, analysis, source -> file.equals(fileOf.get(source.origin())), advice));
    }
    return lines;
  }

  private List<String> prune(CheckRun run, Analysis analysis, Staleness staleness) {
    Set<Path> files = new TreeSet<>(run.baselines().filesOf(run.sources()));
    // A module may have no sources left, or be the parent of one that has been deleted.
    modules.stream()
        .map(module -> module.baselineToWrite(module.folder().resolve("any")))
        .filter(Files::exists)
        .forEach(files::add);
    return files.isEmpty()
        ? List.of("There is no baseline to prune.")
        : files.stream()
            .map(file -> run.baselines().prune(file, analysis.findings(), staleness))
            .toList();
  }

  /** Gradle's projects share a baseline, and each changes its own part, perhaps side by side. */
  @SuppressWarnings("try") // The lock is only held.
  private static List<String> locked(Message request, Supplier<List<String>> change)
      throws IOException {
    if (request.text("lock").isEmpty()) {
      return change.get();
    }
    Path file = Path.of(request.text("lock"));
    Files.createDirectories(file.resolveSibling(""));
    try (FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        FileLock lock = channel.lock()) {
      return change.get();
    }
  }

  private PluginModule moduleOf(Source source) {
    return requireNonNull(moduleOf.get(source.origin()));
  }

  /** A problem is the innermost module's in whose folder it lies, or else everyone's. */
  private boolean canFail(Problem problem) {
    return modules.stream()
        .filter(module -> problem.where().startsWith(module.folder().toUri().getPath()))
        .max(Comparator.comparingInt(module -> module.folder().getNameCount()))
        .map(PluginModule::canFail)
        .orElse(modules.stream().anyMatch(PluginModule::canFail));
  }
}
