package dev.ferror.cli.fix;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import dev.ferror.cli.compile.Analysis;
import dev.ferror.cli.compile.CompileError;
import dev.ferror.cli.compile.Driver;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.source.Origin;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Source;
import dev.ferror.cli.source.SourceSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Fixes a source set in memory, in rounds, until no fix is left. Each round is compiled, and is
 * kept only if no file gained a compile error.
 */
public final class Fixer {
  /** One file before and after all its fixes. */
  public record Change(Source before, Source after) {}

  /** The changes, and the analysis of the sources as they are with them. */
  public record Result(List<Change> changes, Analysis analysis, List<Problem> problems) {}

  private static final int MAX_ROUNDS = 64;

  private final Driver driver;
  private final UnaryOperator<List<Finding>> wanted;
  private final Map<Origin, FileFixer> files = new LinkedHashMap<>();
  private final List<Problem> problems = new ArrayList<>();
  private int filesPerRound = Integer.MAX_VALUE;

  private Fixer(Driver driver, UnaryOperator<List<Finding>> wanted) {
    this.driver = driver;
    this.wanted = wanted;
  }

  /**
   * Fixes the findings that {@code wanted} keeps.
   *
   * @param first the analysis of {@code set}
   */
  public static Result fix(
      SourceSet set, Analysis first, Driver driver, UnaryOperator<List<Finding>> wanted) {
    return new Fixer(driver, wanted).run(set, first);
  }

  private Result run(SourceSet set, Analysis first) {
    set.sources().forEach(source -> files.put(source.origin(), new FileFixer(source, problems)));
    Analysis current = first;
    Map<Origin, Source> drafts = draft(current);
    for (int round = 0; !drafts.isEmpty() && round < MAX_ROUNDS; round++) {
      Analysis next = check(set, drafts);
      Set<Origin> broken = broken(current, next);
      if (broken.isEmpty()) {
        drafts.forEach((origin, draft) -> file(origin).accept(draft));
        current = next;
      } else {
        blame(drafts.keySet(), broken);
      }
      drafts = draft(current);
    }
    if (!drafts.isEmpty()) {
      drafts.keySet().forEach(origin -> file(origin).abandon("its fixes never come to an end"));
      current = check(set, Map.of());
    }
    List<Change> changes = files.values().stream().flatMap(file -> file.change().stream()).toList();
    return new Result(changes, current, problems);
  }

  private Analysis check(SourceSet set, Map<Origin, Source> drafts) {
    List<Source> sources = new ArrayList<>();
    files.forEach((origin, file) -> sources.add(drafts.getOrDefault(origin, file.current())));
    return driver.check(set.withSources(sources));
  }

  private Map<Origin, Source> draft(Analysis analysis) {
    // The parser's repairs are guesses, and so is a fix that builds on them.
    Set<Origin> unparsed =
        analysis.compileErrors().stream()
            .filter(error -> error.kind() == CompileError.Kind.SYNTAX)
            .map(error -> error.source().origin())
            .collect(Collectors.toSet());
    Map<Origin, List<Finding>> byFile = new LinkedHashMap<>();
    for (Finding finding : wanted.apply(analysis.findings())) {
      byFile.computeIfAbsent(finding.source().origin(), key -> new ArrayList<>()).add(finding);
    }
    Map<Origin, Source> drafts = new LinkedHashMap<>();
    byFile.forEach(
        (origin, findings) -> {
          if (!unparsed.contains(origin) && drafts.size() < filesPerRound) {
            file(origin).draft(findings).ifPresent(draft -> drafts.put(origin, draft));
          }
        });
    return drafts;
  }

  private void blame(Set<Origin> changed, Set<Origin> broken) {
    List<Origin> suspects = changed.stream().filter(broken::contains).toList();
    if (suspects.isEmpty() && changed.size() > 1) {
      filesPerRound = changed.size() / 2; // A fix broke another file, and any may be at fault.
      return;
    }
    if (suspects.isEmpty()) {
      suspects = List.copyOf(changed);
    }
    suspects.forEach(origin -> file(origin).reject());
    filesPerRound = Integer.MAX_VALUE;
  }

  /** The files that have an error in {@code after} which they did not have {@code before}. */
  private Set<Origin> broken(Analysis before, Analysis after) {
    Set<Origin> broken = new HashSet<>();
    Multisets.difference(errors(after), errors(before))
        .forEach(error -> broken.add(error.getKey()));
    // So does a file that javac could no longer compile at all.
    Map<String, Origin> names = new HashMap<>();
    files.keySet().forEach(origin -> names.put(origin.name(), origin));
    for (Problem problem : after.problems()) {
      Origin uncompiled = names.get(problem.where());
      if (uncompiled != null && problem.leftUnchecked() && !before.problems().contains(problem)) {
        broken.add(uncompiled);
      }
    }
    return broken;
  }

  private static Multiset<Map.Entry<Origin, String>> errors(Analysis analysis) {
    Multiset<Map.Entry<Origin, String>> errors = HashMultiset.create();
    analysis.compileErrors().forEach(e -> errors.add(Map.entry(e.source().origin(), e.message())));
    return errors;
  }

  private FileFixer file(Origin origin) {
    return Objects.requireNonNull(files.get(origin));
  }
}
