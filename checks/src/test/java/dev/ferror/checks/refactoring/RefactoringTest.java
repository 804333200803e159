package dev.ferror.checks.refactoring;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.Maps;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Refactors the cases at random, and expects the same findings. {@code -Dferror.rounds=N} tries
 * more seeds.
 */
class RefactoringTest {
  private static final int ROUNDS = Integer.getInteger("ferror.rounds", 2);

  private static final List<CompilationUnitTree> UNITS = new ArrayList<>();
  private static Map<String, String> cases;
  private static List<Cases.Found> before;
  private static Trees trees;

  @BeforeAll
  static void attribute() throws IOException {
    cases = Cases.all();
    // A wrapper's contract is about the method that makes it.
    cases.keySet().removeIf(name -> name.startsWith("sticky/"));
    before = Cases.check(cases);
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(
                    null, null, ignored -> {}, List.of("-proc:none"), null, Cases.files(cases));
    task.parse().forEach(UNITS::add);
    task.analyze();
    trees = Trees.instance(task);
  }

  @ParameterizedTest
  @EnumSource
  void keepsEachFindingAndItsPriority(Refactoring refactoring) throws IOException {
    Set<String> changes = new TreeSet<>();
    for (int seed = 1; seed <= ROUNDS; seed++) {
      Map<String, String> refactored = new TreeMap<>();
      for (CompilationUnitTree unit : UNITS) {
        String name = Cases.nameOf(unit.getSourceFile());
        Draft draft = new Draft(trees, unit, cases.get(name));
        refactoring.apply(draft, new Random(31L * name.hashCode() + seed * 1_000_003L));
        refactored.put(name, draft.edited());
      }
      assertThat(Maps.difference(cases, refactored).entriesDiffering().size())
          .isAtLeast(cases.size() / 5);
      List<Cases.Found> after = Cases.check(refactored);
      refactored.forEach(
          (name, text) -> {
            if (!in(name, before).equals(in(name, after))) {
              changes.add(
                  "%s had %s, and has %s after%n%s"
                      .formatted(
                          name,
                          in(name, before),
                          in(name, after),
                          newLines(cases.get(name), text)));
            }
          });
    }
    assertWithMessage("%s", String.join("\n", changes)).that(changes.size()).isEqualTo(0);
  }

  private static List<String> in(String file, List<Cases.Found> all) {
    return all.stream()
        .filter(found -> found.file().equals(file))
        .map(found -> found.priority() + " " + found.check())
        .sorted()
        .toList();
  }

  private static String newLines(String old, String text) {
    Set<String> known = old.lines().collect(Collectors.toSet());
    return text.lines().filter(line -> !known.contains(line)).collect(Collectors.joining("\n"));
  }
}
