package dev.ferror.checks.fixes.reads;

import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The private methods that a fix adds where neither the JDK nor a statement of its own will do. */
enum Helper {
  CHECK_NOT_EOF(
      "checkNotEof",
      """
      private static int %s(int value) throws java.io.EOFException {
        if (value == -1) {
          throw new java.io.EOFException();
        }
        return value;
      }"""),
  FILL_CHARS(
      "readFully",
      """
      private static void %s(java.io.Reader in, char[] buffer, int offset, int length)
          throws java.io.IOException {
        int filled = 0;
        while (filled < length) {
          int count = in.read(buffer, offset + filled, length - filled);
          if (count == -1) {
            throw new java.io.EOFException();
          }
          filled += count;
        }
      }"""),
  FILL_BUFFER(
      "readFully",
      """
      private static void %s(java.nio.channels.ReadableByteChannel in, java.nio.ByteBuffer buffer) \
      throws java.io.IOException {
        while (buffer.hasRemaining()) {
          if (in.read(buffer) == -1) {
            throw new java.io.EOFException();
          }
        }
      }"""),
  SKIP_BYTES("skipFully", skipping("java.io.InputStream")),
  SKIP_CHARS("skipFully", skipping("java.io.Reader")),
  SKIP_DATA(
      "skipBytesFully",
      """
      private static void %s(java.io.DataInput in, int count) throws java.io.IOException {
        if (in.skipBytes(count) < count) {
          throw new java.io.EOFException();
        }
      }"""),
  READ_ALL(
      "readAllBytes",
      """
      private static byte[] %s(java.io.InputStream in) throws java.io.IOException {
        java.io.ByteArrayOutputStream all = new java.io.ByteArrayOutputStream();
        byte[] chunk = new byte[8192];
        int count;
        while ((count = in.read(chunk)) != -1) {
          all.write(chunk, 0, count);
        }
        return all.toByteArray();
      }""");

  private static final Pattern CLASS_NAME = Pattern.compile("java(\\.[a-z]+)+\\.[A-Z]\\w+");
  private static final Pattern INDENT_LEVEL = Pattern.compile("(?m)(?:^|\\G) {2}");

  final String preferredName;
  private final String template;

  Helper(String preferredName, String template) {
    this.preferredName = preferredName;
    this.template = template;
  }

  /** A skip may give 0 before the end, so a read decides. */
  private static String skipping(String type) {
    return """
        private static void %%s(%s in, long count) throws java.io.IOException {
          long left = count;
          while (left > 0) {
            long skipped = in.skip(left);
            if (skipped > 0) {
              left -= skipped;
            } else if (in.read() != -1) {
              left--;
            } else {
              throw new java.io.EOFException();
            }
          }
        }"""
        .formatted(type);
  }

  /** The method's source, with line feeds. */
  String source(String name, String indentUnit, UnaryOperator<String> typeNames) {
    String indented = INDENT_LEVEL.matcher(template).replaceAll(indentUnit);
    return CLASS_NAME
        .matcher(indented)
        .replaceAll(type -> typeNames.apply(type.group()))
        .formatted(name);
  }
}
