package always;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.Always;
import dev.ferror.ErrorState;
import dev.ferror.io.ByteReader;
import dev.ferror.io.ByteWriter;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Methods that reach the delegate after a failure and after close(). */
public class AlwaysCases {
  interface Undoable {
    @Always void rollback() throws IOException;
  }

  @ErrorState
  interface Ledger extends Undoable, Closeable {
    void book() throws IOException;
    @Override void rollback() throws IOException;
    @Always boolean isClosed();
    @Always Ledger parent() throws IOException;
  }

  @ErrorState(of = Lock.class, always = "unlock")
  interface Guard {}

  @ErrorState(of = Future.class)
  interface Job {
    Object get(long timeout, TimeUnit unit);
    @Always boolean cancel(boolean interrupt);
  }

  @ErrorState(of = OutputStream.class)
  interface Output {}

  private final IOException refused = new IOException("book");
  private final IOException stuck = new IOException("rollback");
  private final List<String> calls = new ArrayList<>();
  private boolean rollbackFails;

  private final Ledger ledger = new Ledger() {
    @Override public void book() throws IOException { throw refused; }
    @Override public void rollback() throws IOException {
      calls.add("rollback");
      if (rollbackFails) {
        throw stuck;
      }
    }
    @Override public boolean isClosed() { return calls.contains("close"); }
    @Override public Ledger parent() { return this; }
    @Override public void close() { calls.add("close"); }
  };

  public void reachesTheDelegateAfterAFailureAndAfterClose() {
    StickyAlwaysCases_Ledger sticky = StickyAlwaysCases_Ledger.wrap(ledger);
    sticky.book();
    sticky.rollback();
    assertThat(sticky.isClosed()).isFalse();
    assertThat(assertThrows(IOException.class, sticky::close)).isSameInstanceAs(refused);
    assertThat(sticky.isClosed()).isTrue();
    assertThat(calls).containsExactly("rollback", "close").inOrder();
    assertThrows(IllegalStateException.class, sticky::book);
  }

  public void itsFailureBecomesTheErrorEvenAfterClose() throws IOException {
    rollbackFails = true;
    StickyAlwaysCases_Ledger sticky = StickyAlwaysCases_Ledger.wrap(ledger);
    sticky.close();
    sticky.rollback();
    assertThat(assertThrows(IOException.class, sticky::throwIfError)).isSameInstanceAs(stuck);
  }

  public void itsFailureIsSuppressedOnceIntoAnErrorInFlight() {
    rollbackFails = true;
    IOException thrown = assertThrows(IOException.class, () -> {
      try (StickyAlwaysCases_Ledger sticky = StickyAlwaysCases_Ledger.wrap(ledger)) {
        try {
          sticky.book();
          sticky.throwIfError();
        } finally {
          sticky.rollback();
          sticky.rollback();
        }
      }
    });
    assertThat(thrown).isSameInstanceAs(refused);
    assertThat(thrown.getSuppressed()).asList().containsExactly(stuck);
  }

  public void wrapperThatNeverOpenedGivesTheFallback() {
    StickyAlwaysCases_Ledger sticky = StickyAlwaysCases_Ledger.open(() -> { throw refused; });
    sticky.rollback();
    assertThat(sticky.tryClose()).hasValue(refused);
    assertThat(sticky.isClosed()).isFalse();
    assertThat(sticky.parent().error()).hasValue(refused);
    assertThat(refused.getSuppressed()).isEmpty();
  }

  public void wholeTypeNamesItsMethods() {
    ReentrantLock lock = new ReentrantLock();
    ByteReader in = ByteReader.of(new byte[1]);
    StickyAlwaysCases_Guard guard = StickyAlwaysCases_Guard.wrap(lock, in);
    guard.lockInterruptibly();
    in.readInt();
    guard.unlock();
    assertThat(guard.tryLock()).isFalse();
    assertThat(lock.isLocked()).isFalse();
    assertThat(in.hasError()).isTrue();
  }

  public void listedMethodCarriesTheAnnotation() {
    CompletableFuture<String> task = new CompletableFuture<>();
    StickyAlwaysCases_Job<String> job = StickyAlwaysCases_Job.wrap(task);
    job.get(0, TimeUnit.SECONDS);
    assertThat(job.cancel(true)).isTrue();
    assertThat(task.isCancelled()).isTrue();
    assertThat(job.error().get()).isInstanceOf(TimeoutException.class);
  }

  public void commitFlushesAWrappedStreamAndACheckDoesNot() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    StickyAlwaysCases_Output data = StickyAlwaysCases_Output.wrap(new BufferedOutputStream(bytes));
    data.write(1);
    data.throwIfError();
    assertThat(bytes.size()).isEqualTo(0);
    ByteWriter.of(new ByteArrayOutputStream(), data).commit();
    assertThat(bytes.size()).isEqualTo(1);
  }
}
