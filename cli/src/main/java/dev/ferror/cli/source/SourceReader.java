package dev.ferror.cli.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads sources whose encoding should be {@code expected}, and says when it is not. */
public record SourceReader(Charset expected, Consumer<Problem> problems) {
  private static final int MAX_MEBIBYTES = 64;

  public Source read(Origin origin, Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException("not a regular file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(origin, in);
    }
  }

  public Source read(Origin origin, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_MEBIBYTES << 20);
    if (in.read() != -1) {
      throw new IOException("larger than " + MAX_MEBIBYTES + " MiB");
    }
    Encoding encoding = Encoding.detect(bytes, expected);
    if (encoding.guessed()) {
      problems.accept(
          new Problem(
              Severity.NOTE,
              origin.name(),
              "not valid %s, so read as %s; --encoding names the right encoding"
                  .formatted(expected, encoding.charset())));
    }
    return new Source(origin, encoding.decode(bytes), encoding);
  }
}
