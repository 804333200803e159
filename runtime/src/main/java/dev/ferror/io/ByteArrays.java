package dev.ferror.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;

/** What the readers and writers share about byte arrays. */
final class ByteArrays {
  /** Some virtual machines refuse the last few lengths below {@code Integer.MAX_VALUE}. */
  static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  static final int BUFFER_LENGTH = 8192;

  static final byte[] EMPTY = {};

  // Big-endian views that load or store a whole number at any index.
  static final VarHandle SHORTS = view(short[].class);
  static final VarHandle INTS = view(int[].class);
  static final VarHandle LONGS = view(long[].class);

  private ByteArrays() {}

  private static VarHandle view(Class<?> arrayType) {
    return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.BIG_ENDIAN);
  }

  /** The next length for a full array: about twice as much, and never above {@code limit}. */
  static int grownLength(int length, long limit) {
    return (int) Math.min(Math.max(2L * length, 128), Math.min(limit, MAX_LENGTH));
  }

  static byte[] join(List<byte[]> pieces, int length) {
    byte[] whole = new byte[length];
    int offset = 0;
    for (byte[] piece : pieces) {
      System.arraycopy(piece, 0, whole, offset, piece.length);
      offset += piece.length;
    }
    return whole;
  }

  /** A number of bytes, for a message. */
  static String count(long bytes) {
    return bytes == 1 ? "1 byte" : bytes + " bytes";
  }
}
