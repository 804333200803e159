package dev.ferror.checks.differential;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a method does with its resources under every sequence of branch outcomes and faults. */
final class LeakBehaviour {
  private static final String LEAK = "leaks ";
  private static final List<String> STAND_INS =
      Arrays.stream(StandIns.class.getClasses()).map(Class::getSimpleName).sorted().toList();
  private static final Pattern JDK_NAME =
      Pattern.compile("\\bjava\\.[a-z.]+\\.(" + String.join("|", STAND_INS) + ")\\b");

  /** A run with no fault. It is known by its trace and result. */
  private record Success(List<Handle> handles, List<Object> effects, Set<String> defects) {}

  /** Each thing that goes wrong in some run, with the first such run. */
  private final Map<String, String> defects = new TreeMap<>();

  private final Map<List<String>, Success> successes = new HashMap<>();

  /** The traces of the runs in which calls fail, but no close. */
  private final Set<List<String>> failures = new HashSet<>();

  /** What follows when one close fails, and nothing else. */
  private final Set<List<String>> failedCloses = new HashSet<>();

  private final Method method;
  private final String text;
  private final List<Supplier<IOException>> ioFaults;

  private LeakBehaviour(Source source, Class<?> compiled) {
    method = Run.entryPoint(compiled);
    text = source.text;
    ioFaults = Run.ioFaults(source);
  }

  /** The same lines, with stand-ins for the JDK's resources. */
  static Source instrument(Source source) {
    String prefix = StandIns.class.getName() + ".";
    String imports =
        STAND_INS.stream()
            .filter(name -> source.text.contains(name))
            .map(name -> " import " + prefix + name + ";")
            .collect(Collectors.joining("", "; import " + Job.class.getName() + ";", ""));
    return source.withText(
        JDK_NAME
            .matcher(source.text)
            .replaceAll(prefix + "$1")
            .replaceFirst(";", imports)
            .replace("(\"problem", "(Job.thrown() + \"problem"));
  }

  /**
   * Empty if that takes more than {@code maxRuns}. The original decides which flags and faults to
   * try, since a fix may remove the last test of one.
   */
  static Optional<LeakBehaviour> explore(Subject.Program program, Source original, int maxRuns) {
    LeakBehaviour behaviour = new LeakBehaviour(original, program.instrumented());
    Choices choices = new Choices();
    for (int runs = 0; runs < maxRuns; runs++) {
      behaviour.observe(choices);
      if (!choices.advance()) {
        return Optional.of(behaviour);
      }
    }
    return Optional.empty();
  }

  /** A run that leaks. */
  Optional<String> leak() {
    return defects.keySet().stream().filter(d -> d.startsWith(LEAK)).findFirst().map(this::explain);
  }

  /** How this, the fixed method, is worse than the original. */
  Optional<String> harmComparedTo(LeakBehaviour original) {
    for (String defect : defects.keySet()) {
      if (!original.defects.containsKey(defect)) {
        return Optional.of("now " + explain(defect));
      }
    }
    for (var entry : successes.entrySet()) {
      Success before = original.successes.get(entry.getKey());
      Optional<String> change =
          before == null ? Optional.of("is new") : worsening(before, entry.getValue());
      if (change.isPresent()) {
        return Optional.of("a run with no fault " + change.get() + ": " + entry.getKey());
      }
    }
    return firstMissing(
            original.successes.keySet(), successes.keySet(), "a run with no fault is gone")
        .or(() -> firstMissing(original.failures, failures, "a failure takes another way than"))
        .or(() -> firstMissing(failures, original.failures, "a failure now takes this way"));
  }

  /** How a run with no fault differs, once the closes that are new in it are left out. */
  Optional<String> effectsComparedTo(LeakBehaviour original) {
    for (var entry : successes.entrySet()) {
      Success before = original.successes.get(entry.getKey());
      Success after = entry.getValue();
      List<String> old = effects(before, before);
      List<String> now = effects(after, before);
      if (!old.equals(now)) {
        return Optional.of("a run with no fault had " + old + " and now has " + now);
      }
      for (int i = 0; i < after.handles.size(); i++) {
        if (after.handles.get(i).flushedOverLaterWrite && !before.handles.get(i).isClosed()) {
          return Optional.of("a new close flushes over a later write: " + now);
        }
      }
    }
    return Optional.empty();
  }

