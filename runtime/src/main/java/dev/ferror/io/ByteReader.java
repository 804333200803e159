package dev.ferror.io;

import static java.util.Objects.requireNonNull;

import dev.ferror.ErrorPolicy;
import dev.ferror.Fallback;
import dev.ferror.MayReturnEof;
import dev.ferror.NotOwning;
import dev.ferror.Opener;
import dev.ferror.Owning;
import dev.ferror.Step;
import dev.ferror.Sticky;
import dev.ferror.StickyState;
import dev.ferror.ValueStep;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Reads binary data and remembers its first error, so that a parser checks once.
 *
 * <pre>{@code
 * try (ByteReader in = ByteReader.open(path)) {
 *   in.skip(6);
 *   return new Size(in.readUnsignedShort(), in.readUnsignedShort());
 * } // close() throws the first error, if there was one
 * }</pre>
 *
 * <p>Running out of input is an {@link java.io.EOFException} that gives the offset and the bytes
 * wanted. After any failure the source is left alone: numbers are 0, also a partly read one, arrays
 * are empty, and {@link #atEnd} is true. A read after {@link #close} throws {@link
 * IllegalStateException}. A reader is for one thread at a time.
 */
public final class ByteReader implements Sticky<IOException>, Closeable {
  private final StickyState<IOException> state;
  @Owning private final InputWindow window;

  /**
   * Bytes of the window below this index may be read with no look at the state. It is 0 whenever
   * the reader may have failed, which sends every read to the refill path.
   */
  private int fastEnd;

  /** Whether another wrapper can fail the state without this reader seeing it happen. */
  private boolean shared;

  /** For a slice, the reader that has the source. Otherwise null. */
  @NotOwning private ByteReader whole;

  private boolean littleEndian;
  private boolean closed;

  private ByteReader(StickyState<IOException> state, @Owning InputWindow window, boolean shared) {
    this.state = state;
    this.window = window;
    this.shared = shared;
    resume();
  }

  /** Opens a file, pipe or device. If that fails, the reader has failed from the start. */
  @Owning
  public static ByteReader open(Path file) {
    return open(file, StickyState.create(ErrorPolicy.IO), false);
  }

  /** Opens a file under the state of {@code other}, unless that has failed already. */
  @Owning
  public static ByteReader open(Path file, @NotOwning Sticky<?> other) {
    return open(file, StickyState.sharing(ErrorPolicy.IO, other), true);
  }

  private static ByteReader open(Path file, StickyState<IOException> state, boolean shared) {
    requireNonNull(file, "file");
    return opening(() -> new InputWindow(OpenFile.forReading(file)), state, shared);
  }

  private static ByteReader opening(
      Opener<InputWindow, IOException> opener, StickyState<IOException> state, boolean shared) {
    InputWindow window = state.open(opener);
    return new ByteReader(
        state, window != null ? window : new InputWindow(ByteArrays.EMPTY, 0, 0), shared);
  }

  /** Takes a stream over. The reader has a buffer, so it reads ahead of its own position. */
  public static ByteReader of(@Owning InputStream in) {
    return unshared(new InputWindow(new StreamSource(requireNonNull(in, "in"))));
  }

  /** Takes a stream over, under the state of {@code other}. */
  public static ByteReader of(@Owning InputStream in, @NotOwning Sticky<?> other) {
    StickyState<IOException> state = StickyState.sharing(ErrorPolicy.IO, other);
    return new ByteReader(state, new InputWindow(new StreamSource(requireNonNull(in, "in"))), true);
  }

  /** Reads an array in place. The reader needs a check, but no close. */
  @NotOwning
  public static ByteReader of(byte[] content) {
    return unshared(new InputWindow(content, 0, content.length));
  }

  /**
   * Reads the remaining bytes of a buffer, from offset 0 and big-endian like any other source. The
   * buffer's own position does not move. The reader needs a check, but no close.
   */
  @NotOwning
  public static ByteReader of(ByteBuffer content) {
    return unshared(InputWindow.over(content));
  }

  private static ByteReader unshared(@Owning InputWindow window) {
    return new ByteReader(StickyState.create(ErrorPolicy.IO), window, false);
  }

