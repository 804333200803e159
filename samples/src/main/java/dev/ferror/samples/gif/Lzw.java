package dev.ferror.samples.gif;

import java.util.Arrays;

/** GIF's variant of LZW: codes of growing width, packed from the low bit up. */
final class Lzw {
  private static final int MAX_CODE_BITS = 12;
  private static final int MAX_CODES = 1 << MAX_CODE_BITS;

  private Lzw() {}

  /** Returns {@code wanted} bytes, or fewer if the codes end early or make no sense. */
  static byte[] expand(byte[] packed, int literalBits, long wanted) {
    int clear = 1 << literalBits;
    // Every string of the dictionary has been written before, so an entry is a span of the output.
    int[] starts = new int[MAX_CODES];
    int[] lengths = new int[MAX_CODES];
    int nextCode = clear + 2;
    int codeBits = literalBits + 1;
    int previousLength = 0;
    byte[] out = new byte[0];
    int size = 0;

    long bit = 0;
    while (size < wanted && packed.length > 0 && bit + codeBits <= 8L * packed.length) {
      int code = bitsAt(packed, bit, codeBits);
      bit += codeBits;
      if (code == clear) {
        nextCode = clear + 2;
        codeBits = literalBits + 1;
        previousLength = 0;
        continue;
      }
      if (previousLength > 0 && nextCode < MAX_CODES) {
        // The previous string and the first byte of this one, which is about to follow it.
        starts[nextCode] = size - previousLength;
        lengths[nextCode] = previousLength + 1;
        nextCode++;
        if (nextCode == 1 << codeBits && codeBits < MAX_CODE_BITS) {
          codeBits++;
        }
      }
      if (code == clear + 1 || code >= nextCode) {
        break;
      }
      int length = code < clear ? 1 : (int) Math.min(lengths[code], wanted - size);
      if (size + length > out.length) {
        out = Arrays.copyOf(out, (int) Math.min(2L * (size + length), wanted));
      }
      // Byte by byte, since the newest entry overlaps the bytes that it produces.
      for (int i = 0; i < length; i++) {
        out[size + i] = code < clear ? (byte) code : out[starts[code] + i];
      }
      size += length;
      previousLength = length;
    }
    return Arrays.copyOf(out, size);
  }

  private static int bitsAt(byte[] packed, long bit, int count) {
    int first = (int) (bit / 8);
    int window = 0;
    for (int i = 0; i < 3 && first + i < packed.length; i++) {
      window |= (packed[first + i] & 0xFF) << (8 * i);
    }
    return (window >> (int) (bit % 8)) & ((1 << count) - 1);
  }
}
