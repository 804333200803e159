package dev.ferror;

import static java.util.Objects.requireNonNull;

import dev.ferror.Failure.Handover;
import dev.ferror.internal.FallbackWatch;
import java.io.Flushable;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Optional;

/**
 * One wrapper's view of an error state that others may share. Only code that implements {@link
 * Sticky} needs it. Each forwarding method has this shape:
 *
 * <pre>{@code
 * if (state.ready()) {
 *   try {
 *     return delegate.read();
 *   } catch (Throwable e) {
 *     state.capture(e);
 *   }
 * }
 * return -1;
 * }</pre>
 *
 * @param <E> the wrapper's error type
 */
public final class StickyState<E extends Throwable> {
  /** What the wrappers of one state have in common. */
  private static final class Shared {
    Failure failure;

    /** The state that the others joined. */
    StickyState<?> founder;

    /** Null until a wrapper holds output back. */
    HeldOutputs outputs;

    Shared(Failure failure) {
      this.failure = failure;
    }

    void set(Failure next) {
      failure = next;
      founder.clear = next == null && founder.gate != SHUT;
    }
  }

  private static final Shared SHUT = new Shared(new Failure(null, null));

  private ErrorPolicy<E> policy;
  private final Shared shared;

  /** The shared state, or SHUT once the delegate is unusable: ready() then needs a single test. */
  private Shared gate;

  /** Marks the errors that are known to fit this wrapper's type variables. */
  private Object family = this;

  /** Set only in a founder whose gate is open, which saves most wrappers a load on every call. */
  private boolean clear;

  private boolean closed;
  private boolean neverOpened;

  /** What the caller had been told when an {@link Always} method began. */
  private Handover beforeAlways;

  /** What a wrapper that is closed or never opened still reports after another one has cleared. */
  private Failure kept;

  /** The declared exception that stands in for an undeclared one, so that it is made only once. */
  private E carrier;

  private Throwable carried;

  private StickyState(ErrorPolicy<E> policy, Shared shared) {
    this.policy = requireNonNull(policy, "policy");
    this.shared = shared;
    this.gate = shared;
  }

  /** Returns a new state with no error. */
  public static <E extends Throwable> StickyState<E> create(ErrorPolicy<E> policy) {
    StickyState<E> state = new StickyState<>(policy, new Shared(null));
    state.shared.founder = state;
    state.clear = true;
    return state;
  }

  /** Returns a view, for a new wrapper, of the state of another. */
  public static <E extends Throwable> StickyState<E> sharing(
      ErrorPolicy<E> policy, Sticky<?> other) {
    StickyState<?> state = requireNonNull(other, "other").stickyState();
    return new StickyState<>(policy, state.shared);
  }

  /**
   * Tells a new wrapper of this state, whose error type is a type variable, that the variable
   * stands for this wrapper's error type. Only then can each throw the other's errors as they are.
   */
  public <S extends Sticky<E>> S adopt(S wrapper) {
    StickyState<E> state = wrapper.stickyState();
    if (!policy.isTypeVariable()) {
      state.policy = policy.declaringErrorType();
      return wrapper;
    }
    if (shared.failure != null && shared.failure.family == state.family) {
      shared.failure.family = family;
    }
    state.family = family;
    return wrapper;
  }

  /**
   * Opens the delegate, unless there is an error already.
   *
   * @return the delegate, or null if the wrapper never opened and so stays failed
   */
  public <T> T open(Opener<? extends T, ?> opener) {
    requireNonNull(opener, "opener");
    T delegate = null;
    if (ready()) {
      try {
        delegate = opener.open();
      } catch (Throwable e) {
        record(e, policy.boundsCallerCode());
      }
    }
    if (delegate == null) {
      kept = requireNonNull(shared.failure, "the opener returned null");
      gate = SHUT;
      neverOpened = true;
    }
    return delegate;
  }

  /**
   * Returns whether the delegate may be called. If not, the call counts as skipped, and {@link
   * #close} tells of that even if the error was handed over before it.
   *
   * @throws IllegalStateException if the wrapper is closed
   */
  public boolean ready() {
    if (clear || gate.failure == null) {
      return true;
    }
    refuse();
    return false;
  }

  /**
   * Is {@link #ready} for a method that throws instead of giving a fallback. It hands the error
   * over, and from then on throws a new exception each time, which has the error among its causes.
   * It flushes nothing.
   *
   * @throws IllegalStateException if the wrapper is closed
   */
  public void requireReady() throws E {
    if (!ready()) {
      Failure failure = failure();
      throw unchecked(failure.handover == Handover.NONE ? handOver(failure) : tellSkipped(failure));
    }
  }

  /** Is {@link #ready} for {@code toString()}, which debuggers and logs call at any time. */
  public boolean readyAndOpen() {
    return gate.failure == null;
  }