  /** Sets the byte order of the numbers that follow, and returns this reader. */
  public ByteReader order(ByteOrder order) {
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

  /** Reads one byte as -128 to 127. */
  public byte readByte() {
    InputWindow in = window;
    if (in.next >= fastEnd && !refill(Byte.BYTES)) {
      return 0;
    }
    return in.bytes[in.next++];
  }

  /** Reads one byte as 0 to 255. */
  public int readUnsignedByte() {
    return Byte.toUnsignedInt(readByte());
  }

  /** Reads one byte, and returns whether it is other than 0. */
  public boolean readBoolean() {
    return readByte() != 0;
  }

  /** Reads two bytes as a signed number. */
  public short readShort() {
    InputWindow in = window;
    if (in.next > fastEnd - Short.BYTES && !refill(Short.BYTES)) {
      return 0;
    }
    short value = (short) ByteArrays.SHORTS.get(in.bytes, in.next);
    in.next += Short.BYTES;
    return littleEndian ? Short.reverseBytes(value) : value;
  }

  /** Reads two bytes as 0 to 65,535. */
  public int readUnsignedShort() {
    return Short.toUnsignedInt(readShort());
  }

  /** Reads two bytes as a UTF-16 code unit. */
  public char readChar() {
    return (char) readShort();
  }

  /** Reads four bytes as a signed number. */
  public int readInt() {
    InputWindow in = window;
    if (in.next > fastEnd - Integer.BYTES && !refill(Integer.BYTES)) {
      return 0;
    }
    int value = (int) ByteArrays.INTS.get(in.bytes, in.next);
    in.next += Integer.BYTES;
    return littleEndian ? Integer.reverseBytes(value) : value;
  }

  /** Reads four bytes as 0 to 4,294,967,295. */
  public long readUnsignedInt() {
    return Integer.toUnsignedLong(readInt());
  }

  /** Reads eight bytes as a signed number. */
  public long readLong() {
    InputWindow in = window;
    if (in.next > fastEnd - Long.BYTES && !refill(Long.BYTES)) {
      return 0;
    }
    long value = (long) ByteArrays.LONGS.get(in.bytes, in.next);
    in.next += Long.BYTES;
    return littleEndian ? Long.reverseBytes(value) : value;
  }

  /** Reads four bytes as an IEEE 754 number. */
  public float readFloat() {
    return Float.intBitsToFloat(readInt());
  }

  /** Reads eight bytes as an IEEE 754 number. */
  public double readDouble() {
    return Double.longBitsToDouble(readLong());
  }

  /**
   * Returns the next {@code count} bytes, or an empty array after a failure. The count may come
   * straight from the input: memory is taken only as data arrives, and a negative count is an error
   * like any other.
   */
  public byte[] readBytes(int count) {
    if (pause()) {
      try {
        byte[] bytes = window.readBytes(count);
        resume();
        return bytes;
      } catch (IOException e) {
        state.capture(e);
      }
    }
    return ByteArrays.EMPTY;
  }

  /** Fills an array with the next bytes, or with zeros after a failure. */
  public void readFully(byte[] into) {
    readFully(into, 0, into.length);
  }

  /** Fills part of an array with the next bytes, or with zeros after a failure. */
  public void readFully(byte[] into, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, into.length);
    if (pause()) {
      try {
        window.readFully(into, offset, length);
        resume();
        return;
      } catch (IOException e) {
        state.capture(e);
      }
    }
    Arrays.fill(into, offset, offset + length, (byte) 0);
  }

  /**
   * Returns the next line without its LF, CR or CRLF, which the last line may lack. Returns null at
   * the end of the input, which is no error, and after a failure. Malformed bytes are an error.
   *
   * @param maxBytes a line that is longer, not counting its end, is an error
   * @throws IllegalArgumentException if the charset, like UTF-16, has other line ends than ASCII
   */
  @Fallback("null")
  public String readLine(int maxBytes, Charset charset) {
    return readLine(maxBytes, charset, /* needsEnd= */ false);
  }

  /**
   * Is {@link #readLine} for a protocol, where a last line without its end was cut short. That is
   * an {@link java.io.EOFException}, and consumes nothing. The end of the input between two lines
   * still gives null, and is no error.
   */
  @Fallback("null")
  public String readLineStrict(int maxBytes, Charset charset) {
    return readLine(maxBytes, charset, /* needsEnd= */ true);
  }

  private String readLine(int maxBytes, Charset charset, boolean needsEnd) {
    if (maxBytes < 0) {
      throw new IllegalArgumentException("maxBytes is negative: " + maxBytes);
    }
    TextCodec.requireAsciiLineEnds(charset);
    return attempt(in -> TextCodec.readLine(in, maxBytes, charset, needsEnd), null);
  }

  /**
   * Returns the text in the next {@code byteCount} bytes, or an empty string after a failure.
   * Malformed bytes are an error. The count may come from the input, as for {@link #readBytes}.
   */
  public String readString(int byteCount, Charset charset) {
    requireNonNull(charset, "charset");
    return attempt(in -> TextCodec.readString(in, byteCount, charset), "");
  }

  /**
   * Reads a string as {@link java.io.DataInput#readUTF} does, or returns an empty one after a
   * failure. Its length is big-endian, whatever the {@link #order()}.
   */
  public String readUTF() {
    return attempt(TextCodec::readUtf, "");
  }

  /**
   * Returns a new list of {@code count} elements, each read by the supplier. At a failure it stops,
   * and has only those that were read whole. The count may come straight from the input: the list
   * grows only as elements arrive, and a negative count is an error like any other.
   */
  public <T> List<T> repeat(long count, Supplier<? extends T> element) {
    requireNonNull(element, "element");
    run(in -> in.requireNotNegative("count", count));
    List<T> elements = new ArrayList<>();
    for (long i = 0; i < count && !hasError(); i++) {
      T next = element.get();
      if (!hasError()) {
        elements.add(next);
      }
    }
    return elements;
  }

