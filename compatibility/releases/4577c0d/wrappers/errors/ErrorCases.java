package errors;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.*;
import java.io.*;
import java.lang.reflect.UndeclaredThrowableException;
import java.sql.SQLException;
import java.util.*;
import java.util.concurrent.TimeoutException;
import tape.*;

/** What is captured, and under which types it comes back. */
public class ErrorCases {
  private final IOException torn = new IOException("torn");

  @ErrorState
  interface Several {
    void run(Throwable fault) throws FileNotFoundException, IOException, SQLException, IllegalStateException;
  }

  public void severalTypesAreDeclaredAsTheyAre() throws Exception {
    assertThat(StickyErrorCases_Several.class.getMethod("throwIfError").getExceptionTypes())
        .asList()
        .containsExactly(IOException.class, SQLException.class);
    StickyErrorCases_Several several = StickyErrorCases_Several.wrap(FakeTape::raise);
    assertThrows(IllegalStateException.class, () -> several.run(new IllegalStateException()));
    several.run(torn);
    assertThat(assertThrows(IOException.class, several::throwIfError)).isSameInstanceAs(torn);
    several.clearError();
    several.setError(new TimeoutException());
    assertThat(several.error().get()).isInstanceOf(TimeoutException.class);
    assertThat(assertThrows(IOException.class, several::throwIfError)).hasCauseThat().isInstanceOf(TimeoutException.class);
  }

  @ErrorState(capture = {UncheckedIOException.class, OutOfMemoryError.class})
  interface Greedy {
    void run(Throwable fault) throws IOException;
  }

  public void listedUncheckedTypesAreCaptured() {
    StickyErrorCases_Greedy greedy = StickyErrorCases_Greedy.wrap(FakeTape::raise);
    assertThrows(StackOverflowError.class, () -> greedy.run(new StackOverflowError()));
    for (Throwable fault : List.of(new UncheckedIOException(torn), new OutOfMemoryError(), torn)) {
      greedy.run(fault);
      try {
        greedy.throwIfError();
        throw new AssertionError();
      } catch (IOException | UncheckedIOException | OutOfMemoryError e) {
        assertThat(e).isSameInstanceAs(fault);
      }
      greedy.clearError();
    }
  }

  @ErrorState(capture = UncheckedIOException.class)
  interface Lines {
    String next();
  }

  public void onlyUncheckedTypes() {
    StickyErrorCases_Lines lines = StickyErrorCases_Lines.open(() -> { throw torn; });
    assertThat(assertThrows(UncheckedIOException.class, lines::throwIfError)).hasCauseThat().isSameInstanceAs(torn);
  }

  @ErrorState
  interface Waiter {
    void await() throws InterruptedException;
  }

  public void interruptFlagIsSetAgain() {
    StickyErrorCases_Waiter waiter = StickyErrorCases_Waiter.wrap(() -> { throw new InterruptedException(); });
    waiter.await();
    assertThat(Thread.interrupted()).isTrue();
    assertThrows(InterruptedException.class, waiter::throwIfError);
  }

  public void errorThatNothingCanCarryIsStillNotThrownUndeclared() {
    StickyTape tape = StickyTape.open(() -> { throw torn; });
    StickyErrorCases_Waiter waiter = StickyErrorCases_Waiter.wrap(() -> {}, tape);
    assertThat(assertThrows(UndeclaredThrowableException.class, waiter::throwIfError)).hasCauseThat().isSameInstanceAs(torn);
  }

  @ErrorState
  interface Timed {
    void run() throws TimeoutException;
  }

  public void exceptionWithoutACauseConstructorCarries() {
    StickyErrorCases_Timed timed = StickyErrorCases_Timed.wrap(() -> {}, StickyTape.open(() -> { throw torn; }));
    assertThat(assertThrows(TimeoutException.class, timed::throwIfError)).hasCauseThat().isSameInstanceAs(torn);
  }

  @ErrorState
  interface Source<T, X extends Exception> {
    Optional<T> next() throws X;

    default Source<T, X> rest() throws X {
      return this::next;
    }
  }

  public void genericThrows() {
    StickyErrorCases_Source<String, IOException> source = StickyErrorCases_Source.wrap(() -> { throw torn; });
    StickyErrorCases_Source<String, IOException> rest = source.rest();
    assertThat(rest.next()).isEmpty();
    assertThat(assertThrows(IOException.class, source::throwIfError)).isSameInstanceAs(torn);
    assertThat(source.rest().error()).hasValue(torn);
  }

  public void genericThrowsSharesWithTheSameType() {
    Source<String, IOException> delegate = Optional::empty;
    StickyTape tape = StickyTape.wrap(FakeTape.failing(torn));
    StickyErrorCases_Source<String, IOException> source = StickyErrorCases_Source.open(() -> delegate, tape);
    tape.skip(1);
    assertThat(assertThrows(IOException.class, source::throwIfError)).isSameInstanceAs(torn);
  }

  public void genericThrowsNeverThrowsAnotherType() {
    Source<String, SQLException> delegate = Optional::empty;
    StickyTape tape = StickyTape.open(() -> { throw torn; });
    assertThrows(UndeclaredThrowableException.class, StickyErrorCases_Source.wrap(delegate, tape)::throwIfError);
  }

  @ErrorState
  interface Mixed<X extends Exception> {
    void run(Throwable fault) throws X, IOException;
  }

  public void typeVariableBesideAClass() {
    Mixed<SQLException> delegate = FakeTape::raise;
    StickyErrorCases_Mixed<SQLException> mixed = StickyErrorCases_Mixed.wrap(delegate);
    mixed.run(new SQLException());
    assertThrows(SQLException.class, mixed::throwIfError);
    mixed.clearError();
    mixed.setError(new TimeoutException());
    assertThrows(IOException.class, mixed::throwIfError);
  }

  @ErrorState
  interface Thrower {
    <X extends IOException> void raise(X fault) throws X;
  }

  public void methodTypeVariableIsDeclaredAsItsBound() throws Exception {
    Sticky<IOException> thrower =
        StickyErrorCases_Thrower.wrap(
            new Thrower() {
              @Override
              public <X extends IOException> void raise(X fault) throws X {
                throw fault;
              }
            });
    ((StickyErrorCases_Thrower) thrower).raise(torn);
    assertThat(thrower.error()).hasValue(torn);
  }

  @ErrorState
  @SuppressWarnings("try")
  interface Anything<X extends Throwable> extends AutoCloseable {
    void run() throws X, Throwable;
  }

  @ErrorState
  interface OpenEnded<X extends Throwable> {
    void close() throws X;
  }

  @ErrorState(capture = Exception.class)
  interface Everything {
    void run(Throwable fault);
  }

  public void capturingExceptionCoversUncheckedOnes() {
    StickyErrorCases_Everything everything = StickyErrorCases_Everything.wrap(FakeTape::raise);
    everything.run(new IllegalStateException());
    assertThat(everything.hasError()).isTrue();
  }
}