  /** Is {@link #ready} for an {@link Always} method: returns whether there is a delegate at all. */
  public boolean readyAlways() {
    if (neverOpened) {
      giveFallback();
      return false;
    }
    beforeAlways = handover();
    return true;
  }

  private void refuse() {
    if (closed) {
      throw new IllegalStateException("The wrapper is closed");
    }
    giveFallback();
    shared.failure.skipCall();
  }

  private void giveFallback() {
    FallbackWatch.fallbackGiven();
    if (shared.failure == null) {
      // Never opened, and cleared through another wrapper, whose check must cover this call too.
      shared.set(kept.again());
    }
  }

  /** Records what the delegate threw, or throws it on if it is unchecked and not to be captured. */
  public void capture(Throwable thrown) {
    record(thrown, true);
  }

  /** Is {@link #capture} for an {@link Always} method. */
  public void captureAlways(Throwable thrown) {
    record(thrown, true);
    // In a finally block the first error may be in flight, and close() must not throw it again.
    shared.failure.handover = beforeAlways;
  }

  private void record(Throwable thrown, boolean typed) {
    if (!policy.captures(thrown)) {
      throw unchecked(thrown);
    }
    restoreInterrupt(thrown);
    Failure first = shared.failure;
    if (first == null) {
      shared.set(new Failure(thrown, typed ? family : null));
      return;
    }
    // The delegate itself used a wrapper of this state, and whatever it was handed ends here.
    first.handover = Handover.NONE;
    if (first.note(thrown)) {
      first.error.addSuppressed(thrown);
    }
  }

  /** Runs a step on the delegate, unless there is an error, and captures what it throws. */
  public <T> void attempt(T delegate, Step<? super T, ?> step) {
    requireNonNull(step, "step");
    if (ready()) {
      try {
        step.run(delegate);
      } catch (Throwable e) {
        record(e, policy.boundsCallerCode());
      }
    }
  }

  /** Is {@link #attempt(Object, Step)} for a step with a value, or else gives the fallback. */
  public <T, R> R attempt(T delegate, ValueStep<? super T, ? extends R, ?> step, R fallback) {
    requireNonNull(step, "step");
    if (ready()) {
      try {
        return step.run(delegate);
      } catch (Throwable e) {
        record(e, policy.boundsCallerCode());
      }
    }
    return fallback;
  }

  /**
   * Says that this wrapper holds output back, until it is closed. Both steps record their failure
   * in this state.
   *
   * @param beforeCheck runs before any wrapper of the state hands the error over or closes
   * @param beforeCommit runs in {@link #prepareCommit}
   */
  public void holdsOutput(Runnable beforeCheck, Runnable beforeCommit) {
    requireNonNull(beforeCheck, "beforeCheck");
    requireNonNull(beforeCommit, "beforeCommit");
    if (gate != SHUT) {
      if (shared.outputs == null) {
        shared.outputs = new HeldOutputs();
      }
      shared.outputs.add(this, beforeCheck, beforeCommit);
    }
  }

  /** Has the delegate flushed before a commit. A mere check leaves it alone. */
  public void flushBeforeCommit(Flushable delegate) {
    holdsOutput(
        () -> {},
        () -> {
          if (readyAndOpen()) {
            try {
              delegate.flush();
            } catch (Throwable e) {
              record(e, false);
            }
          }
        });
  }

  /** Flushes every output of the state, so that a commit can rely on {@link #hasError}. */
  public void prepareCommit() {
    flushOutputs(/* forCommit= */ true);
  }

  private void flushOutputs(boolean forCommit) {
    if (shared.outputs != null && shared.failure == null) {
      shared.outputs.flush(forCommit);
    }
  }

  /** Implements {@link Sticky#hasError}. */
  public boolean hasError() {
    return failure() != null;
  }

  /** Implements {@link Sticky#error}. */
  @SuppressWarnings("unchecked") // The policy vouches for the type.
  public Optional<E> error() {
    flushOutputs(/* forCommit= */ false);
    Failure failure = failure();
    if (failure == null) {
      return Optional.empty();
    }
    failure.markReturned();
    return Optional.of(
        policy.isErrorType(failure.error, failure.family == family)
            ? (E) failure.error
            : carry(failure, failure.error));
  }

  /** Implements {@link Sticky#throwIfError}. */
  public void throwIfError() throws E {
    throwAsDeclared();
  }

  /**
   * Is {@link #throwIfError} for a policy {@linkplain ErrorPolicy#declaring declaring} several
   * types, which a type variable cannot express. The calling method must declare them.
   */
  public void throwAsDeclared() {
    flushOutputs(/* forCommit= */ false);
    Failure failure = failure();
    if (failure != null) {
      throw unchecked(handOver(failure));
    }
  }

