package dev.ferror.cli.compile;

import com.google.errorprone.BaseErrorProneJavaCompiler;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.comp.Attr;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.Enter;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.comp.Todo;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import dev.ferror.checks.host.Positions;
import dev.ferror.cli.source.CannotRunException;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/** One run of javac and the checks: every file is attributed before any is scanned. */
final class Compilation {
  private final Map<SourceObject, Source> sources = new LinkedHashMap<>();
  private final Map<JCCompilationUnit, Source> units = new LinkedHashMap<>();
  private final Set<Env<AttrContext>> attributed = new HashSet<>();
  private final List<CompileError> errors = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Progress progress;
  private final @Nullable Skeletons skeletons;
  private final Set<Source> erroneous = new LinkedHashSet<>();
  private boolean parsing = true;
  private boolean finished;
  private boolean tripped;
  private int calleeCharacters;
  private @Nullable AfterParsing afterParsing;
  private @Nullable String badConfiguration;

  Compilation(List<Source> checked, Progress progress, @Nullable Skeletons skeletons) {
    checked.forEach(source -> sources.put(new SourceObject(source), source));
    this.progress = progress;
    this.skeletons = skeletons;
  }

  /** Gives null if the bodies of a file were needed, but only its skeleton was read. */
  @Nullable Analysis run(Javac javac, SourcePath sourcePath, Checks checks, Reach reach) {
    Wrappers wrappers = new Wrappers(javac, sourcePath);
    List<String> options = new ArrayList<>(javac.exportsFor(List.copyOf(sources.values())));
    options.add("-proc:none");
    MemoryFileManager files = javac.files(wrappers);
    files.abridge(skeletons);
    try (Javac.Task task = javac.task(files, sources.keySet(), this::record, options)) {
      BaseErrorProneJavaCompiler.setupMessageBundle(task.context());
      AfterParsing trees =
          new AfterParsing(
              task.context(), (unit, file) -> parsed(Positions.of(unit, task.context()), file));
      afterParsing = trees;
      task.api().addTaskListener(trees);
      for (CompilationUnitTree unit : task.api().parse()) {
        units.put(
            (JCCompilationUnit) unit, Objects.requireNonNull(sources.get(unit.getSourceFile())));
      }
      parsing = false;
      task.api().enter();
      attribute(task, sourcePath, reach);
      if (skeletons != null && !skeletons.sufficed(Enter.instance(task.context()).getEnvs())) {
        return null;
      }
      Analysis scanned =
          scan(
              new Scan(
                  task.context(),
                  javac.language().isKnown() ? checks : checks.forUnknownRelease()));
      sources.values().forEach(source -> problems.addAll(wrappers.problemsIn(source)));
      List<Problem> skipped = new ArrayList<>();
      sources.forEach((file, source) -> skipped.addAll(trees.skippedIn(file, source)));
      finished = true;
      return Analysis.merge(List.of(Analysis.ofGaps(errors, problems, skipped), scanned));
    }
  }

  /** If javac failed anywhere, the sources with errors, those of the source path included. */
  Set<Source> suspects() {
    return finished && !tripped ? Set.of() : erroneous;
  }

  /** The result for a source that javac cannot get through, with the syntax errors at fault. */
  Analysis failed(Source source, String reason) {
    List<CompileError> syntax =
        errors.stream()
            .filter(
                error -> error.source().equals(source) && error.kind() == CompileError.Kind.SYNTAX)
            .toList();
    Problem problem = Problem.unchecked(source.origin().name(), "javac failed: " + reason);
    return Analysis.ofGaps(syntax, List.of(problem), List.of());
  }

  private void parsed(Positions positions, SourceObject file) {
    if (skeletons != null && !parsing && file.skeleton() == null) {
      file.source()
          .filter(source -> !erroneous.contains(source))
          .ifPresent(source -> skeletons.parsedWhole(positions, source));
    }
  }

  private void attribute(Javac.Task task, SourcePath sourcePath, Reach reach) {
    List<Env<AttrContext>> classes =
        Todo.instance(task.context()).stream()
            .filter(env -> units.containsKey(env.toplevel))
            .toList();
    for (Env<AttrContext> env : classes) {
      progress.at("compiling", attributed.size(), classes.size());
      attributeClass(task, env, /* mayRetry= */ true);
    }
    Types types = Types.instance(task.context());
    Subtypes subtypes = new Subtypes(task.context(), sourcePath, sources.values(), reach);
    new Callees(task.context(), units.keySet(), subtypes)
        .walk(callee -> reach.wants(callee, types), env -> attributeCallee(task, env, reach));
  }

  private boolean attributeCallee(Javac.Task task, Env<AttrContext> env, Reach reach) {
    if (attributed.contains(env)) {
      return true;
    }
    Skeleton skeleton =
        env.toplevel.getSourceFile() instanceof SourceObject file ? file.skeleton() : null;
    int size =
        skeleton == null
            ? Skeleton.size(env.tree, Positions.of(env.toplevel, task.context()))
            : skeleton.wholeSize(env.enclClass.name.toString());
    if (size > reach.characters() - calleeCharacters) {
      return false;
    }
    calleeCharacters += size;
    progress.at("compiling", attributed.size(), attributed.size());
    return attributeClass(task, env, /* mayRetry= */ true);
  }

  private boolean attributeClass(Javac.Task task, Env<AttrContext> env, boolean mayRetry) {
    attributed.add(env);
    try {
      task.compiler().flow(task.compiler().attribute(env));
      return true;
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      // It trips over some erroneous code. What it had attributed by then can still be checked.
      String message = "javac failed: " + Crashes.describe(e);
      tripped = true;
      if (mayRetry && (env.enclClass.sym.flags_field & Flags.UNATTRIBUTED) != 0) {
        return attributeClass(
            task, env, /* mayRetry= */ false); // It failed on a supertype, which it now skips.
      }
      Source source = units.get(env.toplevel);
      if (source != null) {
        errors.add(new CompileError(source, env.tree.pos, CompileError.Kind.OTHER, message));
      }
      Attr.instance(task.context()).postAttr(env.tree);
      return false;
    }
  }

  private Analysis scan(Scan scan) {
    int done = 0;
    for (Map.Entry<JCCompilationUnit, Source> unit : units.entrySet()) {
      progress.at("checking", done++, units.size());
      scan.file(unit.getKey(), unit.getValue());
      if (badConfiguration != null) {
        throw new CannotRunException(badConfiguration);
      }
    }
    return scan.result(units);
  }

  private void record(Diagnostic<? extends JavaFileObject> diagnostic) {
    if (diagnostic.getKind() != Diagnostic.Kind.ERROR
        || (afterParsing != null && afterParsing.excuses(diagnostic))) {
      return;
    }
    if (diagnostic.getSource() instanceof SourceObject file) {
      file.source().ifPresent(erroneous::add);
    }
    Source source = sources.get(diagnostic.getSource());
    if (diagnostic.getCode().equals("compiler.err.error.prone")) {
      // Findings bypass the log, so this is the checks rejecting their options.
      String message = diagnostic.getMessage(Locale.ROOT).replaceFirst("^\\[Ferror] ", "");
      badConfiguration = badConfiguration == null ? message : badConfiguration + "\n" + message;
    } else if (source != null) {
      errors.add(CompileError.of(source, diagnostic, parsing));
    }
  }
}
