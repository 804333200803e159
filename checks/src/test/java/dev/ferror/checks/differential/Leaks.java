package dev.ferror.checks.differential;

import dev.ferror.checks.differential.Subject.Sample;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A method leaks if some run ends with a file that is neither closed, returned nor stored. */
final class Leaks extends Subject {
  private static final int MAX_RUNS = 2_000;
  private static final List<String> IMPORTS =
      List.of(
          "java.io.*",
          "java.nio.file.*",
          "java.text.ParseException",
          "java.util.*",
          "java.util.zip.*");

  Leaks() {
    this(List.of("leaks.grammar"), List.of());
  }

  private Leaks(List<String> grammar, List<String> moreImports) {
    super(
        "ResourceLeak",
        grammar,
        Stream.concat(IMPORTS.stream(), moreImports.stream()).sorted().toList());
  }

  /** With shared resources, closes that cannot be repeated, and releases that are no close. */
  static Leaks withHardCloses() {
    return new Leaks(
        List.of("leaks.grammar", "closes.grammar"),
        List.of("java.net.*", "java.util.concurrent.*"));
  }

  @Override
  List<Source> instrument(List<Source> sources) {
    return sources.stream().map(LeakBehaviour::instrument).toList();
  }

  @Override
  Optional<Sample> judge(Program program) {
    return LeakBehaviour.explore(program, program.source(), MAX_RUNS)
        .map(behaviour -> new Sample(program.source(), behaviour.leak()));
  }

  @Override
  Verdict compare(Program original, Program fixed, boolean isSafe) {
    // Each added close() can throw, so a fixed method has more runs than the original.
    Optional<LeakBehaviour> after = LeakBehaviour.explore(fixed, original.source(), 100 * MAX_RUNS);
    if (after.isEmpty()) {
      return new Verdict(Verdict.Kind.STILL_FAULTY, "too many runs to judge");
    }
    LeakBehaviour before =
        LeakBehaviour.explore(original, original.source(), MAX_RUNS).orElseThrow();
    return after
        .get()
        .harmComparedTo(before)
        .or(() -> isSafe ? after.get().effectsComparedTo(before) : Optional.empty())
        .or(() -> isSafe ? after.get().failedCloseComparedTo(before) : Optional.empty())
        .map(harm -> new Verdict(Verdict.Kind.BROKEN, harm))
        .or(() -> after.get().leak().map(run -> new Verdict(Verdict.Kind.STILL_FAULTY, run)))
        .orElse(Verdict.SOUND);
  }
}
