package dev.ferror.io;

import static java.util.Objects.requireNonNull;

import dev.ferror.ErrorPolicy;
import dev.ferror.NotOwning;
import dev.ferror.Opener;
import dev.ferror.Owning;
import dev.ferror.Step;
import dev.ferror.Sticky;
import dev.ferror.StickyState;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/**
 * Writes binary data and remembers its first error: the mirror image of {@link ByteReader}.
 *
 * <pre>{@code
 * try (ByteWriter out = ByteWriter.replace(path)) {
 *   out.writeInt(scores.size());
 *   scores.forEach(out::writeInt);
 *   out.commit(); // throws the first error, or else puts the new file in place
 * }
 * }</pre>
 *
 * <p>Output to a file or stream is buffered. Each check but {@link #hasError} first flushes it, and
 * the other writers of its state, so that the answer covers every write. After a failure nothing
 * more is written, not even from the buffer. A write after {@link #close} throws {@link
 * IllegalStateException}. A writer is for one thread at a time.
 */
public final class ByteWriter implements Sticky<IOException>, Closeable, Flushable {
  private final StickyState<IOException> state;
  @Owning private final OutputWindow window;
  private final byte[] scratch = new byte[Long.BYTES];

  /** The window may be filled up to here with no look at the state. 0 if that may have failed. */
  private int fastEnd;

  /** Whether another wrapper can fail the state without this writer seeing it happen. */
  private boolean shared;

  /** Whether some write did not happen. Clearing the error does not bring its bytes back. */
  private boolean incomplete;

  /** Whether the sink is being called. It may check a wrapper of this state meanwhile. */
  private boolean busy;

  private boolean littleEndian;
  private boolean closed;

  private ByteWriter(StickyState<IOException> state, @Owning OutputWindow window, boolean shared) {
    this.state = state;
    this.window = window;
    if (shared) {
      share();
    }
    resume();
  }

  /**
   * Creates or truncates a file, or opens a pipe or device. If that fails, the writer has failed
   * from the start.
   */
  @Owning
  public static ByteWriter open(Path file) {
    return opening(() -> FileStreamSink.open(file), StickyState.create(ErrorPolicy.IO), false);
  }

  /** Opens a file under the state of {@code other}. If that has failed, the file is left alone. */
  @Owning
  public static ByteWriter open(Path file, @NotOwning Sticky<?> other) {
    return opening(
        () -> FileStreamSink.open(file), StickyState.sharing(ErrorPolicy.IO, other), true);
  }

  /**
   * Writes a temporary file beside {@code file}, which takes its place on {@link #commit}. Closing
   * without a commit deletes the temporary file, and the old one stays whole.
   *
   * <p>Symbolic links are followed, and POSIX permissions are kept. If {@code file} exists and is
   * not a regular file, the writer has failed from the start.
   */
  @Owning
  public static ByteWriter replace(Path file) {
    return opening(() -> Replacement.begin(file), StickyState.create(ErrorPolicy.IO), false);
  }

  /** Replaces a file under the state of {@code other}, whose failure also prevents the commit. */
  @Owning
  public static ByteWriter replace(Path file, @NotOwning Sticky<?> other) {
    return opening(() -> Replacement.begin(file), StickyState.sharing(ErrorPolicy.IO, other), true);
  }

  private static ByteWriter opening(
      Opener<Sink, IOException> opener, StickyState<IOException> state, boolean shared) {
    Sink sink = state.open(opener);
    // A state that never opened lets no call through, so no sink is needed.
    return new ByteWriter(
        state, sink == null ? OutputWindow.unbuffered(null) : OutputWindow.buffered(sink), shared);
  }

  /** Takes a stream over. */
  public static ByteWriter of(@Owning OutputStream out) {
    return new ByteWriter(StickyState.create(ErrorPolicy.IO), windowOn(out), false);
  }

  /** Takes a stream over, under the state of {@code other}. */
  public static ByteWriter of(@Owning OutputStream out, @NotOwning Sticky<?> other) {
    return new ByteWriter(StickyState.sharing(ErrorPolicy.IO, other), windowOn(out), true);
  }

  /** Writes straight into an array. A write that does not fit is an error. No close is needed. */
  @NotOwning
  public static ByteWriter of(byte[] room) {
    return of(ByteBuffer.wrap(room));
  }

  /**
   * Writes straight into the remaining bytes of a buffer, from offset 0 and big-endian. The
   * buffer's own position does not move. A write that does not fit is an error. No close is needed.
   */
  @NotOwning
  public static ByteWriter of(ByteBuffer room) {
    return new ByteWriter(
        StickyState.create(ErrorPolicy.IO), OutputWindow.unbuffered(new BufferSink(room)), false);
  }

  private static OutputWindow windowOn(@Owning OutputStream out) {
    return OutputWindow.buffered(new StreamSink(requireNonNull(out, "out")));
  }

  /** Sets the byte order of the numbers that follow, and returns this writer. */
  public ByteWriter order(ByteOrder order) {
    requireNonNull(order, "order");
    requireOpen();
    littleEndian = order.equals(ByteOrder.LITTLE_ENDIAN);
    return this;
  }

