package tape;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.*;
import java.io.*;

/** The members that every wrapper has. */
@SuppressWarnings("try")
public class TapeCases {
  private final IOException torn = new IOException("torn");
  private final IOException jammed = new IOException("jammed");
  private final FakeTape good = new FakeTape();
  private final FakeTape bad = FakeTape.failing(torn);

  public void forwardsEveryMethod() throws IOException {
    try (StickyTape tape = StickyTape.open(() -> good)) {
      assertThat(tape.readWord()).isEqualTo(42);
      assertThat(tape.readPair()).isEqualTo(42);
      assertThat(tape.label()).isEqualTo("tape 42");
      tape.throwIfError();
      assertThat(tape.error()).isEmpty();
    }
    assertThat(good.closes).isEqualTo(1);
  }

  public void isStickyAndCloseableButNoTape() {
    assertThat(StickyTape.class.getInterfaces()).asList().containsExactly(Sticky.class, Closeable.class);
    assertThat(java.lang.reflect.Modifier.toString(StickyTape.class.getModifiers())).isEqualTo("public final");
  }

  public void leavesTheDelegateAloneAfterAFailure() {
    StickyTape tape = StickyTape.wrap(bad);
    tape.skip(1);
    assertThat(tape.readWord()).isEqualTo(0);
    assertThat(tape.readPair()).isEqualTo(0);
    assertThat(tape.label()).isEmpty();
    tape.attempt(Tape::readWord);
    assertThat(bad.calls).isEqualTo(1);
    assertThat(assertThrows(IOException.class, tape::throwIfError)).isSameInstanceAs(torn);
    assertThat(tape.hasError()).isTrue();
  }

  public void hasErrorHandsNothingOver() {
    StickyTape tape = StickyTape.wrap(bad);
    tape.skip(1);
    assertThat(tape.hasError()).isTrue();
    assertThat(assertThrows(IOException.class, tape::close)).isSameInstanceAs(torn);
  }

  public void closeIsQuietOnceTheErrorIsHandedOver() throws IOException {
    try (StickyTape tape = StickyTape.wrap(bad)) {
      tape.skip(1);
      assertThat(tape.error()).hasValue(torn);
    }
    assertThat(bad.closes).isEqualTo(1);
  }

  public void failedOpenStaysFailed() {
    StickyTape tape = StickyTape.open(() -> { throw torn; });
    tape.clearError();
    assertThat(tape.readWord()).isEqualTo(0);
    assertThat(assertThrows(IOException.class, tape::close)).isSameInstanceAs(torn);
  }

  public void openOnAFailedStateOpensNothing() {
    StickyTape first = StickyTape.wrap(good);
    first.setError(torn);
    StickyTape second = StickyTape.open(() -> { throw new AssertionError(); }, first);
    assertThat(second.tryClose()).hasValue(torn);
  }

  public void nullsAreRefused() {
    assertThrows(NullPointerException.class, () -> StickyTape.wrap(null));
    assertThrows(NullPointerException.class, () -> StickyTape.open(() -> null));
    assertThrows(NullPointerException.class, () -> StickyTape.wrap(good).setError(null));
  }

  public void failureOfCloseIsSuppressedIntoTheError() {
    bad.closeFault = jammed;
    StickyTape tape = StickyTape.wrap(bad);
    tape.skip(1);
    assertThat(assertThrows(IOException.class, tape::close)).isSameInstanceAs(torn);
    assertThat(torn.getSuppressed()).asList().containsExactly(jammed);
  }

  public void twoWrappersCloseInOneTry() {
    good.closeFault = jammed;
    bad.closeFault = torn;
    IOException thrown =
        assertThrows(
            IOException.class,
            () -> {
              try (StickyTape in = StickyTape.wrap(good);
                  StickyTape out = StickyTape.wrap(bad, in)) {
                out.skip(1);
                in.skip(1);
                in.throwIfError();
              }
            });
    assertThat(thrown).isSameInstanceAs(torn);
    assertThat(torn.getSuppressed()).asList().containsExactly(jammed);
    assertThat(good.calls).isEqualTo(0);
  }

  public void delegateThatClosesAWrapperOfTheSameState() {
    StickyTape inner = StickyTape.wrap(bad);
    StickyTape outer =
        StickyTape.wrap(
            new FakeTape() {
              @Override
              public void close() {
                try {
                  inner.close();
                } catch (IOException e) {
                  raise(e);
                }
              }
            },
            inner);
    inner.skip(1);
    assertThat(assertThrows(IOException.class, outer::close)).isSameInstanceAs(torn);
  }

  public void callAfterCloseIsABug() throws IOException {
    StickyTape tape = StickyTape.wrap(good);
    tape.close();
    tape.close();
    assertThrows(IllegalStateException.class, tape::readWord);
    assertThrows(IllegalStateException.class, () -> tape.attempt(Tape::readWord));
    assertThat(good.closes).isEqualTo(1);
  }

  public void uncheckedExceptionsPropagate() {
    StickyTape tape = StickyTape.wrap(FakeTape.failing(new UncheckedIOException(torn)));
    assertThrows(UncheckedIOException.class, tape::readWord);
    assertThat(tape.hasError()).isFalse();
  }

  public void foreignCheckedExceptionIsCarried() {
    Exception foreign = new java.util.concurrent.TimeoutException();
    StickyTape tape = StickyTape.wrap(good);
    tape.attempt(delegate -> { throw foreign; });
    assertThat(assertThrows(IOException.class, tape::throwIfError)).hasCauseThat().isSameInstanceAs(foreign);
  }
}
