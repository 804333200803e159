package dev.ferror.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.ferror.Opener;
import dev.ferror.Sticky;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

/**
 * Random calls, faults, checks, clears and closes on generated wrappers of one state, against a
 * model. A script carries on after a check has thrown, with or without clearError().
 */
public class StateMachineTest {
  /** The delegate. */
  public interface Device extends Closeable {
    int next() throws IOException;
  }

  enum Action {
    CALL,
    ATTEMPT,
    ATTEMPT_FOR_VALUE,
    OPEN,
    ERROR,
    THROW,
    SET,
    CLEAR,
    CLOSE,
    TRY_CLOSE
  }

  record Move(Action action, int wrapper, boolean fault) {}

  private static Path folder;
  private static Class<?> wrapperClass;

  @BeforeContainer
  static void generate() throws Exception {
    folder = Files.createTempDirectory("ferror");
    wrapperClass =
        new Build(folder)
            .source(
                "Device.java",
                "@dev.ferror.ErrorState(of = %s.class) public interface Device {}"
                    .formatted(Device.class.getCanonicalName()))
            .javac()
            .assertClean()
            .loader()
            .loadClass("StickyDevice");
  }

  @AfterContainer
  static void delete() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  @Provide
  Arbitrary<List<Move>> moves() {
    return Combinators.combine(
            Arbitraries.of(Action.class),
            Arbitraries.integers().between(0, 3),
            Arbitraries.of(true, false))
        .as(Move::new)
        .list()
        .ofMaxSize(30);
  }

  @Property(seed = "5", tries = 3000)
  void followsTheModel(@ForAll("moves") List<Move> moves) throws Exception {
    Machine machine = new Machine();
    machine.open(null);
    for (Move move : moves) {
      machine.make(move);
    }
    for (int i = 0; i < machine.handles.size(); i++) {
      machine.make(new Move(Action.CLOSE, i, false));
    }
    assertWithMessage("errors that were neither reported nor cleared")
        .that(machine.lost())
        .isEmpty();
    machine.handles.forEach(handle -> assertThat(handle.closes).isEqualTo(handle.opened ? 1 : 0));
  }

  /** An error as the model sees it. */
  private static final class Pending {
    final IOException error;
    boolean handedOver;

    /** Whether the code carried on after it got the error, and so lost a call. */
    boolean skippedSince;

    Pending(IOException error) {
      this.error = error;
    }
  }

  /** A real wrapper, its delegate, and what the model knows of the two. */
  private static final class Handle implements Device {
    Sticky<?> wrapper;
    IOException fault;
    int calls;
    int closes;
    boolean opened;
    boolean closed;
    Pending kept;

    @Override
    public int next() throws IOException {
      calls++;
      if (fault != null) {
        throw fault;
      }
      return 1;
    }

    @Override
    public void close() throws IOException {
      closes++;
      if (fault != null) {
        throw fault;
      }
    }

    /** Returns the method's result, or what it threw. */
    Object invoke(String name, Object... arguments) throws Exception {
      try {
        return Stream.of(wrapperClass.getMethods())
            .filter(
                method ->
                    method.getName().equals(name) && method.getParameterCount() == arguments.length)
            .findFirst()
            .orElseThrow()
            .invoke(wrapper, arguments);
      } catch (InvocationTargetException e) {
        return e.getCause();
      }
    }
  }

  private static final class Machine {
    final List<Handle> handles = new ArrayList<>();
    final Set<Throwable> raised = new HashSet<>();
    final Set<Throwable> seen = new HashSet<>();
    Pending shared;