  /**
   * Moves past the next {@code count} bytes, and returns a reader of them alone. It has this one's
   * state and byte order, starts at position 0, and can seek. Reading past its end is an error, but
   * leaving some of it unread is not. It needs no close, and is closed with the outermost reader.
   *
   * <p>A slice of a stream or pipe is held in memory, which is taken as for {@link #readBytes}.
   */
  @NotOwning
  public ByteReader slice(long count) {
    // A reader that is closed throws here, and one that never opened fails the state again.
    boolean unused = pause();
    ByteReader slice =
        opening(() -> window.slice(count), StickyState.sharing(ErrorPolicy.IO, this), true);
    slice.littleEndian = littleEndian;
    slice.whole = whole != null ? whole : this;
    return slice;
  }

  /**
   * Returns a stream of the bytes from this reader's position on, for code that wants one. Reading
   * either moves both. The stream throws the error of this state, which hands it over, and gives -1
   * at the end, which is no error. Closing it does not close this reader.
   */
  @NotOwning
  public InputStream asInputStream() {
    requireOpen();
    return new ReaderStream(this);
  }

  /** Skips exactly {@code count} bytes. A negative count is an error, as is passing the end. */
  public void skip(long count) {
    if (pause()) {
      try {
        window.skip(count);
        resume();
      } catch (IOException e) {
        state.capture(e);
      }
    }
  }

  /**
   * Moves to an offset from the start. An offset outside the input is an error, and so is moving
   * back in a stream or pipe.
   */
  public void seek(long offset) {
    run(in -> in.seek(offset));
  }

  /**
   * Returns the length of the whole input, or 0 after a failure. To ask that of a stream, pipe or
   * device is an error.
   */
  public long size() {
    return attempt(InputWindow::size, 0L);
  }

  /** Returns the offset of the next byte. After a failure it stays where reading stopped. */
  public long position() {
    requireOpen();
    return window.position();
  }

  /** Returns the next byte without consuming it, or -1 at the end and after a failure. */
  @MayReturnEof
  public int peek() {
    return atEnd() ? -1 : Byte.toUnsignedInt(window.bytes[window.next]);
  }

  /** Returns whether no byte is left, or the reader has failed. It may wait for input. */
  @Fallback("true")
  public boolean atEnd() {
    return window.next >= fastEnd && !findsByte();
  }

  @Override
  public boolean hasError() {
    return state.hasError();
  }

  @Override
  public Optional<IOException> error() {
    return state.error();
  }

  @Override
  public void throwIfError() throws IOException {
    state.throwIfError();
  }

  @Override
  public void setError(IOException error) {
    fastEnd = 0;
    state.setError(error);
  }

  /**
   * Forgets the error. A read whose source threw, as on a timeout, and a number that was cut short
   * have consumed nothing, and can be retried.
   */
  @Override
  public void clearError() {
    state.clearError();
  }

  @Override
  public StickyState<IOException> stickyState() {
    shared = true;
    fastEnd = 0;
    return state;
  }

  /** Closes the source once, and then throws the error unless it was handed over before. */
  @Override
  public void close() throws IOException {
    closed = true;
    fastEnd = 0;
    state.close(window, InputWindow::close);
  }

  /** Closes the source once, and returns the error instead of throwing it. */
  public Optional<IOException> tryClose() {
    closed = true;
    fastEnd = 0;
    return state.tryClose(window, InputWindow::close);
  }

  boolean isClosed() {
    return closed || (whole != null && whole.closed);
  }

  /** The number of bytes that can be read without asking the source. */
  int buffered() {
    return window.available();
  }

  void requireReady() throws IOException {
    state.requireReady();
  }

  /** Runs a step unless there is an error. The busiest calls do the same without a lambda. */
  private <T> T attempt(ValueStep<InputWindow, T, IOException> step, T fallback) {
    suspend();
    T result = state.attempt(window, step, fallback);
    resume();
    return result;
  }

  private void run(Step<InputWindow, IOException> step) {
    suspend();
    state.attempt(window, step);
    resume();
  }

  /** A reader that shares its state comes here for every number, mostly with the bytes at hand. */
  private boolean refill(int count) {
    return (shared
            && window.available() >= count
            && state.readyAndOpen()
            && (whole == null || !whole.closed))
        || load(count);
  }

  private boolean load(int count) {
    if (pause()) {
      try {
        window.require(count);
        resume();
        return true;
      } catch (IOException e) {
        state.capture(e);
      }
    }
    return false;
  }

  private boolean findsByte() {
    if (pause()) {
      try {
        boolean found = window.fill(1);
        resume();
        return found;
      } catch (IOException e) {
        state.capture(e);
      }
    }
    return false;
  }

  /** Shuts the fast path until {@link #resume}, and returns whether the window may be used. */
  private boolean pause() {
    suspend();
    return state.ready();
  }

  /** No check follows the close of the whole, and only a small slice could still be read. */
  private void suspend() {
    fastEnd = 0;
    if (whole != null) {
      whole.requireOpen();
    }
  }

  private void resume() {
    if (!shared && !state.hasError()) {
      fastEnd = window.end;
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("The wrapper is closed");
    }
  }
}
