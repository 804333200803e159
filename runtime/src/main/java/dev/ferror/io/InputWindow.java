package dev.ferror.io;

import dev.ferror.MayReturnEof;
import dev.ferror.Owning;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The part of the input that is in memory, and how it moves along. It throws on failure. What is
 * consumed by then never depends on the kind of source, or on how the bytes arrived. A read whose
 * source throws consumes nothing, so that it can be tried again after a timeout.
 */
final class InputWindow implements Closeable {
  private static final int PIECE_LENGTH = 8 * ByteArrays.BUFFER_LENGTH;

  /** The unread bytes lie from {@link #next} up to {@link #end}. */
  final byte[] bytes;

  int next;
  int end;

  /** Null where {@link #bytes} holds the whole input, and so belongs to the caller. */
  private final Replay source;

  /** The offset in the input of {@code bytes[0]}. */
  private long base;

  /** Where a slice starts in the outermost input, whose offsets errors give. -1 for that input. */
  private long sliceStart = -1;

  InputWindow(@Owning Source source) {
    this.source = new Replay(source);
    this.bytes = new byte[ByteArrays.BUFFER_LENGTH];
  }

  InputWindow(byte[] content, int from, int to) {
    this.source = null;
    this.bytes = content;
    this.next = from;
    this.end = to;
    this.base = -from;
  }

  static InputWindow over(ByteBuffer buffer) {
    if (!buffer.hasArray()) {
      return new InputWindow(new BufferSource(buffer));
    }
    int from = buffer.arrayOffset() + buffer.position();
    return new InputWindow(buffer.array(), from, from + buffer.remaining());
  }

  long position() {
    return base + next;
  }

  /** An offset of this input as one of the outermost, which is what a user can look up. */
  long inWhole(long offset) {
    return Math.max(sliceStart, 0) + offset;
  }

  long size() throws IOException {
    if (source == null) {
      return base + end;
    }
    long size = source.sizeHint();
    // Files under /proc say 0, whatever they hold.
    if (!canSeek() || (size == 0 && (position() > 0 || fill(1)))) {
      throw new IOException("a stream, pipe or device has no size");
    }
    return size;
  }

  /** Moves past some bytes, and returns a window on them alone. */
  InputWindow slice(long count) throws IOException {
    requireNotNegative("length", count);
    long start = position();
    InputWindow slice;
    if (source == null) {
      skip(count);
      slice = new InputWindow(bytes, next - (int) count, next);
    } else if (count > PIECE_LENGTH && canSeek()) {
      skip(count);
      slice = new InputWindow(new RangeSource(this, start, count));
    } else if (count > ByteArrays.MAX_LENGTH) {
      skip(count);
      throw tooLarge(count, start);
    } else {
      slice = new InputWindow(readBytes((int) count), 0, (int) count);
    }
    slice.sliceStart = inWhole(start);
    return slice;
  }

  /** Reads elsewhere in a source that can seek, and stays in its place. */
  @MayReturnEof
  int readAt(long position, byte[] into, int offset, int length) throws IOException {
    return source.readAt(position, into, offset, length, base + end);
  }

  int available() {
    return end - next;
  }

  /** Brings a few bytes into the window, and returns false if the input ends before them. */
  boolean fill(int count) throws IOException {
    return available() >= count || (source != null && refill(count));
  }

  private boolean refill(int count) throws IOException {
    System.arraycopy(bytes, next, bytes, 0, available());
    base += next;
    end -= next;
    next = 0;
    while (end < count) {
      int arrived = source.read(bytes, end, bytes.length - end);
      if (arrived < 0) {
        return false;
      }
      end += arrived;
    }
    return true;
  }

  void require(int count) throws IOException {
    if (!fill(count)) {
      throw endOfInput(position(), count);
    }
  }

  @MayReturnEof
  int peek() throws IOException {
    return fill(1) ? bytes[next] & 0xFF : -1;
  }

  void readFully(byte[] into, int offset, int length) throws IOException {
    long start = position();
    if (!transfer(into, offset, length)) {
      throw endOfInput(start, length);
    }
  }

