package dev.ferror.checks.differential;

import dev.ferror.checks.differential.Subject.Sample;
import dev.ferror.checks.program.Program;
import java.io.Reader;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** A method is faulty if on some input the -1 of EOF reaches a narrowing whose result escapes. */
final class Narrowing extends Subject {
  private static final int MAX_RUNS = 20_000;
  private static final Pattern CONSTANT = Pattern.compile("\\b\\d{2,3}\\b");

  Narrowing() {
    super(
        "EofNarrowing",
        List.of("narrowing.grammar"),
        List.of("com.google.common.base.Preconditions", "java.io.*"));
  }

  @Override
  List<Source> instrument(List<Source> sources) {
    return Probes.insert(sources);
  }

  @Override
  Optional<Sample> judge(Program program) {
    Source source = program.source();
    Method method = Run.entryPoint(program.instrumented());
    List<Integer> values = valuesThatMatter(source.text);
    Choices choices = new Choices();
    for (int runs = 0; runs < MAX_RUNS; runs++) {
      if (execute(method, choices, values, false).narrowedEof()) {
        String story = execute(method, choices.copy(), values, true).run().story();
        return Optional.of(new Sample(source, Optional.of("narrows EOF in this run:\n" + story)));
      }
      if (!choices.advance()) {
        return Optional.of(new Sample(source, Optional.empty()));
      }
    }
    return Optional.empty();
  }

  /** A fix may change only the runs in which the original confuses EOF with data. */
  @Override
  Verdict compare(Program original, Program fixed, boolean isSafe) {
    Method before = Run.entryPoint(original.instrumented());
    Method after = Run.entryPoint(fixed.instrumented());
    List<Integer> values = valuesThatMatter(original.source().text);
    Choices choices = new Choices();
    int runs = 0;
    do {
      Outcome old = execute(before, choices, values, false);
      if (!old.narrowedEof() && !old.run().faulted) {
        List<String> now = execute(after, choices.copy(), values, false).run().trace;
        if (!now.equals(old.run().trace)) {
          return new Verdict(Verdict.Kind.BROKEN, old.run().trace + " became " + now);
        }
      }
    } while (++runs < MAX_RUNS && choices.advance());
    return judge(fixed)
        .map(Sample::failingRun)
        .orElse(Optional.of("too many runs to judge"))
        .map(run -> new Verdict(Verdict.Kind.STILL_FAULTY, run))
        .orElse(Verdict.SOUND);
  }

  private record Outcome(Run run, boolean narrowedEof) {}

  private static Outcome execute(
      Method method, Choices choices, List<Integer> values, boolean narrated) {
    Run run = new Run(choices, List.of(), narrated);
    ScriptedInput input = new ScriptedInput(run, values);
    Object in = method.getParameterTypes()[0] == Reader.class ? input.asReader() : input.asStream();
    Object instance = Run.instantiate(method);
    Throwable thrown = run.call(method, instance, in, new Job(run)).thrown();
    run.faulted |= thrown instanceof Run.Endless;
    run.trace.add(thrown == null ? "returns" : "throws " + thrown.getClass().getSimpleName());
    run.trace.add(Arrays.deepToString(Run.fieldValues(instance).toArray()));
    return new Outcome(run, thrown instanceof ScriptedInput.EofNarrowed);
  }

  /** Both ends of the range, and values on each side of every test in the source. */
  private static List<Integer> valuesThatMatter(String text) {
    Set<Integer> values = new TreeSet<>(List.of(0, 1, 255));
    CONSTANT
        .matcher(text)
        .results()
        .map(constant -> Integer.parseInt(constant.group()))
        .forEach(constant -> values.addAll(List.of(constant - 1, constant, constant + 1)));
    if (text.contains("isDigit") || text.contains("'0'")) {
      values.add((int) '5');
    }
    if (text.contains("isLetter")) {
      values.addAll(List.of((int) 'a', 0xE9));
    }
    if (text.contains("isWhitespace") || text.contains("'\\n'")) {
      values.addAll(List.of((int) '\n', (int) ' '));
    }
    int max = text.contains("run(Reader") ? Character.MAX_VALUE : 255;
    values.add(max);
    return values.stream().filter(value -> value <= max).toList();
  }
}
