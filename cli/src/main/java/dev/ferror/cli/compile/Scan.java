package dev.ferror.cli.compile;

import com.google.errorprone.ErrorProneOptions;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.matchers.Suppressible;
import com.google.errorprone.scanner.ErrorProneScanner;
import com.google.errorprone.scanner.ErrorProneScannerTransformer;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol.CompletionFailure;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.JCDiagnostic.DiagnosticPosition;
import com.sun.tools.javac.util.Log;
import dev.ferror.checks.host.Host;
import dev.ferror.checks.host.Misconfiguration;
import dev.ferror.checks.host.Positions;
import dev.ferror.checks.host.Priority;
import dev.ferror.checks.host.Rank;
import dev.ferror.checks.host.SkippedMethod;
import dev.ferror.checks.host.Step;
import dev.ferror.checks.output.Suppressions;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.tools.JavaFileObject;

/** Runs the checks over attributed files. A check that fails stops neither others nor itself. */
final class Scan implements Host {
  private record Key(String check, DiagnosticPosition position, String message) {
    Key(Description finding) {
      this(finding.checkName, finding.position, finding.getRawMessage());
    }
  }

  private static final Rank UNRANKED = new Rank(Priority.MEDIUM, "its check gives no reason");

  private final Context context;
  private final ErrorProneScanner checkers;
  private final Map<Key, List<Step>> paths = new HashMap<>();
  private final Map<Key, Rank> ranks = new HashMap<>();
  private final Map<Key, Integer> series = new HashMap<>();
  private final Map<Object, Integer> seriesNumbers = new HashMap<>();
  private final Map<Key, String> risks = new HashMap<>();
  private final List<Finding> findings = new ArrayList<>();
  private final List<CompileError> missingClasses = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Set<SkippedMethod> skipped = new LinkedHashSet<>();
  private final Set<String> allChecks;
  private final Map<JCCompilationUnit, Set<String>> checksOn = new HashMap<>();
  private Set<String> onForFile = new HashSet<>();
  private int interpreted;

  Scan(Context context, Checks checks) {
    this.context = context;
    this.checkers = checks.newScanner();
    this.allChecks = checks.rules().stream().map(Checks.Rule::name).collect(Collectors.toSet());
    context.put(ErrorProneOptions.class, checks.options());
    attachTo(context);
  }

  void file(JCCompilationUnit unit, Source source) {
    onForFile =
        checkers.getBugCheckers().stream()
            .map(BugChecker::canonicalName)
            .collect(Collectors.toCollection(HashSet::new));
    checksOn.put(unit, onForFile);
    Set<String> failed = new HashSet<>();
    ErrorProneScanner scanner =
        new ErrorProneScanner(checkers.getBugCheckers(), checkers.severityMap()) {
          @Override
          protected void handleError(Suppressible check, Throwable failure) {
            if (failed.add(check.canonicalName())) {
              int offset = ((JCTree) getCurrentPath().getLeaf()).pos;
              fail(source, offset, check.canonicalName(), failure);
            }
          }
        };
    Findings converter = new Findings(Positions.of(unit, context), source);
    Log log = Log.instance(context);
    JavaFileObject previous = log.useSource(unit.getSourceFile());
    try {
      ErrorProneScannerTransformer.create(scanner)
          .apply(
              new TreePath(unit),
              context,
              found ->
                  findings.add(
                      converter.convert(
                          found,
                          ranks.getOrDefault(new Key(found), UNRANKED),
                          series.getOrDefault(new Key(found), -1 - findings.size()),
                          paths.getOrDefault(new Key(found), List.of()),
                          risks.get(new Key(found)))));
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      fail(source, 0, "the checks", e);
    } finally {
      log.useSource(previous);
    }
  }

  private void fail(Source source, int offset, String culprit, Throwable failure) {
    if (failure instanceof CompletionFailure missing) {
      missingClasses.add(
          new CompileError(
              source, offset, CompileError.Kind.UNRESOLVED, "cannot access " + missing.sym));
    } else {
      String message = "checked in part: " + culprit + " failed: " + Crashes.describe(failure);
      problems.add(Problem.at(source, offset, Severity.WARNING, message));
    }
  }

  Analysis result(Map<JCCompilationUnit, Source> sources) {
    Map<URI, String> names = new HashMap<>();
    sources.values().forEach(source -> names.put(source.origin().uri(), source.origin().name()));
    List<Problem> notes = new ArrayList<>();
    for (SkippedMethod method : skipped) {
      String file = names.getOrDefault(method.file(), method.file().getPath());
      String message = "skipped " + method.name() + ": " + method.reason();
      notes.add(new Problem(Severity.NOTE, file + ":" + method.line(), message));
    }
    List<Analysis.Scanned> scanned = new ArrayList<>();
    sources.forEach(
        (unit, source) ->
            scanned.add(
                new Analysis.Scanned(
                    source,
                    checksOn.getOrDefault(unit, Set.of()),
                    Suppressions.of(context).unusedIn(unit, source.text(), allChecks))));
    return new Analysis(findings, missingClasses, problems, notes, interpreted, scanned);
  }

  @Override
  public void path(Description finding, List<Step> steps) {
    paths.put(new Key(finding), List.copyOf(steps));
  }

  @Override
  public void ranked(Description finding, Rank rank) {
    ranks.put(new Key(finding), rank);
  }

  @Override
  public boolean foldsRepeats() {
    return true;
  }

  @Override
  public void inSeries(Description finding, Object token) {
    series.put(
        new Key(finding), seriesNumbers.computeIfAbsent(token, unused -> seriesNumbers.size()));
  }

  @Override
  public void unsafe(Description finding, String risk) {
    risks.put(new Key(finding), risk);
  }

  @Override
  public void misconfigured(Misconfiguration mistake) {
    problems.add(Problem.of(mistake));
  }

  @Override
  public void leftOut(String check) {
    onForFile.remove(check);
  }

  @Override
  public void interpreted() {
    interpreted++;
  }

  @Override
  public void skipped(SkippedMethod method) {
    skipped.add(method);
  }
}
