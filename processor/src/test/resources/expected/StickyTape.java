package tape;

import dev.ferror.ErrorPolicy;
import dev.ferror.Opener;
import dev.ferror.Owning;
import dev.ferror.Step;
import dev.ferror.Sticky;
import dev.ferror.StickyState;
import dev.ferror.ValueStep;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import javax.annotation.processing.Generated;

/**
 * A sticky-error wrapper around {@code Tape}.
 *
 * <p>It remembers the first error, leaves the delegate alone afterwards, and returns fallbacks.
 * Check once, with {@link #close}, {@link #throwIfError} or {@link #error}.
 * It is for one thread at a time.
 *
 * <p>A tape of words.
 */
@Generated("dev.ferror.processor.ErrorStateProcessor")
@SuppressWarnings("all")
public final class StickyTape implements Sticky<IOException>, Closeable {
  private final Tape delegate;

  private final StickyState<IOException> state;

  private StickyTape(@Owning Tape delegate, StickyState<IOException> state) {
    this.delegate = delegate;
    this.state = state;
  }

  /**
   * Returns a wrapper with a state of its own.
   */
  public static StickyTape wrap(@Owning Tape delegate) {
    Objects.requireNonNull(delegate, "delegate");
    return new StickyTape(delegate, StickyState.create(ErrorPolicy.IO));
  }

  /**
   * Returns a wrapper that shares the state of another: one failure stops both, and one check
   * covers both.
   */
  public static StickyTape wrap(@Owning Tape delegate, Sticky<?> other) {
    Objects.requireNonNull(delegate, "delegate");
    return new StickyTape(delegate, StickyState.sharing(ErrorPolicy.IO, other));
  }

  /**
   * Opens the delegate. If that throws, returns a wrapper that has already failed.
   */
  @Owning
  public static StickyTape open(Opener<? extends Tape, ?> supplier) {
    StickyState<IOException> state = StickyState.create(ErrorPolicy.IO);
    return new StickyTape(state.open(supplier), state);
  }

  /**
   * Opens a wrapper that shares the state of another: one failure stops both, and one check
   * covers both. If that state has an error, the supplier is not called.
   */
  @Owning
  public static StickyTape open(Opener<? extends Tape, ?> supplier, Sticky<?> other) {
    StickyState<IOException> state = StickyState.sharing(ErrorPolicy.IO, other);
    return new StickyTape(state.open(supplier), state);
  }

  /**
   * Reads one word, as {@code DataInput.readInt()} does.
   *
   * <p>After a failure, returns {@code 0}.
   *
   * @return the word
   */
  public int readWord() {
    if (state.ready()) {
      try {
        return delegate.readWord();
      } catch (Throwable e) {
        state.capture(e);
      }
    }
    return 0;
  }

  /**
   * Winds on.
   *
   * <p>After a failure, does nothing.
   *
   * @param bytes how far
   */
  public void skip(long bytes) {
    if (state.ready()) {
      try {
        delegate.skip(bytes);
      } catch (Throwable e) {
        state.capture(e);
      }
    }
  }

  /**
   * Calls {@code readPair} on the delegate.
   *
   * <p>After a failure, returns {@code 0L}.
   */
  public long readPair() {
    if (state.ready()) {
      try {
        return delegate.readPair();
      } catch (Throwable e) {
        state.capture(e);
      }
    }
    return 0L;
  }

  /**
   * Calls {@code label} on the delegate.
   *
   * <p>After a failure, returns {@code ""}.
   */
  public String label() {
    if (state.ready()) {
      try {
        return delegate.label();
      } catch (Throwable e) {
        state.capture(e);
      }
    }
    return "";
  }

  /**
   * Runs other code on the delegate, unless there is an error, and captures what it throws.
   */
  public void attempt(Step<? super Tape, ?> step) {
    state.attempt(delegate, step);
  }

  /**
   * Does the same for code that gives a value. After a failure, returns the fallback.
   */
  public <R> R attempt(ValueStep<? super Tape, ? extends R, ?> step, R fallback) {
    return state.attempt(delegate, step, fallback);
  }

  /**
   * Closes the delegate once, failed or not. Then throws the error, unless it was handed over
   * and no call was skipped since.
   */
  @Override
  public void close() throws IOException {
    state.close(delegate, Tape::close);
  }

  /**
   * Closes the delegate once, and returns the error instead of throwing it.
   */
  public Optional<IOException> tryClose() {
    return state.tryClose(delegate, Tape::close);
  }

  @Override
  public StickyState<IOException> stickyState() {
    return state;
  }
}
