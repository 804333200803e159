package dev.ferror.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SlicesAndListsTest {
  @TempDir Path folder;

  private ByteReader open(SourceKind kind, byte... content) throws IOException {
    return kind.open(content, folder.resolve("file"));
  }

  @ParameterizedTest
  @EnumSource
  void sliceEndsWhereItShouldAndFailsItsParent(SourceKind kind) throws IOException {
    ByteReader in = open(kind, new byte[] {9, 1, 2, 3, 4, 5}).order(ByteOrder.LITTLE_ENDIAN);
    in.skip(1);
    ByteReader part = in.slice(3);
    assertThat(in.readByte()).isEqualTo(4);
    assertThat(part.size()).isEqualTo(3);
    assertThat(part.readShort()).isEqualTo(0x0201);
    assertThat(part.position()).isEqualTo(2);
    assertThat(part.readShort()).isEqualTo(0);
    assertThat(in.readByte()).isEqualTo(0);
    assertThat(assertThrows(EOFException.class, in::close))
        .hasMessageThat()
        .isEqualTo("wanted 2 bytes at offset 3, but the slice ends at offset 4");
  }

  @ParameterizedTest
  @EnumSource
  void sliceOfAFalseLengthFails(SourceKind kind) throws IOException {
    for (long length : new long[] {-1, 3, 100_000, Integer.MAX_VALUE, Long.MAX_VALUE}) {
      ByteReader in = open(kind, new byte[2]);
      ByteReader part = in.slice(length);
      assertThat(part.atEnd()).isTrue();
      assertThat(in.tryClose().orElseThrow())
          .hasMessageThat()
          .isEqualTo(
              length < 0
                  ? "negative length -1 at offset 0"
                  : "wanted " + length + " bytes at offset 0, but the input ends at offset 2");
    }
  }

  @Test
  void sliceThatWasRefusedStaysFailed() {
    ByteReader in = ByteReader.of(new byte[1]);
    ByteReader part = in.slice(2);
    in.clearError();
    assertThat(part.atEnd()).isTrue();
    assertThat(in.hasError()).isTrue();
  }

  /** Readers and their nested slices take turns, and each must keep its own place. */
  @ParameterizedTest
  @EnumSource
  void slicesAreIndependent(SourceKind kind) throws IOException {
    byte[] content = new byte[600_000];
    Random random = new Random(3);
    random.nextBytes(content);
    try (ByteReader whole = open(kind, content)) {
      List<ByteReader> readers = new ArrayList<>(List.of(whole));
      List<int[]> ranges = new ArrayList<>(List.of(new int[] {0, content.length}));
      for (int step = 0; step < 300; step++) {
        int which = random.nextInt(readers.size());
        ByteReader in = readers.get(which);
        int[] range = ranges.get(which);
        if (which > 0 && random.nextInt(4) == 0) {
          in.seek(random.nextInt(range[1] - range[0] + 1));
        }
        int at = range[0] + (int) in.position();
        if (readers.size() < 6 && random.nextBoolean()) {
          int count = (range[1] - at) / 2;
          readers.add(in.slice(count));
          ranges.add(new int[] {at, at + count});
        } else {
          int count = Math.min(range[1] - at, random.nextInt(10_000));
          assertThat(in.readBytes(count)).isEqualTo(Arrays.copyOfRange(content, at, at + count));
        }
      }
      readers.get(1).close();
      assertThat(whole.hasError()).isFalse();
      whole.skip(0);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void sliceOfAFileMayBeLargerThanMemory() throws IOException {
    Path file = folder.resolve("sparse");
    long size = 5L << 30;
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.seek(size - 1);
      sparse.write(7);
    }
    try (ByteReader in = ByteReader.open(file)) {
      ByteReader all = in.slice(in.size());
      all.seek(size - 1);
      assertThat(all.readByte()).isEqualTo(7);
      assertThat(in.atEnd()).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource
  void sizeNeedsASourceThatCanSeek(SourceKind kind) throws IOException {
    for (int size : new int[] {0, 5, 20_000}) {
      ByteReader in = open(kind, new byte[size]);
      in.skip(size / 2);
      assertThat(in.size()).isEqualTo(kind.canSeekBack() ? size : 0);
      assertThat(in.tryClose().isEmpty()).isEqualTo(kind.canSeekBack());
    }
  }

  @Test
  void fileThatHidesItsSizeHasNone() {
    assumeTrue(Files.isReadable(Path.of("/proc/self/status")));
    ByteReader in = ByteReader.open(Path.of("/proc/self/status"));
    assertThat(in.size()).isEqualTo(0);
    assertThat(in.tryClose()).isPresent();
  }

  @Test
  void repeatKeepsOnlyWholeElements() {
    ByteReader in = ByteReader.of(new byte[] {0, 1, 0, 2, 0});
    assertThat(in.repeat(0, in::readUnsignedShort)).isEmpty();
    assertThat(in.repeat(Long.MAX_VALUE, in::readUnsignedShort)).containsExactly(1, 2).inOrder();
    assertThat(in.repeat(3, () -> "unread")).isEmpty();
    assertThrows(EOFException.class, in::close);
  }

  @Test
  void repeatEndsOnTheWrongFile() {
    ByteReader in = ByteReader.of("hello".getBytes(UTF_8));
    assertThat(in.repeat(in.readInt(), () -> new int[] {in.readInt(), in.readInt()})).isEmpty();
    assertThrows(EOFException.class, in::close);
  }

  @Test
  void negativeCountIsAnError() {
    ByteReader in = ByteReader.of(new byte[] {-1});
    assertThat(in.repeat(in.readByte(), in::readByte)).isEmpty();
    assertThat(in.error().orElseThrow())
        .hasMessageThat()
        .isEqualTo("negative count -1 at offset 1");
  }

  @Test
  void sliceIsClosedWithTheOutermostReader() throws IOException {
    ByteReader in = ByteReader.of(new byte[8]);
    ByteReader outer = in.slice(8);
    ByteReader inner = outer.slice(8);
    outer.close();
    assertThat(inner.readShort()).isEqualTo(0);
    InputStream view = inner.asInputStream();
    in.close();
    assertThrows(IllegalStateException.class, inner::readShort);
    assertThrows(IllegalStateException.class, inner::readUTF);
    assertThrows(IOException.class, view::read);
  }
}
