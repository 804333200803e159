package dev.ferror.cli.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.ferror.checks.settings.SettingsFinder;
import dev.ferror.cli.source.CannotRunException;
import dev.ferror.cli.source.Language;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.RealPaths;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import dev.ferror.cli.source.SourceReader;
import dev.ferror.cli.source.SourceSet;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the paths of a command line, or the units of a build, into source sets. */
public final class Inputs {
  /**
   * The user's choices, each null if none was made. They override a project's own.
   *
   * @param runBuild whether Gradle and wrapper scripts may run
   * @param since only the files that differ from it are checked
   */
  public record Options(
      @Nullable String classPath,
      @Nullable String release,
      @Nullable Charset encoding,
      boolean runBuild,
      @Nullable Revision since) {}

  /** The files of one unit that are to be checked. */
  private record Chosen(ProjectModule module, List<Source> sources) {}

  private final Path workingDirectory;
  private final Options options;
  private final Consumer<Problem> problems;
  private final SourceFinder finder;
  private final Map<BuildRoot, Optional<Build>> builds = new HashMap<>();
  private final Map<Unit, Chosen> chosen = new LinkedHashMap<>();
  private final List<Source> loose = new ArrayList<>();
  private final Set<Path> guessedRoots = new LinkedHashSet<>();
  private final List<Problem> notAsked = new ArrayList<>();
  private boolean leftOutAny;

  public Inputs(
      Path workingDirectory, Options options, SettingsFinder settings, Consumer<Problem> problems) {
    this.workingDirectory = workingDirectory;
    this.options = options;
    this.problems = problems;
    Revision since = options.since();
    this.finder =
        new SourceFinder(
            file -> settings.of(file).excludes(file) || (since != null && !since.differs(file)),
            problems);
  }

  /**
   * One set for each unit of a build, and one for everything else. No set is empty.
   *
   * @param announcer is told before a build tool starts
   */
  public List<SourceSet> read(List<Path> paths, Consumer<String> announcer) {
    List<Names> all = paths.stream().map(path -> new Names(workingDirectory, path)).toList();
    for (Names names : all) {
      if (!Files.exists(names.absolute())) {
        throw new CannotRunException(names.given() + ": no such file or folder");
      }
    }
    for (Names names : all) {
      String name = names.absolute().toString().toLowerCase(Locale.ROOT);
      if (Files.isDirectory(names.absolute()) || name.endsWith(".java")) {
        readSources(names, announcer);
      } else if (name.endsWith(".jar") || name.endsWith(".zip")) {
        loose.addAll(finder.readJar(names, reader(UTF_8)));
      } else {
        throw new CannotRunException(
            names.given() + ": not a folder, a .java file or a sources jar");
      }
    }
    return sets();
  }

  /** One set for each of a module's units, unless it has no sources that have not been read. */
  public List<SourceSet> read(Build build, List<Unit> units) {
    Names names = new Names(workingDirectory, workingDirectory);
    chosen.clear();
    for (Unit unit : units) {
      unit.roots().forEach(root -> choose(root, unit, build, names));
    }
    return sets();
  }

  /** A warning for each project whose build was not allowed to give its class path. */
  public List<Problem> notAsked() {
    return notAsked;
  }

  /** Whether a build gave the class path of every source. */
  public boolean knowsDependencies() {
    return loose.isEmpty();
  }

  public boolean excludedAny() {
    return leftOutAny || finder.excludedAny();
  }

  private List<SourceSet> sets() {
    List<SourceSet> sets = new ArrayList<>();
    for (Chosen unit : chosen.values()) {
      ProjectModule module = unit.module();
      sets.add(
          new SourceSet(
              unit.sources(),
              module.sourceRoots(),
              module.classPath(),
              module.language().overriddenBy(options.release()),
              reader(module.encoding()).expected()));
    }
    List<Path> classPath =
        ClassPaths.parse(requireNonNullElse(options.classPath(), ""), workingDirectory, problems);
    sets.add(
        new SourceSet(
            loose,
            List.copyOf(guessedRoots),
            classPath,
            Language.release(options.release()),
            reader(UTF_8).expected()));
    sets.removeIf(set -> set.sources().isEmpty());
    return sets;
  }

