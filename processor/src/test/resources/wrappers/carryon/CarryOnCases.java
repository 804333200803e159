package carryon;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.*;
import dev.ferror.io.ByteWriter;
import java.io.*;
import java.util.zip.GZIPOutputStream;
import tape.*;

/** Code that gets the error and goes on using the wrapper. */
@SuppressWarnings("try")
public class CarryOnCases {
  private final IOException torn = new IOException("torn");

  public void closeTellsOfACallThatWasSkipped() {
    StickyTape tape = StickyTape.wrap(FakeTape.failing(torn));
    tape.skip(1);
    assertThrows(IOException.class, tape::throwIfError);
    tape.readWord();
    IOException thrown = assertThrows(IOException.class, tape::close);
    assertThat(thrown).hasMessageThat().contains("clearError() was not called after " + torn);
    assertThat(thrown.getCause().getCause()).isSameInstanceAs(torn);
    assertThat(java.util.Arrays.toString(thrown.getCause().getStackTrace())).contains("StickyTape.readWord");
  }

  public void errorInFlightIsNotSuppressedIntoItself() {
    IOException thrown = assertThrows(IOException.class, () -> {
      try (StickyTape tape = StickyTape.wrap(FakeTape.failing(torn))) {
        try {
          tape.skip(1);
          tape.throwIfError();
        } finally {
          tape.skip(1);
        }
      }
    });
    assertThat(thrown).isSameInstanceAs(torn);
    assertThat(thrown.getSuppressed()).hasLength(1);
  }

  @ErrorState
  interface Waiter extends AutoCloseable {
    void await() throws InterruptedException;
    @Override void close();
  }

  public void wrapperThatCanCarryNothingThrowsUnchecked() {
    StickyCarryOnCases_Waiter waiter = StickyCarryOnCases_Waiter.open(() -> { throw new InterruptedException(); });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(waiter.error()).isPresent();
    waiter.await();
    assertThat(assertThrows(IllegalStateException.class, waiter::close)).hasCauseThat().isInstanceOf(InterruptedException.class);
  }

  @ErrorState(of = GZIPOutputStream.class)
  interface Packer {}

  public void wrapperOverAViewOfItsOwnStateThrowsTheErrorOnce() {
    IOException thrown = assertThrows(IOException.class, () -> {
      try (ByteWriter out = ByteWriter.of(new byte[12]);
          StickyCarryOnCases_Packer packer = StickyCarryOnCases_Packer.open(() -> new GZIPOutputStream(out.asOutputStream()), out)) {
        packer.write(new byte[1000]);
        packer.finish();
        packer.flush();
      }
    });
    assertThat(thrown).hasMessageThat().startsWith("no room");
    assertThat(thrown.getSuppressed()).isEmpty();
  }
}