  private static List<String> effects(Success run, Success original) {
    List<String> effects = new ArrayList<>();
    for (Object effect : run.effects) {
      if (!(effect instanceof Handle closed)) {
        effects.add(effect.toString());
      } else if (original.handles.get(run.handles.indexOf(closed)).isClosed()) {
        effects.add("close " + closed.name);
      }
    }
    return effects;
  }

  /** How a close that was there already, and fails, now ends differently. */
  Optional<String> failedCloseComparedTo(LeakBehaviour original) {
    return firstMissing(
        original.failedCloses, failedCloses, "a failed close takes another way than");
  }

  private static Optional<String> firstMissing(
      Set<List<String>> traces, Set<List<String>> from, String what) {
    return Sets.difference(traces, from).stream().findFirst().map(trace -> what + ": " + trace);
  }

  private static Optional<String> worsening(Success before, Success after) {
    for (int i = 0; i < before.handles.size(); i++) {
      Handle old = before.handles.get(i);
      int closedAt = after.handles.get(i).closedAt;
      if ((old.inner == null || old.buffersOutput) && closedAt > old.closedAt) {
        return Optional.of("closes " + old.name + " later or never");
      }
      if (old.handedOver && !old.isClosed() && closedAt != Handle.OPEN) {
        return Optional.of("closes " + old.name + ", which is someone else's");
      }
    }
    return after.defects.stream()
        .filter(d -> !before.defects.contains(d))
        .findFirst()
        .map(d -> "now " + d);
  }

  private String explain(String defect) {
    return defect + " in this run:\n" + defects.get(defect);
  }

  private void observe(Choices choices) {
    Run run = new Run(choices, ioFaults, false);
    Set<String> found = execute(run);
    if (!run.faulted) {
      successes.put(run.trace, new Success(run.handles, run.effects, found));
    } else if (run.failedCloses == 0) {
      failures.add(run.trace);
    } else if (run.failures == 1) {
      failedCloses.add(run.trace.subList(run.closeFailedAt, run.trace.size()));
    }
    if (!defects.keySet().containsAll(found)) {
      choices.rewind();
      Run narrated = new Run(choices, ioFaults, true);
      execute(narrated).forEach(defect -> defects.putIfAbsent(defect, narrated.story()));
    }
  }

  private Set<String> execute(Run run) {
    Object instance = Run.instantiate(method);
    Run.Exit exit =
        run.call(method, instance, new Job(run), flag(run, "strict"), flag(run, "verbose"));
    Set<String> found = new LinkedHashSet<>();
    if (exit.thrown() instanceof NullPointerException || exit.thrown() instanceof Error) {
      found.add("throws " + exit.thrown().getClass().getSimpleName());
    }
    for (Object kept : reachable(instance, exit.value())) {
      Handle file = Handle.of(kept).file();
      file.handedOver = true;
      if (file.isClosed()) {
        found.add("hands over the closed " + file.name);
      }
    }
    for (Handle handle : run.handles) {
      if (handle.inner == null && !handle.isClosed() && !handle.handedOver) {
        found.add(LEAK + handle.name);
      }
      if (handle.usedAfterClose) {
        found.add("uses the closed " + handle.name);
      }
    }
    Object value = exit.value() instanceof Handle.Holder held ? held.handle().name : exit.value();
    String end = exit.thrown() == null ? "returns " + value : "ends with " + exit.thrown();
    run.trace.add(end);
    run.narrate(end);
    return found;
  }

  /** A parameter that only the signature names is not worth a choice. */
  private boolean flag(Run run, String name) {
    return text.indexOf(name) != text.lastIndexOf(name) && run.decide(name);
  }

  private static List<Object> reachable(Object instance, Object returned) {
    List<Object> values = new ArrayList<>();
    values.add(returned);
    for (Object value : Run.fieldValues(instance)) {
      values.addAll(value instanceof List<?> list ? list : Arrays.asList(value));
    }
    values.removeIf(value -> !(value instanceof Handle.Holder));
    return values;
  }
}
