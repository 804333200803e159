package dev.ferror.cli.lsp;

import dev.ferror.checks.settings.SettingsFile;
import dev.ferror.checks.settings.SettingsFinder;
import dev.ferror.cli.baseline.BaselineFinder;
import dev.ferror.cli.baseline.Baselines;
import dev.ferror.cli.compile.Analysis;
import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.compile.CompileError;
import dev.ferror.cli.compile.Driver;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.compile.Javac;
import dev.ferror.cli.compile.Outline;
import dev.ferror.cli.compile.Progress;
import dev.ferror.cli.compile.Reach;
import dev.ferror.cli.compile.Skeletons;
import dev.ferror.cli.compile.SourceFolders;
import dev.ferror.cli.compile.SourcePath;
import dev.ferror.cli.project.BuildRoot;
import dev.ferror.cli.project.ProjectModule;
import dev.ferror.cli.report.Threshold;
import dev.ferror.cli.source.CannotRunException;
import dev.ferror.cli.source.Language;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks documents under one set of folders and settings. It is used by one thread. */
final class Workspace implements AutoCloseable {
  private record Compiler(List<Path> classPath, Language language) {}

  private final Client client;
  private final Checks checks;
  private final Path base;
  private final Optional<Path> namedBaseline;
  private final Projects projects;
  private final Consumer<String> allow;
  private final SavedSources saved = new SavedSources();
  private final Map<Compiler, Javac> compilers = new HashMap<>();
  private final Map<String, Skeletons> skeletons = new HashMap<>();

  /** {@code allow} is given the name of a setting that the user has agreed to turn on. */
  Workspace(
      List<Path> folders,
      Settings settings,
      Checks installed,
      Client client,
      Consumer<String> allow) {
    this.base = folders.isEmpty() ? Path.of("").toAbsolutePath() : folders.get(0);
    this.client = client;
    this.allow = allow;
    this.checks = configured(installed, settings, client);
    this.namedBaseline = settings.text("baseline").map(base::resolve);
    this.projects = new Projects(folders, base, settings, client);
    settings.mistakes().forEach(client::show);
  }

  /** A misspelt name must not cost the user every finding. */
  private static Checks configured(Checks installed, Settings settings, Client client) {
    List<String> levels = new ArrayList<>(settings.list("enable"));
    settings.list("disable").forEach(check -> levels.add(check + ":OFF"));
    List<String> valid = new ArrayList<>();
    for (String level : levels) {
      try {
        installed.configured(List.of(level), List.of());
        valid.add(level);
      } catch (CannotRunException e) {
        client.show(String.valueOf(e.getMessage()));
      }
    }
    return installed.configured(valid, settings.list("options"));
  }

  /** The findings in one document, which sees the unsaved text of all that are {@code open}. */
  List<Finding> check(Document document, Collection<Document> open, Progress progress) {
    Path file = document.source().origin().file();
    SettingsFinder finder = new SettingsFinder();
    SettingsFile settings = finder.of(file);
    Optional<Path> baseline = namedBaseline.or(() -> new BaselineFinder(finder, base).of(file));
    watch(baseline, settings);
    Optional<ProjectModule> module =
        file != null && settings.excludes(file) ? Optional.empty() : projects.moduleOf(file);
    if (module.isEmpty()) {
      return List.of();
    }
    Analysis analysis = analyze(document, module.get(), open, progress);
    tellGaps(analysis, file);
    Threshold threshold = new Threshold(source -> checks.minPriority(settings), source -> true);
    return new Baselines(source -> baseline, base, client::report)
        .fresh(analysis.findings()).stream()
            .flatMap(finding -> threshold.shown(finding).stream())
            .toList();
  }

  /** Baselines and model files may have any name. */
  private void watch(Optional<Path> baseline, SettingsFile settings) {
    client.watch(
        Stream.concat(baseline.stream().map(Path::toString), checks.modelFiles(settings).stream())
            .map(path -> path.replaceFirst(".*[/\\\\]", ""))
            .filter(name -> !name.endsWith(".baseline") && !name.endsWith(".models"))
            .toList());
  }

  private Analysis analyze(
      Document document, ProjectModule module, Collection<Document> open, Progress progress) {
    List<Source> sources = List.of(document.source());
    Javac javac =
        compilers.computeIfAbsent(
            new Compiler(module.classPath(), module.language()),
            key -> new Javac(key.classPath(), key.language()));
    List<Outline> outline = Outline.of(sources, javac, progress);
    Set<Path> roots = new LinkedHashSet<>();
    outline.get(0).rootFolder().ifPresent(roots::add);
    roots.addAll(module.sourceRoots());
    Map<Path, Source> unsaved = new HashMap<>();
    for (Document other : open) {
      Document.path(other.uri()).ifPresent(file -> unsaved.put(file, other.source()));
    }
    SourcePath folders =
        new SourceFolders(
            List.copyOf(roots),
            unsaved.keySet(),
            file ->
                Optional.ofNullable(unsaved.get(file))
                    .or(() -> saved.read(file, module.encoding())));
    SourcePath path = SourcePath.concat(List.of(Outline.index(outline), folders));
    return new Driver(checks, progress, skeletonsFor(document, open))
        .check(sources, path, javac, Reach.NEAR);
  }

  private Skeletons skeletonsFor(Document document, Collection<Document> open) {
    skeletons.keySet().retainAll(open.stream().map(Document::uri).toList());
    return skeletons.computeIfAbsent(document.uri(), uri -> new Skeletons());
  }

  /** Compile errors are the business of the editor's Java support, so they only go to the log. */
  private void tellGaps(Analysis analysis, @Nullable Path file) {
    List<String> gaps = new ArrayList<>();
    analysis.problems().stream().filter(Problem::advisory).forEach(client::report);
    analysis.problems().stream()
        .filter(problem -> !problem.advisory())
        .forEach(problem -> gaps.add(problem.toString()));
    analysis.skipped().forEach(problem -> gaps.add(problem.toString()));
    List<CompileError> unresolved =
        analysis.compileErrors().stream()
            .filter(error -> error.kind() == CompileError.Kind.UNRESOLVED)
            .toList();
    unresolved.stream().limit(1).forEach(error -> gaps.add(error.toProblem().toString()));
    client.log(gaps);
    // A name that is half typed does not resolve either, but an import is seldom typed.
    if (unresolved.stream().anyMatch(Workspace::isInImport) && !projects.knowsDependencies(file)) {
      askForDependencies(file);
    }
  }

  private static boolean isInImport(CompileError error) {
    Source source = error.source();
    return source
        .text()
        .substring(source.lineStart(error.offset()), source.lineEnd(error.offset()))
        .strip()
        .startsWith("import ");
  }

  private void askForDependencies(@Nullable Path file) {
    String loss = "some imports do not resolve, so findings may be missing. ";
    Optional<BuildRoot> root = projects.awaitingConsent(file);
    if (root.isEmpty()) {
      client.show(loss + "Name the dependencies in the setting 'classpath'.");
      return;
    }
    String tool = root.get().tool().title();
    String setting = Projects.consentTo(root.get());
    client.offer(
        loss
            + "%s knows the class path, but can run the code in %s. The setting '%s' allows that."
                .formatted(tool, root.get().folder(), setting),
        "Run " + tool,
        () -> allow.accept(setting));
  }

  @Override
  public void close() {
    compilers.values().forEach(Javac::close);
  }
}
