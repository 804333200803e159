package dev.ferror.checks.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/** A kind of mistake: how to generate methods that may have it, and how to find out by running. */
abstract class Subject {
  /** A generated class as the check sees it, and a run that shows its mistake if it has one. */
  record Sample(Source source, Optional<String> failingRun) {}

  final String checkName;
  private final Grammar grammar;
  private final List<String> imports;

  Subject(String checkName, List<String> grammar, List<String> imports) {
    this.checkName = checkName;
    this.grammar = Grammar.load(grammar);
    this.imports = imports;
  }

  /** What running a fixed method showed. */
  record Verdict(Kind kind, String evidence) {
    enum Kind {
      SOUND,
      STILL_FAULTY,
      BROKEN
    }

    static final Verdict SOUND = new Verdict(Kind.SOUND, "");
  }

  /** A source, and the class that its instrumented twin compiled to. */
  record Program(Source source, Class<?> instrumented) {}

  abstract List<Source> instrument(List<Source> sources);

  /** Safe fixes are held to more than the others. */
  abstract Verdict compare(Program original, Program fixed, boolean isSafe);

  /** Empty if the method has too many runs to try them all. */
  abstract Optional<Sample> judge(Program program);

  final List<Program> compile(List<Source> sources) {
    Map<String, Class<?>> classes = Javac.load(instrument(sources));
    return sources.stream().map(each -> new Program(each, classes.get(each.className))).toList();
  }

  /** Draws methods until it has {@code count}, of which half are faulty. */
  final List<Sample> samples(int count, long seed) {
    Random random = new Random(seed);
    List<Sample> samples = new ArrayList<>();
    int faultyWanted = count / 2;
    int correctWanted = count - faultyWanted;
    int drawn = 0;
    while (samples.size() < count) {
      int size =
          Math.min(2 * Math.max(faultyWanted, correctWanted) + 10, Check.SOURCES_PER_COMPILATION);
      List<Source> batch = new ArrayList<>();
      while (batch.size() < size) {
        batch.add(Source.of("Case" + ++drawn, imports, Expansion.classBody(grammar, random)));
      }
      for (Program program : compile(batch)) {
        Optional<Sample> sample = judge(program);
        if (sample.isPresent()
            && (sample.get().failingRun().isPresent() ? faultyWanted-- : correctWanted--) > 0) {
          samples.add(sample.get());
        }
      }
    }
    return samples;
  }
}