  /** Implements {@link Sticky#setError}. */
  public void setError(E error) {
    requireNonNull(error, "error");
    if (shared.failure == null) {
      shared.set(
          kept == null
              ? new Failure(error, policy.isTypeVariable() ? family : null)
              : kept.again());
    }
  }

  /** Implements {@link Sticky#clearError}. */
  public void clearError() {
    if (gate != SHUT && shared.failure != null) {
      shared.failure.markReturned();
      shared.set(null);
    }
  }

  /**
   * Closes the delegate, unless it is closed or never opened. Then throws the error, unless it was
   * handed over. In that case it throws for a call that was skipped since, or else a failure of the
   * close itself.
   */
  public <T> void close(T delegate, Step<? super T, ?> closer) throws E {
    closeAsDeclared(delegate, closer);
  }

  /**
   * Is {@link #close} for a policy {@linkplain ErrorPolicy#declaring declaring} several types. The
   * calling method must declare them, or {@link Exception} for any that does not extend it.
   */
  public <T> void closeAsDeclared(T delegate, Step<? super T, ?> closer) {
    Throwable late = release(delegate, closer);
    Failure failure = failure();
    if (failure == null) {
      return;
    }
    if (late != null && failure.handover != Handover.THROWN) {
      failure.error.addSuppressed(late);
    }
    if (failure.handover == Handover.NONE) {
      throw unchecked(forClose(handOver(failure)));
    }
    if (failure.skipped != null) {
      Throwable skipped = tellSkipped(failure);
      if (late != null) {
        skipped.addSuppressed(late);
      }
      throw unchecked(forClose(skipped));
    }
    if (late != null) {
      throw unchecked(forClose(policy.mayThrow(late, true) ? late : carry(failure, late)));
    }
  }

  /** Closes as {@link #close} does, and returns the error, handed over before or not. */
  public <T> Optional<E> tryClose(T delegate, Step<? super T, ?> closer) {
    Throwable late = release(delegate, closer);
    if (late != null) {
      failure().error.addSuppressed(late);
    }
    return error();
  }

  /** Flushes the state's outputs, and closes the delegate even if one of them throws. */
  private <T> Throwable release(T delegate, Step<? super T, ?> closer) {
    try {
      flushOutputs(/* forCommit= */ false);
    } catch (RuntimeException | Error e) {
      Throwable late = closeDelegate(delegate, closer);
      if (late != null && late != e) {
        e.addSuppressed(late);
      }
      throw e;
    }
    Throwable late = closeDelegate(delegate, closer);
    // Closing may have written into another output.
    flushOutputs(/* forCommit= */ false);
    return late;
  }

  /** Closes the delegate once. Returns a failure of that close that is new but not the first. */
  private <T> Throwable closeDelegate(T delegate, Step<? super T, ?> closer) {
    boolean open = gate != SHUT;
    closed = true;
    clear = false;
    gate = SHUT;
    if (!open) {
      return null;
    }
    if (shared.outputs != null) {
      shared.outputs.remove(this);
    }
    Handover before = handover();
    try {
      closer.run(delegate);
      return null;
    } catch (Throwable e) {
      if (shared.failure == null) {
        capture(e);
        return null;
      }
      restoreInterrupt(e);
      // If the delegate closed another wrapper of this state, only this method saw the error.
      shared.failure.handover = before;
      return shared.failure.note(e) ? e : null;
    } finally {
      kept = shared.failure;
    }
  }

  private Handover handover() {
    return shared.failure == null ? Handover.NONE : shared.failure.handover;
  }

  private Failure failure() {
    return shared.failure != null ? shared.failure : kept;
  }

  private Throwable handOver(Failure failure) {
    failure.markThrown();
    return policy.mayThrow(failure.error, failure.family == family)
        ? failure.error
        : carry(failure, failure.error);
  }

  private Throwable tellSkipped(Failure failure) {
    Throwable skipped = failure.skipped;
    failure.skipped = null;
    E declared = policy.carry(skipped);
    return declared != null ? declared : skipped;
  }

  private E carry(Failure failure, Throwable undeclared) {
    if (carried != undeclared) {
      carrier = policy.carry(undeclared);
      carried = undeclared;
    }
    if (carrier == null) {
      throw new UndeclaredThrowableException(undeclared, "The wrapper cannot report " + undeclared);
    }
    failure.note(carrier);
    return carrier;
  }

  /** AutoCloseable lets close() declare no more than Exception. */
  private static Throwable forClose(Throwable error) {
    return error instanceof Exception || error instanceof Error
        ? error
        : new UndeclaredThrowableException(error);
  }

  private static void restoreInterrupt(Throwable thrown) {
    if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
  }

  /** Throws a throwable that the policy has found to be unchecked or declared by the wrapper. */
  @SuppressWarnings("unchecked")
  private static <X extends Throwable> AssertionError unchecked(Throwable error) throws X {
    throw (X) error;
  }
}
