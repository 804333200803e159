package dev.ferror.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.testing.Faults;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ByteWriterTest {
  private final IOException boom = new IOException("boom");
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void equalsDataOutputStreamOnEverySink(long seed) throws IOException {
    byte[] array = new byte[1 << 20];
    ByteBuffer direct = ByteBuffer.allocateDirect(1 << 20).position(5);
    Path file = Files.write(folder.resolve("open"), array);
    ByteArrayOutputStream sharing = new ByteArrayOutputStream();
    List<ByteWriter> writers =
        List.of(
            ByteWriter.of(written),
            ByteWriter.of(sharing, ByteWriter.of(new byte[0])),
            ByteWriter.of(array),
            ByteWriter.of(direct),
            ByteWriter.open(file),
            ByteWriter.replace(folder.resolve("replace")));
    ByteArrayOutputStream reference = new ByteArrayOutputStream();
    for (ByteWriter out : writers) {
      reference.reset();
      writeAtRandom(new Random(seed), out, new DataOutputStream(reference));
      assertThat(out.position()).isEqualTo(reference.size());
      out.commit();
    }

    ByteBuffer expected = ByteBuffer.wrap(reference.toByteArray());
    assertThat(ByteBuffer.wrap(written.toByteArray())).isEqualTo(expected);
    assertThat(ByteBuffer.wrap(sharing.toByteArray())).isEqualTo(expected);
    assertThat(ByteBuffer.wrap(array, 0, reference.size())).isEqualTo(expected);
    assertThat(direct.limit(5 + reference.size())).isEqualTo(expected);
    assertThat(ByteBuffer.wrap(Files.readAllBytes(file))).isEqualTo(expected);
    assertThat(ByteBuffer.wrap(Files.readAllBytes(folder.resolve("replace")))).isEqualTo(expected);
  }

  private static void writeAtRandom(Random random, ByteWriter out, DataOutputStream reference)
      throws IOException {
    for (int i = 0; i < 2000; i++) {
      long bits = random.nextLong();
      out.writeByte((int) bits);
      reference.writeByte((int) bits);
      out.writeShort((int) bits);
      reference.writeShort((int) bits);
      out.writeChar((int) bits);
      reference.writeChar((int) bits);
      out.writeInt((int) bits);
      reference.writeInt((int) bits);
      out.writeLong(bits);
      reference.writeLong(bits);
      out.writeBoolean(bits < 0);
      reference.writeBoolean(bits < 0);
      out.writeFloat((float) bits);
      reference.writeFloat((float) bits);
      out.writeDouble((double) bits);
      reference.writeDouble((double) bits);
      byte[] bytes = new byte[1 + random.nextInt(i % 400 == 0 ? 100_000 : 9)];
      random.nextBytes(bytes);
      out.writeBytes(bytes, 1, bytes.length - 1);
      reference.write(bytes, 1, bytes.length - 1);
    }
  }

  @Test
  void littleEndianAndUnsigned() throws IOException {
    byte[] array = new byte[15];
    for (ByteWriter out : List.of(ByteWriter.of(written), ByteWriter.of(array))) {
      out.order(ByteOrder.LITTLE_ENDIAN).writeUnsignedByte(255);
      out.writeUnsignedShort(0xFE01);
      out.writeUnsignedInt(0xFD030201L);
      out.writeLong(0x0807060504030201L);
      out.close();
    }
    assertThat(array).isEqualTo(new byte[] {-1, 1, -2, 1, 2, 3, -3, 1, 2, 3, 4, 5, 6, 7, 8});
    assertThat(written.toByteArray()).isEqualTo(array);
  }

  @Test
  void whatCannotBeWrittenExactlyIsAnError() {
    assertThat(messageOf(out -> out.writeUnsignedByte(256)))
        .isEqualTo("256 does not fit in 8 unsigned bits at offset 0");
    assertThat(messageOf(out -> out.writeUnsignedShort(-1))).startsWith("-1 does not fit in 16");
    assertThat(messageOf(out -> out.writeUnsignedInt(1L << 32))).contains("does not fit in 32");
    assertThat(messageOf(out -> out.writeLine("aé", US_ASCII)))
        .isEqualTo("US-ASCII cannot encode U+00E9 in the line at offset 0");
    assertThat(messageOf(out -> out.writeLong(1)))
        .isEqualTo("no room for 8 bytes at offset 0: the output ends at offset 4");
    assertThat(messageOf(out -> out.seek(1)))
        .isEqualTo("cannot seek to offset 1: the output ends at offset 0");
  }

  @Test
  void seekFillsInALength() throws IOException {
    Path file = folder.resolve("file");
    try (ByteWriter out = ByteWriter.open(file)) {
      out.writeByte('?');
      out.writeLine("é", UTF_8);
      out.seek(0);
      out.writeByte('3');
      out.seek(4);
      out.writeByte('.');
    }
    assertThat(Files.readString(file)).isEqualTo("3é\n.");

    ByteWriter stream = ByteWriter.of(written);
    stream.writeByte(1);
    stream.seek(0);
    assertThat(assertThrows(IOException.class, stream::close)).hasMessageThat().contains("stream");
  }

  @Test
  void aCheckCoversBufferedBytes() throws IOException {
    ByteWriter good = ByteWriter.of(written);
    good.writeByte(1);
    good.throwIfError();
    assertThat(written.toByteArray()).hasLength(1);

    ByteWriter bad = ByteWriter.of(new BrokenStream(boom));
    bad.writeByte(1);
    assertThat(bad.error()).hasValue(boom);
  }

  @Test
  void nothingIsWrittenAfterAFailure() {
    ByteWriter out = ByteWriter.of(written);
    out.writeByte(1);
    out.setError(boom);
    out.writeBytes(new byte[100_000]);
    out.flush();
    assertThat(out.position()).isEqualTo(1);
    assertThat(assertThrows(IOException.class, out::close)).isSameInstanceAs(boom);
    assertThat(written.toByteArray()).isEmpty();
  }

  @Test
  void failureOfASharingReaderStopsTheWriter() {
    ByteWriter out = ByteWriter.of(written);
    ByteReader in = ByteReader.of(ChunkedStream.of(1), out);
    out.writeByte(in.readByte());
    out.writeByte(in.readByte());
    assertThat(out.position()).isEqualTo(1);
    assertThrows(EOFException.class, out::close);
    assertThat(written.toByteArray()).isEmpty();
  }

  @Test
  void failedLastWriteStillClosesOnce() {
    for (IOException onClose : List.of(boom, new IOException("close"))) {
      BrokenStream stream = new BrokenStream(onClose);
      ByteWriter out = ByteWriter.of(stream);
      out.writeByte(1);
      assertThat(assertThrows(IOException.class, out::close)).isSameInstanceAs(boom);
      assertThat(out.tryClose()).hasValue(boom);
      assertThat(stream.closes).isEqualTo(1);
      assertThat(boom.getSuppressed()).hasLength(onClose == boom ? 0 : 1);
    }
  }

  @Test
  void printStreamCannotHideItsError() {
    ByteWriter out = ByteWriter.of(new PrintStream(new BrokenStream(boom), false, UTF_8));
    out.writeByte(1);
    assertThrows(IOException.class, out::throwIfError);
  }

  @Test
  void useAfterCloseIsABug() throws IOException {
    ByteWriter out = ByteWriter.of(written);
    out.close();
    out.throwIfError();
    assertThrows(IllegalStateException.class, () -> out.writeByte(1));
    assertThrows(IllegalStateException.class, () -> out.writeLong(1));
    assertThrows(IllegalStateException.class, out::flush);
    assertThrows(IllegalStateException.class, out::position);
    assertThrows(IllegalStateException.class, out::commit);
  }

  @Test
  void failedOpenStaysFailed() {
    ByteWriter out = ByteWriter.open(folder.resolve("no/file"));
    out.clearError();
    out.writeInt(1);
    assertThrows(NoSuchFileException.class, out::close);
  }

  @Test
  void fileIsNotTruncatedUnderAFailedState() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "kept");
    ByteWriter out = ByteWriter.open(file, ByteReader.open(folder.resolve("missing")));
    assertThrows(NoSuchFileException.class, out::close);
    assertThat(Files.readString(file)).isEqualTo("kept");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100_000})
  @EnabledOnOs(OS.LINUX)
  void fullDevice(int length) {
    ByteWriter out = ByteWriter.open(Path.of("/dev/full"));
    out.writeBytes(new byte[length]);
    IOException error = assertThrows(IOException.class, out::close);
    assertThat(error).hasMessageThat().isEqualTo("/dev/full: " + error.getCause().getMessage());
  }

  @Test
  void passesEveryFault() {
    Faults.checkWriter(
        stream -> {
          try (ByteWriter out = ByteWriter.of(stream)) {
            out.writeInt(1);
            out.flush();
            Arrays.stream(new long[] {2, 3}).forEach(out::writeLong);
          }
        });
  }

  private static String messageOf(Consumer<ByteWriter> writes) {
    byte[] room = new byte[4];
    ByteWriter out = ByteWriter.of(room);
    writes.accept(out);
    assertThat(room).isEqualTo(new byte[4]);
    return out.error().orElseThrow().getMessage();
  }

  private final class BrokenStream extends OutputStream {
    private final IOException onClose;
    int closes;

    BrokenStream(IOException onClose) {
      this.onClose = onClose;
    }

    @Override
    public void write(int value) throws IOException {
      throw boom;
    }

    @Override
    public void close() throws IOException {
      closes++;
      throw onClose;
    }
  }
}
