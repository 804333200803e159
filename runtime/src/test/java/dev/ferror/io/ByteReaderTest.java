package dev.ferror.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.testing.Faults;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ByteReaderTest {
  private final IOException boom = new IOException("boom");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void endOfInputGivesTheOffsetAndTheBytesWanted(SourceKind kind) throws IOException {
    assertThat(errorOf(kind, "abc", in -> in.skip(in.readByte() + in.readInt())))
        .hasMessageThat()
        .isEqualTo("wanted 4 bytes at offset 1, but the input ends at offset 3");
    for (String content : List.of("", "abc", "x".repeat(20_000))) {
      assertThat(errorOf(kind, content, in -> in.seek(Long.MAX_VALUE)))
          .hasMessageThat()
          .endsWith("the input ends at offset " + content.length());
      assertThat(errorOf(kind, content, in -> in.seek(content.length()))).isNull();
    }
    assertThat(errorOf(kind, "abc", in -> in.skip(Long.MAX_VALUE - in.readByte() + 'a')))
        .isInstanceOf(EOFException.class);
  }

  @ParameterizedTest
  @EnumSource
  void negativeLengthsAndOffsetsAreBadData(SourceKind kind) throws IOException {
    assertThat(errorOf(kind, "\377", in -> in.readBytes(in.readByte())))
        .hasMessageThat()
        .isEqualTo("negative length -1 at offset 1");
    assertThat(errorOf(kind, "", in -> in.skip(-2))).hasMessageThat().contains("length -2");
    assertThat(errorOf(kind, "", in -> in.seek(-3))).hasMessageThat().contains("offset -3");
  }

  @ParameterizedTest
  @EnumSource
  void seekingBackNeedsASourceThatCan(SourceKind kind) throws IOException {
    IOException error = errorOf(kind, "abc", in -> in.seek(in.readByte() - 'a'));
    assertThat(error == null).isEqualTo(kind.canSeekBack());
  }

  @ParameterizedTest
  @EnumSource
  void linesAreBoundedAndStrict(SourceKind kind) throws IOException {
    String text = "é\uFFFD\r\n\n" + "x".repeat(20_000);
    try (ByteReader in = kind.open(text.getBytes(UTF_8), folder.resolve("file"))) {
      assertThat(in.readLine(5, UTF_8)).isEqualTo("é\uFFFD");
      assertThat(in.readLine(0, UTF_8)).isEmpty();
      assertThat(in.readLine(20_000, UTF_8)).hasLength(20_000);
      assertThat(in.readLine(1, UTF_8)).isNull();
      assertThrows(IllegalArgumentException.class, () -> in.readLine(9, UTF_16));
      assertThrows(IllegalArgumentException.class, () -> in.readLine(-1, UTF_8));
    }
    Consumer<ByteReader> secondLine =
        in -> {
          in.readLine(3, UTF_8);
          assertThat(in.readLine(3, UTF_8)).isNull();
          assertThat(in.position()).isEqualTo(5);
        };
    assertThat(errorOf(kind, "a\nbcde\n", secondLine))
        .hasMessageThat()
        .isEqualTo("the line at offset 2 is longer than 3 bytes");
    IOException malformed = errorOf(kind, "a\nbé\n", secondLine);
    assertThat(malformed).isInstanceOf(CharacterCodingException.class);
    assertThat(malformed).hasMessageThat().isEqualTo("malformed UTF-8 at offset 3");
  }

  @ParameterizedTest
  @EnumSource
  void ownErrorStopsBufferedBytesUntilCleared(SourceKind kind) throws IOException {
    try (ByteReader in = kind.open(new byte[] {1, 2, 3}, folder.resolve("file"))) {
      assertThat(in.readByte()).isEqualTo(1);
      in.setError(boom);
      in.setError(new IOException("second"));
      assertThat(in.readByte()).isEqualTo(0);
      assertThat(in.atEnd()).isTrue();
      assertThat(in.error()).hasValue(boom);
      in.clearError();
      assertThat(in.readShort()).isEqualTo(0x0203);
    }
  }

  @ParameterizedTest
  @EnumSource
  void useAfterCloseIsABug(SourceKind kind) throws IOException {
    ByteReader in = kind.open(new byte[9], folder.resolve("file"));
    in.readByte();
    in.close();
    assertThrows(IllegalStateException.class, in::readByte);
    assertThrows(IllegalStateException.class, in::readLong);
    assertThrows(IllegalStateException.class, in::atEnd);
    assertThrows(IllegalStateException.class, in::position);
    assertThrows(IllegalStateException.class, () -> in.order(ByteOrder.BIG_ENDIAN));
    assertThrows(IllegalStateException.class, () -> in.readBytes(0));
    assertThat(in.tryClose()).isEmpty();
  }

  @Test
  void failedSourceIsLeftAloneAndClosedOnce() {
    ChunkedStream stream = ChunkedStream.of(1, 2);
    stream.errorAtEnd = boom;
    stream.errorOnClose = new IOException("close");
    ByteReader in = ByteReader.of(stream);

    assertThat(in.readInt()).isEqualTo(0);
    int reads = stream.reads;
    assertThat(in.readByte()).isEqualTo(0);
    assertThat(in.hasError()).isTrue();
    assertThat(assertThrows(IOException.class, in::close)).isSameInstanceAs(boom);
    assertThat(in.tryClose()).hasValue(boom);
    assertThat(boom.getSuppressed()).asList().containsExactly(stream.errorOnClose);
    assertThat(stream.reads).isEqualTo(reads);
    assertThat(stream.closes).isEqualTo(1);
  }

  @Test
  void neverWaitsForMoreThanItNeeds() throws IOException {
    ChunkedStream stream = ChunkedStream.of(0, 1, 'a', '\n');
    stream.errorAtEnd = boom;
    try (ByteReader in = ByteReader.of(stream)) {
      assertThat(in.readShort()).isEqualTo(1);
      assertThat(in.readLine(1, UTF_8)).isEqualTo("a");
      assertThat(in.readBytes(0)).isEmpty();
      in.skip(0);
    }
  }

  @Test
  void failureOfASharingWrapperStopsBufferedBytes() {
    ByteReader first = ByteReader.of(new byte[] {1, 2, 3});
    assertThat(first.readByte()).isEqualTo(1);
    ByteReader second = ByteReader.of(ChunkedStream.of(4), first);
    assertThat(first.readByte()).isEqualTo(2);
    second.readInt();
    assertThat(first.readByte()).isEqualTo(0);
    assertThrows(EOFException.class, first::throwIfError);
    first.clearError();
    assertThat(second.peek()).isEqualTo(4);
    first.setError(boom);
    assertThat(second.readByte()).isEqualTo(0);
  }

  @Test
  void missingFileFailsFromTheStartAndStaysFailed() {
    ByteReader in = ByteReader.open(folder.resolve("missing"));
    in.clearError();
    assertThat(in.readInt()).isEqualTo(0);
    assertThat(in.position()).isEqualTo(0);
    assertThrows(NoSuchFileException.class, in::close);
  }

  @Test
  void growingFileCanBeFollowed() throws IOException {
    Path log = Files.write(folder.resolve("log"), new byte[] {1});
    try (ByteReader in = ByteReader.open(log)) {
      assertThat(in.readShort()).isEqualTo(0);
      Files.write(log, new byte[] {2}, StandardOpenOption.APPEND);
      in.clearError();
      assertThat(in.readShort()).isEqualTo(0x0102);
    }
  }

  @Test
  void bufferAndArrayAreNotChanged() {
    ByteBuffer buffer = ByteBuffer.wrap(new byte[] {1, 2, 3});
    ByteReader in = ByteReader.of(buffer);
    in.readByte();
    in.readInt();
    assertThat(buffer).isEqualTo(ByteBuffer.wrap(new byte[] {1, 2, 3}));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void offsetsBeyondFourGibibytes() throws IOException {
    Path sparse = folder.resolve("sparse");
    try (RandomAccessFile out = new RandomAccessFile(sparse.toFile(), "rw")) {
      out.seek(5L << 30);
      out.writeInt(42);
    }
    try (ByteReader in = ByteReader.open(sparse)) {
      in.skip(5L << 30);
      assertThat(in.readInt()).isEqualTo(42);
      assertThat(in.position()).isEqualTo((5L << 30) + 4);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void pipeSkipsButCannotGoBack() throws Exception {
    byte[] content = new byte[100_000];
    content[99_999] = 9;
    ByteReader in = ByteReader.open(Pipes.feeding(folder, content));
    in.skip(99_999);
    assertThat(in.readByte()).isEqualTo(9);
    in.seek(0);
    assertThat(assertThrows(IOException.class, in::close))
        .hasMessageThat()
        .isEqualTo("cannot seek back from offset 100000 to 0 in a stream or pipe");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void readErrorNamesTheFileAndIsNoEndOfInput() {
    ByteReader in = ByteReader.open(Path.of("/proc/self/mem"));
    assertThat(in.atEnd()).isTrue();
    IOException error = assertThrows(IOException.class, in::close);
    assertThat(error).isNotInstanceOf(EOFException.class);
    assertThat(error).hasMessageThat().endsWith("mem: " + error.getCause().getMessage());
  }

  @Test
  void falseLengthFailsInASmallHeap() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(java, "-Xmx64m", "-cp", classPath, SmallHeap.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    String eof = "EOFException: wanted 2000000000 bytes at offset 0, but the input ends at offset ";
    assertThat(output).contains(eof + 16 + System.lineSeparator());
    assertThat(output).contains(eof + 16_000_000);
    assertThat(process.waitFor()).isEqualTo(0);
  }

  static final class SmallHeap {
    public static void main(String[] args) {
      for (int length : new int[] {16, 16_000_000}) {
        ByteReader in = ByteReader.of(new ChunkedStream(new byte[length], () -> 1 << 20));
        in.readBytes(2_000_000_000);
        System.out.println(in.tryClose().orElseThrow());
      }
    }
  }

  @Test
  void passesEveryFault() {
    Faults.checkReader(
        "\0\3abc--line\r\n!".getBytes(UTF_8),
        stream -> {
          try (ByteReader in = ByteReader.of(stream)) {
            String name = Arrays.toString(in.readBytes(in.readShort()));
            in.skip(2);
            return name + in.readLine(9, UTF_8) + in.readByte();
          }
        },
        Faults.Option.REJECTS_CUT_INPUT);
  }

  @Test
  void loopOnFallbacksIsSeenToHang() {
    Faults.Reading<Long> untilDot =
        stream -> {
          try (ByteReader in = ByteReader.of(new BufferedInputStream(stream))) {
            while (in.readByte() != '.') {}
            return in.position();
          }
        };
    assertThat(
            assertThrows(
                AssertionError.class, () -> Faults.checkReader("a.".getBytes(UTF_8), untilDot)))
        .hasMessageThat()
        .startsWith("With the input cut at offset 0, the code hung");
  }

  private IOException errorOf(SourceKind kind, String content, Consumer<ByteReader> reads)
      throws IOException {
    ByteReader in = kind.open(content.getBytes(ISO_8859_1), folder.resolve("file"));
    reads.accept(in);
    return in.tryClose().orElse(null);
  }
}
