package dev.ferror.checks.differential;

import java.io.IOException;

/** The state of one opened file, or of one wrapper, in a run. */
final class Handle {
  /** The stand-ins for streams implement this. */
  interface Holder {
    Handle handle();
  }

  static final int OPEN = Integer.MAX_VALUE;

  final String name;

  /** What a wrapper wraps; null for a file. */
  final Handle inner;

  /** Whether closing this writes to what it wraps. */
  final boolean buffersOutput;

  /** How many events had happened when this was first closed. */
  int closedAt = OPEN;

  boolean usedAfterClose;
  boolean handedOver;

  /** Whether output waits in a buffer, and whether the file was replaced while it did. */
  private boolean isUnflushed;

  private boolean isStale;
  boolean flushedOverLaterWrite;

  private final Run run = Run.current();

  private Handle(String name, Handle inner, boolean buffersOutput) {
    this.name = name;
    this.inner = inner;
    this.buffersOutput = buffersOutput;
  }

  /** Announces an open, which can still fail before {@link #opened}. */
  static Handle file(Object name) {
    Run.current().event("open " + name);
    return new Handle(name.toString(), null, false);
  }

  static Handle wrapper(Object wrapped, boolean buffersOutput) {
    Handle inner = of(wrapped);
    Run.current().event("wrap " + inner.name);
    return new Handle("wrapper of " + inner.name, inner, buffersOutput);
  }

  static Handle of(Object stream) {
    return ((Holder) stream).handle();
  }

  Handle opened() {
    run.handles.add(this);
    return this;
  }

  Handle openedUnlessFailing() throws IOException {
    run.mayFail();
    return opened();
  }

  Handle file() {
    return inner == null ? this : inner.file();
  }

  boolean isClosed() {
    return closedAt != OPEN;
  }

  int use(String how) throws IOException {
    run.event(how + " " + name);
    file().usedAfterClose |= file().isClosed();
    for (Handle each = this; each != null; each = each.inner) {
      each.isUnflushed = each.buffersOutput && !how.equals("flush");
      each.isStale &= each.isUnflushed;
    }
    run.mayFail();
    return 0;
  }

  /** Someone else has written the file of this name. */
  static void replace(String name) {
    Run.current().event("replace " + name);
    Run.current()
        .handles
        .forEach(each -> each.isStale |= each.isUnflushed && each.file().name.equals(name));
  }

  /** Counts as closed even if it then throws. */
  void close() throws IOException {
    release();
    run.mayFailToClose();
  }

  void release() {
    run.narrate("close " + name);
    for (Handle each = this; each != null; each = each.inner) {
      if (!each.isClosed() && (each.inner == null || each.buffersOutput)) {
        run.effects.add(each);
        each.flushedOverLaterWrite = each.isStale;
      }
      file().usedAfterClose |= each.buffersOutput && !each.isClosed() && file().isClosed();
      each.closedAt = Math.min(each.closedAt, run.trace.size());
    }
  }
}
