package dev.ferror.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholeFileTest {
  private static final int MIB = 1 << 20;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 128, 8193, MIB, MIB + 1, 3 * MIB + 7})
  void readsUpToTheLimitExactly(int size) throws IOException {
    byte[] content = randomBytes(size);
    Path file = fileOf(content);

    assertThat(Arrays.mismatch(WholeFile.readBytes(file, size), content)).isEqualTo(-1);
    assertThat(Arrays.mismatch(WholeFile.readBytes(file, Long.MAX_VALUE), content)).isEqualTo(-1);
    if (size > 0) {
      assertThat(assertThrows(IOException.class, () -> WholeFile.readBytes(file, size - 1)))
          .hasMessageThat()
          .isEqualTo(file + ": larger than the limit of " + (size - 1) + " bytes");
    }
  }

  @Test
  void negativeLimitIsABug() {
    assertThrows(IllegalArgumentException.class, () -> WholeFile.readBytes(folder, -1));
  }

  @Test
  void missingFile() {
    assertThrows(NoSuchFileException.class, () -> WholeFile.readBytes(folder.resolve("no"), 9));
  }

  @Test
  void directoryIsNamed() {
    assertThat(assertThrows(IOException.class, () -> WholeFile.readText(folder, UTF_8, 9)))
        .hasMessageThat()
        .contains(folder.toString());
  }

  @Test
  void entryOfAZipFile() throws IOException {
    URI zip = URI.create("jar:" + folder.resolve("a.zip").toUri());
    try (FileSystem zipped = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
      Path entry = Files.writeString(zipped.getPath("note"), "zipped");
      assertThat(WholeFile.readText(entry, UTF_8, 6)).isEqualTo("zipped");
      assertThrows(IOException.class, () -> WholeFile.readBytes(entry, 5));
    }
  }

  @Test
  void charactersMaySpanReads() throws IOException {
    String text = "a" + "é€😀\r\n".repeat(200_000);
    for (Charset charset : new Charset[] {UTF_8, UTF_16}) {
      assertThat(WholeFile.readText(fileOf(text.getBytes(charset)), charset, 9 * MIB))
          .isEqualTo(text);
    }
  }

  @Test
  void nulIsRefusedWithItsByteOffset() throws IOException {
    assertThat(refusal("\0".getBytes(UTF_8), UTF_8)).endsWith("NUL at offset 0");
    assertThat(refusal("ab\0".getBytes(UTF_16), UTF_16)).endsWith("NUL at offset 6");
    assertThat(refusal(("a" + "😀".repeat(50_000) + "\0z").getBytes(UTF_8), UTF_8))
        .endsWith("NUL at offset 200001");
  }

  @Test
  void malformedBytesAreRefusedWithTheirOffset() throws IOException {
    assertThat(refusal("café au lait".getBytes(ISO_8859_1), UTF_8))
        .isEqualTo(folder.resolve("file") + ": not text: malformed UTF-8 at offset 3");
    assertThat(refusal(Arrays.copyOf("ab€".getBytes(UTF_8), 4), UTF_8)).endsWith("at offset 2");
    assertThat(refusal("aé".getBytes(UTF_8), US_ASCII)).endsWith("US-ASCII at offset 1");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void devZeroIsRefusedWhateverTheLimit() {
    Path zero = Path.of("/dev/zero");
    assertThat(
            assertThrows(IOException.class, () -> WholeFile.readText(zero, UTF_8, Long.MAX_VALUE)))
        .hasMessageThat()
        .isEqualTo("/dev/zero: not text: NUL at offset 0");
    assertThat(assertThrows(IOException.class, () -> WholeFile.readBytes(zero, 100)))
        .hasMessageThat()
        .isEqualTo("/dev/zero: larger than the limit of 100 bytes");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void procSelfMemGivesTheReadError() {
    IOException error =
        assertThrows(IOException.class, () -> WholeFile.readBytes(Path.of("/proc/self/mem"), MIB));
    assertThat(error)
        .hasMessageThat()
        .isEqualTo("/proc/self/mem: " + error.getCause().getMessage());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void procFileThatReportsSizeZero() throws IOException {
    Path limits = Path.of("/proc/self/limits");
    assertThat(Files.size(limits)).isEqualTo(0);
    assertThat(WholeFile.readText(limits, UTF_8, MIB).lines().toArray())
        .isEqualTo(Files.readAllLines(limits).toArray());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void pipe() throws Exception {
    byte[] content = randomBytes(3 * MIB);
    byte[] read = WholeFile.readBytes(Pipes.feeding(folder, content), content.length);
    assertThat(Arrays.mismatch(read, content)).isEqualTo(-1);
  }

  @Test
  void fileThatShrinksWhileRead() throws IOException {
    Path file = fileOf("x".repeat(300_000).getBytes(UTF_8));
    Change truncate =
        () -> {
          try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.setLength(200_000);
          }
        };
    assertThat(WholeFile.readText(file, new AsciiThen(truncate), MIB))
        .isEqualTo("x".repeat(200_000));
  }

  @Test
  void fileThatGrowsWhileRead() throws IOException {
    Path file = fileOf("old".getBytes(UTF_8));
    Change append = () -> Files.writeString(file, " and new", StandardOpenOption.APPEND);
    assertThat(WholeFile.readText(file, new AsciiThen(append), 11)).isEqualTo("old and new");
    assertThat(
            assertThrows(
                IOException.class, () -> WholeFile.readText(file, new AsciiThen(append), 11)))
        .hasMessageThat()
        .contains("larger than the limit");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void fileThatIsRotatedWhileRead() throws IOException {
    String old = "x".repeat(2 * MIB);
    Path file = fileOf(old.getBytes(UTF_8));
    Change rotate =
        () -> {
          Files.move(file, folder.resolve("file.1"));
          Files.writeString(file, "y".repeat(4 * MIB));
        };
    assertThat(WholeFile.readText(file, new AsciiThen(rotate), 3 * MIB)).isEqualTo(old);
  }

  private String refusal(byte[] content, Charset charset) throws IOException {
    Path file = fileOf(content);
    return assertThrows(
            CharacterCodingException.class, () -> WholeFile.readText(file, charset, MIB))
        .getMessage();
  }

  private Path fileOf(byte[] content) throws IOException {
    return Files.write(folder.resolve("file"), content);
  }

  private static byte[] randomBytes(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }

  private interface Change {
    void make() throws IOException;
  }

  /** Text is decoded between reads, so a decoder can change the file in mid-read without a race. */
  private static final class AsciiThen extends Charset {
    private final Change change;
    private boolean changed;

    AsciiThen(Change change) {
      super("ascii-then", null);
      this.change = change;
    }

    @Override
    public CharsetDecoder newDecoder() {
      return new CharsetDecoder(this, 1, 1) {
        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
          changeOnce();
          while (in.hasRemaining() && out.hasRemaining()) {
            out.put((char) in.get());
          }
          return in.hasRemaining() ? CoderResult.OVERFLOW : CoderResult.UNDERFLOW;
        }
      };
    }

    private void changeOnce() {
      if (!changed) {
        changed = true;
        try {
          change.make();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }

    @Override
    public CharsetEncoder newEncoder() {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean contains(Charset other) {
      return false;
    }
  }
}