  byte[] readBytes(int count) throws IOException {
    requireNotNegative("length", count);
    if (count <= available()) {
      next += count;
      return Arrays.copyOfRange(bytes, next - count, next);
    }
    long start = position();
    if (source == null) {
      next = end;
      throw endOfInput(start, count);
    }
    // In pieces, so that a false length costs no more memory than the data that is there.
    List<byte[]> pieces = new ArrayList<>();
    int left = count;
    try {
      while (left > 0) {
        byte[] piece = new byte[Math.min(left, PIECE_LENGTH)];
        if (!transfer(piece, 0, piece.length)) {
          break;
        }
        pieces.add(piece);
        left -= piece.length;
      }
    } catch (IOException | RuntimeException e) {
      for (int i = pieces.size() - 1; i >= 0; i--) {
        unread(pieces.get(i), pieces.get(i).length);
      }
      throw e;
    }
    if (left > 0) {
      throw endOfInput(start, count);
    }
    if (count > ByteArrays.MAX_LENGTH) {
      throw tooLarge(count, start);
    }
    return pieces.size() == 1 ? pieces.get(0) : ByteArrays.join(pieces, count);
  }

  /** Returns false if the input ends first. */
  private boolean transfer(byte[] into, int offset, int length) throws IOException {
    long start = position();
    try {
      return copy(into, offset, length);
    } catch (IOException | RuntimeException e) {
      int taken = (int) (position() - start);
      unread(Arrays.copyOfRange(into, offset, offset + taken), taken);
      throw e;
    }
  }

  /** Takes back the bytes that were consumed last, after a read failed. It keeps the array. */
  void unread(byte[] taken, int length) {
    if (source == null) {
      next -= length;
      return;
    }
    source.prepend(Arrays.copyOfRange(bytes, next, end), available());
    source.prepend(taken, length);
    emptyAt(position() - length);
  }

  private boolean copy(byte[] into, int offset, int length) throws IOException {
    int done = 0;
    while (done < length) {
      int count;
      if (source != null && available() == 0 && length - done >= bytes.length) {
        count = source.read(into, offset + done, length - done);
        if (count < 0) {
          return false;
        }
        emptyAt(position() + count);
      } else if (fill(1)) {
        count = Math.min(length - done, available());
        System.arraycopy(bytes, next, into, offset + done, count);
        next += count;
      } else {
        return false;
      }
      done += count;
    }
    return true;
  }

  void skip(long count) throws IOException {
    requireNotNegative("length", count);
    long start = position();
    long target = start + Math.min(count, Long.MAX_VALUE - start);
    if (count - available() > bytes.length && canSeek()) {
      jumpTowards(target);
    }
    while (position() < target) {
      if (!fill(1)) {
        throw endOfInput(start, count);
      }
      next += (int) Math.min(target - position(), available());
    }
  }

  /** Seeking past the end is no error to a file, so a jump counts only if it lands on a byte. */
  private void jumpTowards(long target) throws IOException {
    long size = source.sizeHint();
    long landing = size == 0 ? target : Math.min(target, size - 1);
    long origin = position();
    if (landing > origin && !landsOnByte(landing)) {
      moveTo(origin);
    }
  }

  private boolean landsOnByte(long offset) throws IOException {
    try {
      moveTo(offset);
      return fill(1);
    } catch (IOException e) {
      // File systems refuse offsets that are too large for them. Reading on finds the real end.
      if (source.sizeHint() == 0 && source.canSeek()) {
        return false;
      }
      throw e;
    }
  }

  void seek(long offset) throws IOException {
    requireNotNegative("offset", offset);
    if (offset >= position()) {
      skip(offset - position());
    } else if (source != null && !canSeek()) {
      // Also where the window still has the bytes, or success would depend on how they arrived.
      throw new IOException(
          "cannot seek back from offset " + position() + " to " + offset + " in a stream or pipe");
    } else if (offset >= base) {
      next = (int) (offset - base);
    } else {
      moveTo(offset);
    }
  }

  private boolean canSeek() {
    return source != null && source.canSeek();
  }

  private void moveTo(long offset) throws IOException {
    source.seek(offset);
    emptyAt(offset);
  }

  private void emptyAt(long offset) {
    base = offset;
    next = 0;
    end = 0;
  }

  /** Lengths and offsets often come from the input, so a negative one is bad data and no bug. */
  void requireNotNegative(String what, long value) throws IOException {
    if (value < 0) {
      throw new IOException("negative " + what + " " + value + " at offset " + inWhole(position()));
    }
  }

  private IOException tooLarge(long count, long start) {
    return new IOException(
        count + " bytes at offset " + inWhole(start) + " do not fit in an array");
  }

  private EOFException endOfInput(long start, long wanted) {
    return endsWhenWanting(ByteArrays.count(wanted), start);
  }

  EOFException endsWhenWanting(String wanted, long start) {
    return new EOFException(
        String.format(
            "wanted %s at offset %s, but the %s ends at offset %s",
            wanted, inWhole(start), sliceStart < 0 ? "input" : "slice", inWhole(base + end)));
  }

  @Override
  public void close() throws IOException {
    if (source != null) {
      source.close();
    }
  }
}
