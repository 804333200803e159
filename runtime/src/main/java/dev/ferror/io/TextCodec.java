package dev.ferror.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Text among binary data. Nothing is ever replaced by a substitute character. */
final class TextCodec {
  private static final byte[] LINE_ENDS = {'\r', '\n'};
  private static final char SUBSTITUTE = 0xFFFD;

  private TextCodec() {}

  /** Lines are split before they are decoded, which would cut a UTF-16 character in two. */
  static void requireAsciiLineEnds(Charset charset) {
    if (!charset.equals(StandardCharsets.UTF_8) && !new String(LINE_ENDS, charset).equals("\r\n")) {
      throw new IllegalArgumentException(charset + " does not end lines with the bytes of ASCII");
    }
  }

  /** Returns the next line without its end, or null at the end of the input. */
  static String readLine(InputWindow in, int maxBytes, Charset charset, boolean needsEnd)
      throws IOException {
    if (!in.fill(1)) {
      return null;
    }
    long start = in.position();
    int limit = Math.min(maxBytes, ByteArrays.MAX_LENGTH);
    byte[] line = ByteArrays.EMPTY;
    int length = 0;
    boolean fits;
    try {
      do {
        int count = countBeforeLineEnd(in, Math.min(in.available(), limit - length));
        if (length + count > line.length) {
          int doubled = (int) Math.min(2L * length, limit);
          line = Arrays.copyOf(line, Math.max(length + count, doubled));
        }
        System.arraycopy(in.bytes, in.next, line, length, count);
        in.next += count;
        length += count;
      } while (in.available() == 0 && in.fill(1));
      if (needsEnd && in.available() == 0) {
        throw in.endsWhenWanting("the end of the line", start);
      }
      fits = in.available() == 0 || skipLineEnd(in);
    } catch (IOException | RuntimeException e) {
      // Past the line, only a CR can have been consumed.
      in.unread(LINE_ENDS, (int) (in.position() - start) - length);
      in.unread(line, length);
      throw e;
    }
    if (!fits) {
      throw new IOException(
          "the line at offset " + in.inWhole(start) + " is longer than " + ByteArrays.count(limit));
    }
    return decode(line, length, charset, in.inWhole(start));
  }

  static String readString(InputWindow in, int length, Charset charset) throws IOException {
    long start = in.inWhole(in.position());
    return decode(in.readBytes(length), length, charset, start);
  }

  /** The length is read together with the text, so that a timeout consumes neither. */
  static String readUtf(InputWindow in) throws IOException {
    long start = in.inWhole(in.position());
    in.require(Short.BYTES);
    int length = Short.toUnsignedInt((short) ByteArrays.SHORTS.get(in.bytes, in.next));
    byte[] whole = in.readBytes(Short.BYTES + length);
    try {
      return new DataInputStream(new ByteArrayInputStream(whole)).readUTF();
    } catch (UTFDataFormatException e) {
      throw new UTFDataFormatException(
          "malformed modified UTF-8 in the string at offset " + start + ": " + e.getMessage());
    }
  }

  /** Returns the bytes of {@link java.io.DataOutput#writeUTF}, to be written at {@code offset}. */
  static byte[] encodeUtf(String text, long offset) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new DataOutputStream(bytes).writeUTF(text);
    } catch (UTFDataFormatException tooLong) {
      throw new UTFDataFormatException(
          "the string at offset " + offset + " is longer than 65535 bytes in modified UTF-8");
    }
    return bytes.toByteArray();
  }

  private static int countBeforeLineEnd(InputWindow in, int most) {
    for (int i = 0; i < most; i++) {
      byte next = in.bytes[in.next + i];
      if (next == '\n' || next == '\r') {
        return i;
      }
    }
    return most;
  }

  private static boolean skipLineEnd(InputWindow in) throws IOException {
    long start = in.position();
    for (byte lineEnd : LINE_ENDS) {
      if (in.peek() == lineEnd) {
        in.next++;
      }
    }
    return in.position() > start;
  }

  private static String decode(byte[] line, int length, Charset charset, long start)
      throws CharacterCodingException {
    String text = new String(line, 0, length, charset);
    if (text.indexOf(SUBSTITUTE) < 0) {
      return text;
    }
    ByteBuffer bytes = ByteBuffer.wrap(line, 0, length);
    if (charset.newDecoder().decode(bytes, CharBuffer.allocate(text.length()), true).isError()) {
      throw new NotTextException(
          "malformed " + charset + " at offset " + (start + bytes.position()));
    }
    return text;
  }

  /** Returns the bytes of a line and its line feed, which are to be written at {@code offset}. */
  static ByteBuffer encodeLine(String line, Charset charset, long offset)
      throws CharacterCodingException {
    CharBuffer chars = CharBuffer.wrap(line + "\n");
    try {
      return charset.newEncoder().encode(chars);
    } catch (CharacterCodingException e) {
      throw new NotTextException(
          String.format(
              "%s cannot encode U+%04X in the line at offset %s",
              charset, line.codePointAt(chars.position()), offset));
    }
  }
}
