package dev.ferror.checks.differential;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import com.google.errorprone.BaseErrorProneJavaCompiler;
import com.google.errorprone.ErrorProneOptions;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.scanner.ErrorProneScannerTransformer;
import com.google.errorprone.scanner.ScannerSupplier;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.util.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;

/** Runs one check, found by its name as Error Prone would find it. */
final class Check {
  static final int SOURCES_PER_COMPILATION = 500;

  /**
   * What the check made of one source.
   *
   * @param error why the source does not compile, or how the check crashed
   * @param patch the source after its fixes
   */
  record Result(Optional<String> error, List<String> findings, Patch patch) {
    static Result failure(Source source, String error) {
      return new Result(Optional.of(error), List.of(), Patch.none(source));
    }
  }

  final boolean makesUnsafeFixes;
  private final Class<? extends BugChecker> checker;

  Check(Class<? extends BugChecker> checker, boolean makesUnsafeFixes) {
    this.checker = checker;
    this.makesUnsafeFixes = makesUnsafeFixes;
  }

  static Check named(String name, boolean makesUnsafeFixes) {
    return new Check(
        ServiceLoader.load(BugChecker.class).stream()
            .map(ServiceLoader.Provider::type)
            .filter(type -> type.getSimpleName().equals(name))
            .findAny()
            .orElseThrow(() -> new IllegalStateException(name + " is not on the class path")),
        makesUnsafeFixes);
  }

  /** Results by class name. */
  Map<String, Result> run(List<Source> sources) {
    Map<String, Result> results = new HashMap<>();
    for (List<Source> batch : Lists.partition(sources, SOURCES_PER_COMPILATION)) {
      try {
        runTogether(batch, results);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return results;
  }

  private void runTogether(List<Source> sources, Map<String, Result> results) throws IOException {
    List<Source> all = new ArrayList<>(sources);
    all.add(Source.JOB);
    Javac javac = new Javac(all);
    List<CompilationUnitTree> units = Lists.newArrayList(javac.task.parse());
    javac.task.analyze();
    if (!javac.errors.isEmpty()) {
      // One source's error can hide another's, so compile the rest again.
      List<Source> rest = new ArrayList<>();
      for (Source source : sources) {
        String error = javac.errors.get(source.className);
        if (error == null) {
          rest.add(source);
        } else {
          results.put(source.className, Result.failure(source, "does not compile: " + error));
        }
      }
      runTogether(rest, results);
      return;
    }
    Context context = ((BasicJavacTask) javac.task).getContext();
    BaseErrorProneJavaCompiler.setupMessageBundle(context);
    context.put(
        ErrorProneOptions.class,
        ErrorProneOptions.processArgs(
            List.of(
                "-XepOpt:Ferror:UnsafeFixes=" + makesUnsafeFixes,
                "-XepOpt:Ferror:MinPriority=low")));
    ErrorProneScannerTransformer scanner =
        ErrorProneScannerTransformer.create(ScannerSupplier.fromBugCheckerClasses(checker).get());
    for (int i = 0; i < sources.size(); i++) {
      Source source = sources.get(i);
      results.put(
          source.className, scan(scanner, context, source, (JCCompilationUnit) units.get(i)));
    }
  }

  private static Result scan(
      ErrorProneScannerTransformer scanner,
      Context context,
      Source source,
      JCCompilationUnit unit) {
    List<Description> found = new ArrayList<>();
    try {
      scanner.apply(new TreePath(unit), context, found::add);
    } catch (RuntimeException | Error e) {
      return Result.failure(
          source,
          "the check crashed: " + Throwables.getStackTraceAsString(Throwables.getRootCause(e)));
    }
    List<String> findings = new ArrayList<>();
    for (Description each : found) {
      int line = unit.getLineMap().getLineNumber(each.position.getPreferredPosition());
      findings.add("line " + line + ": " + each.getRawMessage());
    }
    return new Result(Optional.empty(), findings, Patch.apply(source, unit, found));
  }
}