  private void readSources(Names names, Consumer<String> announcer) {
    Path path = names.absolute();
    if (options.since() != null && !options.since().differsIn(path)) {
      leftOutAny = true;
      return; // Most commits then need no build tool.
    }
    Optional<BuildRoot> root = BuildRoot.of(path).filter(found -> found.mayCompile(path));
    Optional<Build> build =
        root.filter(found -> options.classPath() == null)
            .flatMap(found -> builds.computeIfAbsent(found, key -> ask(key, announcer)));
    if (build.isEmpty() || !readUnits(names, build.get(), root.get().folder().equals(path))) {
      loose.addAll(finder.read(finder.walk(path, names), names, reader(UTF_8)));
      Layout.ownMainRoot(path).ifPresent(guessedRoots::add);
      root.ifPresent(found -> guessedRoots.addAll(Layout.mainRoots(found.folder())));
    }
  }

  private Optional<Build> ask(BuildRoot root, Consumer<String> announcer) {
    if (root.tool() == BuildRoot.Tool.GRADLE && !options.runBuild()) {
      notAsked.add(
          root.withoutDependencies("Gradle runs the project's code; --run-build allows that"));
      return Optional.empty();
    }
    return root.ask(options.runBuild(), announcer, problems);
  }

  /** Returns whether the build has any source at the path. */
  private boolean readUnits(Names names, Build build, boolean isWhole) {
    Path path = names.absolute();
    Path real = Files.isDirectory(path) ? RealPaths.of(path) : RealPaths.ofFolder(path);
    boolean any = false;
    for (Unit unit : build.units()) {
      for (Path root : unit.roots()) {
        Path realRoot = RealPaths.of(root);
        if (realRoot.startsWith(real)) {
          any |= choose(path.resolve(real.relativize(realRoot)), unit, build, names);
        } else if (isWhole || real.startsWith(realRoot)) {
          any |= choose(real.startsWith(realRoot) ? path : root, unit, build, names);
        }
      }
    }
    if (any) {
      noteStrays(names, build);
    }
    return any;
  }

  /** Reads the unit's files at a path, and returns whether there is any source there. */
  private boolean choose(Path path, Unit unit, Build build, Names names) {
    List<Path> files = finder.walk(path, names);
    List<Path> compiled = files.stream().filter(unit::compiles).toList();
    leftOutAny |= compiled.size() < files.size();
    if (!compiled.isEmpty()) {
      chosen
          .computeIfAbsent(unit, key -> new Chosen(build.moduleOf(key), new ArrayList<>()))
          .sources()
          .addAll(finder.read(compiled, names, reader(unit.encoding())));
    }
    return !files.isEmpty();
  }

  private void noteStrays(Names names, Build build) {
    List<Path> roots =
        build.units().stream().flatMap(unit -> unit.roots().stream()).map(RealPaths::of).toList();
    List<Path> strays =
        SourceFinder.sourcesIn(names.absolute()).stream()
            .filter(
                file ->
                    roots.stream().noneMatch(RealPaths.ofFolder(file)::startsWith)
                        && !finder.isExcluded(file))
            .toList();
    if (!strays.isEmpty()) {
      String others = strays.size() == 1 ? "" : ", like " + (strays.size() - 1) + " more,";
      problems.accept(
          new Problem(
              Severity.NOTE,
              names.of(strays.get(0)).name(),
              "this file" + others + " is in no module's source folders and was left out"));
    }
  }

  private SourceReader reader(Charset usual) {
    return new SourceReader(requireNonNullElse(options.encoding(), usual), problems);
  }
}
