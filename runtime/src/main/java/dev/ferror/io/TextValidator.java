package dev.ferror.io;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Path;

/**
 * Refuses NUL and malformed bytes as a file arrives, so that binary input is not read to its end.
 */
final class TextValidator {
  private final Path file;
  private final CharsetDecoder decoder;
  private final CharBuffer scratch = CharBuffer.allocate(4096);
  private int validBytes;
  private long validChars;

  TextValidator(Path file, Charset charset) {
    this.file = file;
    this.decoder = charset.newDecoder();
  }

  /** Validates what is new in {@code content}, which holds the file from its first byte. */
  void validate(byte[] content, int length, boolean complete) throws CharacterCodingException {
    ByteBuffer bytes = ByteBuffer.wrap(content, validBytes, length - validBytes);
    CoderResult result;
    do {
      result = decoder.decode(bytes, scratch.clear(), complete);
      // A zero byte is no sign of NUL: UTF-16 is full of them.
      char[] chars = scratch.array();
      for (int i = 0; i < scratch.position(); i++) {
        if (chars[i] == 0) {
          throw notText("NUL at offset " + offsetOfChar(content, length, validChars + i));
        }
      }
      validChars += scratch.position();
    } while (result.isOverflow());
    validBytes = bytes.position();
    if (result.isError()) {
      throw notText("malformed " + decoder.charset() + " at offset " + validBytes);
    }
  }

  /** Decodes again, with room for just the characters that come before the one sought. */
  private int offsetOfChar(byte[] content, int length, long index) {
    ByteBuffer bytes = ByteBuffer.wrap(content, 0, length);
    decoder.reset();
    long left = index;
    do {
      decoder.decode(bytes, scratch.clear().limit((int) Math.min(left, scratch.capacity())), false);
      left -= scratch.position();
    } while (left > 0 && scratch.position() > 0);
    return bytes.position();
  }

  private NotTextException notText(String reason) {
    return new NotTextException(file + ": not text: " + reason);
  }
}
