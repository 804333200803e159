package dev.ferror.cli.report;

import dev.ferror.cli.compile.Analysis;
import dev.ferror.cli.compile.CompileError;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a run tells the user.
 *
 * @param hidden the new findings whose priority is too low to be shown
 * @param accepted how many more findings the baseline holds back
 * @param stale how many of its entries are for mistakes that are gone
 */
public record Report(
    int files,
    List<Finding> findings,
    List<Finding> hidden,
    int accepted,
    int stale,
    List<Problem> problems,
    Analysis analysis,
    Advice advice) {

  /**
   * Adds the analysis's own problems to {@code others}, and the first syntax error of each file:
   * the later ones mostly follow from it.
   */
  public static Report of(
      int files,
      Analysis analysis,
      List<Finding> fresh,
      int stale,
      Threshold threshold,
      List<Problem> others,
      Advice advice) {
    List<Problem> problems = new ArrayList<>(others);
    Set<Source> broken = new HashSet<>();
    for (CompileError error : analysis.compileErrors()) {
      if (error.kind() == CompileError.Kind.SYNTAX && broken.add(error.source())) {
        problems.add(error.toProblem());
      }
    }
    problems.addAll(analysis.problems());
    List<Finding> folded = folded(fresh);
    return new Report(
        files,
        folded.stream().flatMap(finding -> threshold.shown(finding).stream()).toList(),
        folded.stream().filter(finding -> threshold.shown(finding).isEmpty()).toList(),
        analysis.findings().size() - fresh.size(),
        stale,
        problems.stream().distinct().toList(),
        analysis,
        advice);
  }

  /** One finding for each series. It is made last, so that an accepted place hides no other. */
  private static List<Finding> folded(List<Finding> places) {
    Map<List<Object>, List<Finding>> bySeries = new LinkedHashMap<>();
    for (Finding place : places) {
      bySeries
          .computeIfAbsent(
              List.of(place.source().origin(), place.check(), place.series()),
              unused -> new ArrayList<>())
          .add(place);
    }
    return bySeries.values().stream()
        .map(all -> all.get(0).withRepeats(all.subList(1, all.size())))
        .toList();
  }

  /** This report under {@code --werror}. */
  public Report strict() {
    return new Report(
        files,
        findings.stream().map(finding -> finding.at(finding.severity().strict())).toList(),
        hidden,
        accepted,
        stale,
        problems.stream().map(Problem::strict).toList(),
        analysis,
        advice);
  }

  public List<Finding> harmfulFirst() {
    return findings.stream().sorted(Finding.HARMFUL_FIRST).toList();
  }

  public boolean hasErrorsBesideFindings() {
    return problems.stream().anyMatch(problem -> problem.severity() == Severity.ERROR);
  }
}
