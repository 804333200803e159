package dev.ferror.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ferror.checks.host.Priority;
import dev.ferror.checks.settings.KnownOption;
import dev.ferror.checks.settings.SettingsFile;
import dev.ferror.checks.settings.SettingsFinder;
import dev.ferror.cli.compile.Analysis;
import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.project.DescribedBuild;
import dev.ferror.cli.project.Inputs;
import dev.ferror.cli.project.Message;
import dev.ferror.cli.report.Advice;
import dev.ferror.cli.report.Baselines;
import dev.ferror.cli.report.Report;
import dev.ferror.cli.report.SarifFormat;
import dev.ferror.cli.report.Summary;
import dev.ferror.cli.report.TextFormat;
import dev.ferror.cli.report.Threshold;
import dev.ferror.cli.source.AtomicFile;
import dev.ferror.cli.source.CannotRunException;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Source;
import dev.ferror.cli.source.SourceSet;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.Callable;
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

  @Parameters private Path requestFile = Path.of("");

  PluginCommand(Terminal terminal, Checks installed) {
    this.terminal = terminal;
    this.installed = installed;
  }

  @Override
  public Integer call() {
    try {
      return serve(Message.read(requestFile));
    } catch (IOException e) {
      String file = e instanceof FileSystemException named ? named.getFile() + ": " : "";
      throw new CannotRunException(file + Problem.reason(e), e);
    }
  }

  private int serve(Message request) throws IOException {
    String goal = request.text("goal");
    Checks checks = checks(request);
    Baselines baselines = goal.equals("baseline") ? Baselines.none() : baselines(request);
    Inputs.Options asTheBuildSays = new Inputs.Options(null, null, null, false);
    List<SourceSet> sets =
        new Inputs(root(request), asTheBuildSays, settings, problems::add)
            .read(DescribedBuild.read(request, problems::add));
    if (sets.isEmpty() && problems.isEmpty()) {
      terminal.tell("No Java source to check.");
      return 0;
    }
    CheckRun run = new CheckRun(terminal, checks, settings, problems::add);
    Analysis analysis =
        run.analyze(
            sets, goal.equals("fix") ? CheckRun.Fixes.WRITE : CheckRun.Fixes.OFFER, baselines);
    List<Finding> fresh =
        goal.equals("baseline") ? List.of() : baselines.fresh(analysis.findings());
    Path pages = Path.of(request.text("reports"));
    Advice advice =
        Advice.forPlugin(
            check -> pages.resolve(check + ".md").toString(),
            request.text("fixCommand"),
            request.text("propertyFlag"));
    Report report =
        Report.of(
            SourceSet.files(sets),
            analysis,
            fresh,
            Threshold.of(checks, settings, source -> false),
            problems,
            advice);

    printFindings(report, checks, pages);
    Summary.lines(report, run.isSet(KnownOption.LIST_SKIPPED, sets)).forEach(terminal::tell);
    switch (goal) {
      case "baseline" -> writeBaselines(request, sets, analysis.findings());
      case "fix" -> terminal.tell("Fixed " + Summary.plural(run.changes().size(), "file") + ".");
      default -> {
        write(
            Path.of(request.text("sarif")),
            SarifFormat.format(report, checks.rules(), FerrorCommand.Version.number()));
        return report.findings().isEmpty() && !report.hasErrors() ? 0 : FOUND;
      }
    }
    return report.hasErrorsBesideFindings() ? FOUND : 0;
  }

  private Checks checks(Message request) {
    List<String> levels = new ArrayList<>(request.list("enable"));
    request.list("disable").forEach(check -> levels.add(check + ":OFF"));
    List<String> options = new ArrayList<>(request.list("options"));
    String least = request.text("minPriority");
    if (!least.isEmpty()) {
      if (Priority.parse(least).isEmpty()) {
        throw new CannotRunException("minPriority is high, medium or low, not '" + least + "'");
      }
      options.add(KnownOption.MIN_PRIORITY.key() + "=" + least);
    }
    return installed.configured(levels, options);
  }

  private Baselines baselines(Message request) {
    if (request.flag("ignoreBaseline")) {
      return Baselines.none();
    }
    String named = request.text("baseline");
    Optional<Path> usual =
        Optional.of(root(request).resolve(SettingsFile.DEFAULT_BASELINE)).filter(Files::exists);
    return named.isEmpty()
        ? new Baselines(source -> settingsOf(source).baseline().or(() -> usual), problems::add)
        : Baselines.named(root(request).resolve(named), named);
  }

  private void writeBaselines(Message request, List<SourceSet> sets, List<Finding> findings) {
    Map<Source, Path> fileOf = new HashMap<>();
    sets.forEach(
        set ->
            set.sources().forEach(source -> fileOf.put(source, baselineToWrite(request, source))));
    for (Path file : new TreeSet<>(fileOf.values())) {
      List<Finding> own =
          findings.stream().filter(f -> file.equals(fileOf.get(f.source()))).toList();
      terminal.tell(Baselines.write(own, file, file.toString()));
    }
  }

  /**
   * A new one goes where the command and editors, which look from the settings file up, find it.
   */
  private Path baselineToWrite(Message request, Source source) {
    Path root = root(request);
    if (!request.text("baseline").isEmpty()) {
      return root.resolve(request.text("baseline"));
    }
    SettingsFile file = settingsOf(source);
    return file.baseline()
        .orElse(
            file.folder()
                .filter(root::startsWith)
                .orElse(root)
                .resolve(SettingsFile.DEFAULT_BASELINE));
  }

  /**
   * The user of a plugin has no {@code ferror explain}, so each finding points at a page on disk.
   */
  private void printFindings(Report report, Checks checks, Path pages) throws IOException {
    TextFormat format = new TextFormat(false, report.advice());
    report.harmfulFirst().forEach(finding -> terminal.out().print(format.format(finding)));
    for (String check : report.findings().stream().map(Finding::check).distinct().toList()) {
      write(pages.resolve(check + ".md"), checks.rule(check).page());
    }
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    AtomicFile.write(file, text.getBytes(UTF_8));
  }

  private SettingsFile settingsOf(Source source) {
    return settings.of(source.origin().file());
  }

  private static Path root(Message request) {
    return Path.of(request.text("root"));
  }
}