    void make(Move move) throws Exception {
      Handle handle = handles.get(move.wrapper() % handles.size());
      handle.fault = move.fault() ? new IOException(move.toString()) : null;
      switch (move.action()) {
        case CALL -> call(handle, 1, 0, "next");
        case ATTEMPT ->
            call(
                handle, null, null, "attempt", (dev.ferror.Step<Device, IOException>) Device::next);
        case ATTEMPT_FOR_VALUE ->
            call(
                handle,
                1,
                7,
                "attempt",
                (dev.ferror.ValueStep<Device, Integer, IOException>) Device::next,
                7);
        case OPEN -> open(handle.fault);
        case ERROR ->
            assertThat(handle.invoke("error")).isEqualTo(Optional.ofNullable(handOver(handle)));
        case THROW -> assertThat(handle.invoke("throwIfError")).isSameInstanceAs(handOver(handle));
        case SET -> set(handle);
        case CLEAR -> clear(handle);
        case CLOSE -> close(handle, false);
        case TRY_CLOSE -> close(handle, true);
      }
      handles.forEach(each -> assertThat(each.wrapper.hasError()).isEqualTo(current(each) != null));
    }

    void open(IOException fault) throws Exception {
      Handle handle = new Handle();
      Opener<Device, IOException> opener =
          () -> {
            assertWithMessage("the error in force while opening").that(shared).isNull();
            if (fault != null) {
              throw fault;
            }
            return handle;
          };
      handle.wrapper =
          (Sticky<?>)
              (handles.isEmpty()
                  ? handle.invoke("open", opener)
                  : handle.invoke("open", opener, handles.get(0).wrapper));
      skip();
      fail(fault);
      handle.opened = shared == null;
      handle.kept = shared;
      handles.add(handle);
    }

    void call(Handle handle, Object result, Object fallback, String name, Object... arguments)
        throws Exception {
      boolean reaches = !handle.closed && current(handle) == null;
      int before = handle.calls;
      Object outcome = handle.invoke(name, arguments);
      assertThat(handle.calls - before).isEqualTo(reaches ? 1 : 0);
      if (handle.closed) {
        assertThat(outcome).isInstanceOf(IllegalStateException.class);
        return;
      }
      skip();
      fail(handle.kept != null ? handle.kept.error : handle.fault);
      assertThat(outcome).isEqualTo(shared == null ? result : fallback);
    }

    void set(Handle handle) throws Exception {
      IOException own = new IOException("own");
      assertThat(handle.invoke("setError", own)).isNull();
      fail(handle.kept != null ? handle.kept.error : own);
    }

    void clear(Handle handle) {
      handle.wrapper.clearError();
      if (handle.opened && !handle.closed) {
        handOver(handle);
        shared = null;
      }
    }

    void close(Handle handle, boolean quietly) throws Exception {
      IOException late = null;
      if (handle.opened && !handle.closed) {
        if (shared != null && handle.fault != null) {
          late = handle.fault;
          raised.add(late);
        }
        fail(handle.fault);
        handle.kept = shared;
      }
      handle.closed = true;
      boolean told = current(handle) == null || current(handle).handedOver;
      boolean skipped = told && current(handle) != null && current(handle).skippedSince;
      IOException error = handOver(handle);
      if (quietly) {
        assertThat(handle.invoke("tryClose")).isEqualTo(Optional.ofNullable(error));
      } else if (skipped) {
        IOException thrown = (IOException) handle.invoke("close");
        assertThat(thrown).hasMessageThat().contains("clearError()");
        assertThat(thrown).hasCauseThat().hasCauseThat().isSameInstanceAs(error);
        seen.add(thrown);
      } else {
        assertThat(handle.invoke("close")).isSameInstanceAs(told ? late : error);
        if (told) {
          seen.add(late);
        }
      }
    }

    Pending current(Handle handle) {
      return shared != null ? shared : handle.kept;
    }

    void skip() {
      if (shared != null) {
        shared.skippedSince = shared.handedOver;
      }
    }

    void fail(IOException error) {
      if (shared == null && error != null) {
        shared = new Pending(error);
        raised.add(error);
      }
    }

    IOException handOver(Handle handle) {
      Pending pending = current(handle);
      if (pending == null) {
        return null;
      }
      pending.handedOver = true;
      pending.skippedSince = false;
      seen.add(pending.error);
      return pending.error;
    }

    Set<Throwable> lost() {
      Set<Throwable> lost = new HashSet<>(raised);
      lost.removeAll(seen);
      seen.stream()
          .filter(Objects::nonNull)
          .forEach(error -> List.of(error.getSuppressed()).forEach(lost::remove));
      return lost;
    }
  }
}