  /** Returns the byte order, which is big-endian at first. */
  public ByteOrder order() {
    requireOpen();
    return littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  /** Writes the low 8 bits of a value. */
  public void writeByte(int value) {
    OutputWindow out = window;
    if (out.next < fastEnd) {
      out.bytes[out.next++] = (byte) value;
    } else {
      writeLowBytes(value, Byte.BYTES);
    }
  }

  /** Writes one byte. A value outside 0 to 255 is an error. */
  public void writeUnsignedByte(int value) {
    requireUnsigned(value, Byte.SIZE);
    writeByte(value);
  }

  /** Writes one byte, 1 or 0. */
  public void writeBoolean(boolean value) {
    writeByte(value ? 1 : 0);
  }

  /** Writes the low 16 bits of a value. */
  public void writeShort(int value) {
    short ordered = littleEndian ? Short.reverseBytes((short) value) : (short) value;
    OutputWindow out = window;
    if (out.next <= fastEnd - Short.BYTES) {
      ByteArrays.SHORTS.set(out.bytes, out.next, ordered);
      out.next += Short.BYTES;
    } else {
      writeLowBytes(ordered, Short.BYTES);
    }
  }

  /** Writes two bytes. A value outside 0 to 65,535 is an error. */
  public void writeUnsignedShort(int value) {
    requireUnsigned(value, Short.SIZE);
    writeShort(value);
  }

  /** Writes a UTF-16 code unit as two bytes. */
  public void writeChar(int value) {
    writeShort(value);
  }

  /** Writes four bytes. */
  public void writeInt(int value) {
    int ordered = littleEndian ? Integer.reverseBytes(value) : value;
    OutputWindow out = window;
    if (out.next <= fastEnd - Integer.BYTES) {
      ByteArrays.INTS.set(out.bytes, out.next, ordered);
      out.next += Integer.BYTES;
    } else {
      writeLowBytes(ordered, Integer.BYTES);
    }
  }

  /** Writes four bytes. A value outside 0 to 4,294,967,295 is an error. */
  public void writeUnsignedInt(long value) {
    requireUnsigned(value, Integer.SIZE);
    writeInt((int) value);
  }

  /** Writes eight bytes. */
  public void writeLong(long value) {
    long ordered = littleEndian ? Long.reverseBytes(value) : value;
    OutputWindow out = window;
    if (out.next <= fastEnd - Long.BYTES) {
      ByteArrays.LONGS.set(out.bytes, out.next, ordered);
      out.next += Long.BYTES;
    } else {
      writeLowBytes(ordered, Long.BYTES);
    }
  }

  /** Writes an IEEE 754 number as four bytes, as {@link java.io.DataOutput} does. */
  public void writeFloat(float value) {
    writeInt(Float.floatToIntBits(value));
  }

  /** Writes an IEEE 754 number as eight bytes, as {@link java.io.DataOutput} does. */
  public void writeDouble(double value) {
    writeLong(Double.doubleToLongBits(value));
  }

  /** Writes all of an array. */
  public void writeBytes(byte[] bytes) {
    writeBytes(bytes, 0, bytes.length);
  }

  /** Writes part of an array. */
  public void writeBytes(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    boolean done = false;
    fastEnd = 0;
    try {
      if (state.ready()) {
        busy = true;
        window.write(bytes, offset, length);
        done = true;
        resume();
      }
    } catch (IOException e) {
      state.capture(e);
    } catch (RuntimeException | Error e) {
      failIfBusy(e);
      throw e;
    } finally {
      busy = false;
      incomplete |= !done;
    }
  }

  /**
   * Writes a line and a line feed. A character that the charset lacks is an error.
   *
   * @throws IllegalArgumentException if the charset, like UTF-16, has other line ends than ASCII
   */
  public void writeLine(String line, Charset charset) {
    requireNonNull(line, "line");
    TextCodec.requireAsciiLineEnds(charset);
    run(
        out -> {
          ByteBuffer encoded = TextCodec.encodeLine(line, charset, out.position());
          out.write(encoded.array(), encoded.arrayOffset(), encoded.limit());
        });
  }

  /**
   * Writes a string as {@link java.io.DataOutput#writeUTF} does. Its length is big-endian, whatever
   * the {@link #order()}. A string of over 65,535 bytes is an error.
   */
  public void writeUTF(String text) {
    requireNonNull(text, "text");
    run(
        out -> {
          byte[] encoded = TextCodec.encodeUtf(text, out.position());
          out.write(encoded, 0, encoded.length);
        });
  }

  /**
   * Returns a stream that writes at this writer's position, for code that wants one. It throws the
   * error of this state, which hands it over. Closing it flushes, and does not close this writer.
   *
   * <p>Close what wraps the stream, such as a {@link java.util.zip.GZIPOutputStream}, before {@link
   * #commit}: the writer cannot know of bytes that have not reached it.
   */
  @NotOwning
  public OutputStream asOutputStream() {
    requireOpen();
    return new WriterStream(this);
  }

  /**
   * Moves to an offset in what has been written, say to fill in a length. Any other offset is an
   * error, and so is moving in a stream or pipe.
   */
  public void seek(long offset) {
    run(out -> out.seek(offset));
  }

  /** Returns the offset of the next byte. After a failure it stays where writing stopped. */
  public long position() {
    requireOpen();
    return window.position();
  }

  /** Passes on what is buffered, and flushes the stream. A failure is recorded, not thrown. */
  @Override
  public void flush() {
    if (state.ready()) {
      run(OutputWindow::flush);
    }
  }

  /**
   * Finishes the output and closes the writer. After {@link #replace}, it syncs the new file and
   * renames it over the old one, but only if nothing failed. Every other writer of the state is
   * flushed first.
   *
   * @throws IOException the first error, even if it was handed over before; or, if the error was
   *     cleared, one that says that writes were lost
   */
  public void commit() throws IOException {
    requireOpen();
    try {
      state.prepareCommit();
      prepareCommit();
      run(OutputWindow::commit);
    } catch (RuntimeException | Error e) {
      tryClose().ifPresent(e::addSuppressed);
      throw e;
    }
    tryClose();
    state.throwIfError();
  }

  /** Returns whether there is an error so far. It is cheap, as it does not flush. */
  @Override
  public boolean hasError() {
    return state.hasError();
  }

  /** Flushes, and hands over the first error, if any. */
  @Override
  public Optional<IOException> error() {
    settle();
    return state.error();
  }

  /** Flushes, and throws the first error, if any. */
  @Override
  public void throwIfError() throws IOException {
    settle();
    state.throwIfError();
  }

  @Override
  public void setError(IOException error) {
    fastEnd = 0;
    state.setError(error);
  }

  /**
   * Forgets the error. Bytes that were lost to it are not written again, since the sink may have
   * taken some of them. If any came from the buffer, {@link #close} throws.
   */
  @Override
  public void clearError() {
    state.clearError();
  }

  @Override
  public StickyState<IOException> stickyState() {
    if (!shared) {
      share();
    }
    return state;
  }

  private void share() {
    shared = true;
    fastEnd = 0;
    state.holdsOutput(this::settle, this::prepareCommit);
  }

  /** Flushes and closes, and then throws the error unless it was handed over before. */
  @Override
  public void close() throws IOException {
    try {
      state.close(window, closer());
    } catch (RuntimeException | Error e) {
      failAfterClose(e);
      throw e;
    }
  }

  /** Flushes and closes, and returns the error instead of throwing it. */
  public Optional<IOException> tryClose() {
    try {
      return state.tryClose(window, closer());
    } catch (RuntimeException | Error e) {
      failAfterClose(e);
      throw e;
    }
  }

  boolean isClosed() {
    return closed;
  }

  void markIncomplete() {
    incomplete = true;
  }

  void requireReady() throws IOException {
    state.requireReady();
  }

  private void failAfterClose(Throwable thrown) {
    if (!state.hasError()) {
      setError(lostTo(thrown));
    }
  }

  private static IOException lostTo(Throwable thrown) {
    return new IOException("a write was lost to " + thrown, thrown);
  }

  /** Marks the writer as closed, and returns what is left to do to its window. */
  private Step<OutputWindow, IOException> closer() {
    closed = true;
    fastEnd = 0;
    // Flushing the state's other writers comes first, and may fail.
    return out -> {
      if (state.hasError()) {
        out.close();
      } else {
        out.settleAndClose();
        out.requireNothingDropped();
      }
    };
  }

  private void writeLowBytes(long bits, int count) {
    ByteArrays.LONGS.set(scratch, 0, bits);
    writeBytes(scratch, Long.BYTES - count, count);
  }

  private void requireUnsigned(long value, int bits) {
    if (value >>> bits != 0) {
      setError(
          new IOException(
              value + " does not fit in " + bits + " unsigned bits at offset " + position()));
    }
  }

  private void settle() {
    if (!closed && !busy && !state.hasError()) {
      run(OutputWindow::settle);
    }
  }

  private void prepareCommit() {
    if (incomplete && !state.hasError()) {
      setError(new IOException("cannot commit: writes were lost to an earlier error"));
    }
    settle();
  }

  /** Runs a step unless there is an error. {@link #writeBytes} does the same without a lambda. */
  private void run(Step<OutputWindow, IOException> step) {
    boolean done = false;
    fastEnd = 0;
    try {
      if (state.ready()) {
        busy = true;
        step.run(window);
        done = true;
        resume();
      }
    } catch (IOException e) {
      state.capture(e);
    } catch (RuntimeException | Error e) {
      failIfBusy(e);
      throw e;
    } finally {
      busy = false;
      incomplete |= !done;
    }
  }

  /** An unchecked exception goes on its way, but a caller that catches it has still lost bytes. */
  private void failIfBusy(Throwable thrown) {
    if (busy) {
      setError(lostTo(thrown));
    }
  }

  private void resume() {
    if (!shared && !state.hasError()) {
      fastEnd = window.bytes.length;
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("The wrapper is closed");
    }
  }
}
