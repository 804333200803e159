package dev.ferror.cli;

import dev.ferror.checks.api.ApiModels;
import dev.ferror.checks.models.ModelText;
import dev.ferror.checks.settings.SettingsFinder;
import dev.ferror.cli.compile.Analysis;
import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.compile.CompileError;
import dev.ferror.cli.compile.Driver;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.project.Inputs;
import dev.ferror.cli.source.CannotRunException;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.SourceSet;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ferror models}. */
@Command(
    name = "models",
    description = "Prints a model file of what a library's public API is proved to do.")
final class ModelsCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "The library's folders, .java files, or sources jars.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = {"--classpath", "--class-path", "-cp"},
      paramLabel = "CP",
      description = "Its dependencies, as for javac. With it, no build tool is run.")
  private @Nullable String classPath;

  @Option(
      names = "--run-build",
      description = "Ask gradle, gradlew or mvnw for the class path. They run the project's code.")
  private boolean runBuild;

  @Option(names = "--release", paramLabel = "N", description = "The Java release, as for javac.")
  private @Nullable String release;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files with no byte-order mark. The default is UTF-8.")
  private @Nullable Charset encoding;

  @Option(
      names = "--option",
      paramLabel = "KEY=VALUE",
      description = "As for check. Models=FILE adds the models of the library's dependencies.")
  private List<String> settings = new ArrayList<>();

  ModelsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    List<Problem> problems = new ArrayList<>();
    Inputs inputs =
        new Inputs(
            terminal.workingDirectory(),
            new Inputs.Options(classPath, release, encoding, runBuild, null),
            new SettingsFinder(),
            problems::add);
    List<SourceSet> sets = inputs.read(paths, terminal::tell);
    if (sets.isEmpty()) {
      problems.forEach(problem -> terminal.tell(problem.toString()));
      throw new CannotRunException(
          "no Java source in "
              + paths.get(0)
              + "; for a jar, name the one that ends in -sources.jar");
    }
    Driver driver =
        new Driver(
            Checks.of(List.of(ApiModels.class)).configured(List.of(), settings),
            (stage, done, total) -> {});
    Analysis analysis = Analysis.merge(sets.stream().map(driver::check).toList());
    problems.addAll(analysis.problems());
    problems.addAll(analysis.skipped());
    List<CompileError> syntax =
        analysis.compileErrors().stream()
            .filter(error -> error.kind() == CompileError.Kind.SYNTAX)
            .toList();
    syntax.forEach(error -> problems.add(error.toProblem()));
    if (analysis.hasUnresolved()) {
      problems.addAll(inputs.notAsked());
    }
    problems.stream().map(Problem::toString).distinct().forEach(terminal::tell);
    // The parser drops the statements that it cannot read, and a proof would not miss them.
    if (problems.stream().anyMatch(problem -> problem.severity() == Severity.ERROR)) {
      terminal.tell("ferror: no models printed, since some source could not be read whole");
      return 1;
    }
    int lines = print(analysis.findings());
    terminal.tell(
        "ferror: files read: %d; methods modelled: %d".formatted(SourceSet.files(sets), lines));
    if (analysis.hasUnresolved()) {
      terminal.tell("ferror: some names did not resolve, so less was proved; see --classpath");
    }
    return 0;
  }

  /** Prints the types by name, and their methods in the order of the source. */
  private int print(List<Finding> found) {
    Map<String, Set<String>> byType = new TreeMap<>();
    for (Finding finding : found) {
      String line = finding.message();
      byType
          .computeIfAbsent(line.substring(0, line.indexOf('#')), type -> new LinkedHashSet<>())
          .add(line);
    }
    terminal.out().print(ModelText.HEADER + "\n");
    for (Set<String> lines : byType.values()) {
      terminal.out().print("\n" + String.join("\n", lines) + "\n");
    }
    return byType.values().stream().mapToInt(Set::size).sum();
  }
}
