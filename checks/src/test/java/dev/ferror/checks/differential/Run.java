package dev.ferror.checks.differential;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One execution of a generated method: what decides its branches and faults, and what it did. */
final class Run {
  private static final int MAX_TICKS = 1000;
  private static final ThreadLocal<Run> CURRENT = new ThreadLocal<>();

  final Choices choices;
  final List<String> trace = new ArrayList<>();

  /** The trace, and in their places the handles that a close has had an effect on. */
  final List<Object> effects = new ArrayList<>();

  final List<Handle> handles = new ArrayList<>();

  /** Whether something went wrong in this run, so that a fix may change it. */
  boolean faulted;

  /** How many calls have failed, and how many of those were closes. */
  int failures;

  int failedCloses;

  /** How many events had happened when a close last failed. */
  int closeFailedAt;

  private final List<Supplier<IOException>> ioFaults;
  private final List<String> story;
  private int ticks;

  /** Ends a run that would never end. */
  static final class Endless extends Error {
    private static final long serialVersionUID = 1;

    Endless() {
      super("does not end", null, false, false);
    }
  }

  /** How the method ended: one of the two is null. */
  record Exit(Object value, Throwable thrown) {}

  /**
   * Becomes the current run.
   *
   * @param narrated whether to note each event's line for {@link #story}, which is slow
   */
  Run(Choices choices, List<Supplier<IOException>> ioFaults, boolean narrated) {
    this.choices = choices;
    this.ioFaults = ioFaults;
    this.story = narrated ? new ArrayList<>() : null;
    CURRENT.set(this);
  }

  /** For the stand-ins, whose constructors have to look like the JDK's. */
  static Run current() {
    return CURRENT.get();
  }

  /** A call that declares IOException can also throw each subtype that the source tells apart. */
  static List<Supplier<IOException>> ioFaults(Source source) {
    List<Supplier<IOException>> faults = new ArrayList<>(List.of(IOException::new));
    if (source.text.contains("catch (FileNotFoundException")) {
      faults.add(FileNotFoundException::new);
    }
    if (source.text.contains("catch (EOFException")) {
      faults.add(EOFException::new);
    }
    return faults;
  }

  static Method entryPoint(Class<?> generated) {
    return Arrays.stream(generated.getDeclaredMethods())
        .filter(method -> method.getName().equals("run"))
        .findAny()
        .orElseThrow();
  }

  static Object instantiate(Method method) {
    try {
      return method.getDeclaringClass().getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(method.toString(), e);
    }
  }

  static List<Object> fieldValues(Object instance) {
    List<Object> values = new ArrayList<>();
    for (Field field : instance.getClass().getDeclaredFields()) {
      field.setAccessible(true);
      try {
        values.add(field.get(instance));
      } catch (IllegalAccessException e) {
        throw new LinkageError(field.toString(), e);
      }
    }
    return values;
  }

  Exit call(Method method, Object instance, Object... arguments) {
    try {
      return new Exit(method.invoke(instance, arguments), null);
    } catch (InvocationTargetException e) {
      return new Exit(null, e.getCause());
    } catch (IllegalAccessException e) {
      throw new LinkageError(method.toString(), e);
    }
  }

  /** Something that a fix must not change. */
  void event(String what) {
    tick();
    trace.add(what);
    effects.add(what);
    narrate(what);
  }

  void tick() {
    if (++ticks > MAX_TICKS) {
      throw new Endless();
    }
  }

  void narrate(String what) {
    if (story != null) {
      story.add(
          Arrays.stream(new Throwable().getStackTrace())
                  .filter(frame -> frame.getClassName().startsWith(Source.PACKAGE + "."))
                  .map(frame -> "line " + frame.getLineNumber() + ": ")
                  .reduce((inner, outer) -> outer)
                  .orElse("")
              + what);
    }
  }

  boolean decide(String what) {
    boolean answer = choices.flip();
    event(answer ? what : "not " + what);
    return answer;
  }

  void mayFail() throws IOException {
    int choice = choices.choose(ioFaults.size() + 1);
    if (choice > 0) {
      throw fault(ioFaults.get(choice - 1).get());
    }
  }

  void mayFailToClose() throws IOException {
    try {
      mayFail();
    } catch (IOException e) {
      failedCloses++;
      closeFailedAt = trace.size();
      // No real close throws the subtypes, so a fix need not keep the way that they take.
      failures += e.getClass() == IOException.class ? 0 : 1;
      throw e;
    }
  }

  <E extends Exception> void mayThrow(Supplier<E> exception) throws E {
    if (choices.flip()) {
      throw fault(exception.get());
    }
  }

  private <E extends Exception> E fault(E exception) {
    faulted = true;
    failures++;
    narrate("  throws " + exception.getClass().getSimpleName());
    return exception;
  }

  String story() {
    return story.stream().map(line -> "    " + line + "\n").collect(Collectors.joining());
  }
}
