package dev.ferror.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.testing.Faults;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StreamViewsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void bodyFollowsAHeader(SourceKind kind) throws IOException {
    byte[] content = new byte[20_000];
    new Random(1).nextBytes(content);
    try (ByteReader in = kind.open(content, folder.resolve("file"))) {
      in.skip(4);
      InputStream body = in.asInputStream();
      assertThat(body.read()).isEqualTo(content[4] & 0xFF);
      assertThat(in.readByte()).isEqualTo(content[5]);
      assertThat(body.readAllBytes()).isEqualTo(Arrays.copyOfRange(content, 6, content.length));
      assertThat(body.read()).isEqualTo(-1);
      assertThat(body.read(new byte[0])).isEqualTo(0);
      body.close();
      assertThrows(IOException.class, body::read);
      assertThat(in.position()).isEqualTo(content.length);
    }
  }

  @Test
  void viewThrowsTheErrorOfTheStateAndThenNewOnes() throws IOException {
    InputStream view;
    try (ByteReader in = ByteReader.open(folder.resolve("absent"))) {
      view = in.asInputStream();
      assertThat(view.available()).isEqualTo(0);
      IOException first = assertThrows(NoSuchFileException.class, view::read);
      assertThat(assertThrows(IOException.class, view::read)).isNotSameInstanceAs(first);
      assertThat(in.hasError()).isTrue();
    }
    assertThat(assertThrows(IOException.class, view::read)).hasMessageThat().contains("closed");
  }

  @Test
  void replaceServesGzip() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    try (ByteWriter out = ByteWriter.replace(file)) {
      save(out);
      out.commit();
    }
    assertThat(load(Files.newInputStream(file))).isEqualTo("7 text");
  }

  @Test
  void gzipOverTheViewsSurvivesEveryFault() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Faults.Writing writing =
        stream -> {
          try (ByteWriter out = ByteWriter.of(stream)) {
            save(out);
          }
        };
    try (ByteWriter out = ByteWriter.of(bytes)) {
      save(out);
    }
    assertThat(Faults.checkWriter(bytes.toByteArray(), writing)).isGreaterThan(bytes.size());
    assertThat(
            Faults.checkReader(
                bytes.toByteArray(),
                StreamViewsTest::load,
                Faults.Option.REJECTS_CUT_INPUT,
                Faults.Option.SURVIVES_CORRUPTION))
        .isGreaterThan(bytes.size());
  }

  @Test
  void wrapperThatWritesAgainInCloseGetsAnotherException() {
    IOException thrown = assertThrows(IOException.class, () -> save(ByteWriter.of(new byte[15])));
    assertThat(thrown).hasMessageThat().startsWith("no room");
  }

  @Test
  void errorThatAPrinterHidesStillPreventsTheCommit() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    try (ByteWriter out = ByteWriter.replace(file)) {
      out.setError(new IOException("torn"));
      new PrintStream(out.asOutputStream(), true, UTF_8).print("new");
      out.clearError();
      assertThrows(IOException.class, out::commit);
    }
    assertThat(Files.readString(file)).isEqualTo("old");
  }

  @Test
  void closingTheViewFlushesAndLeavesTheWriterOpen() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ByteWriter out = ByteWriter.of(bytes);
    OutputStream first = out.asOutputStream();
    OutputStream second = out.asOutputStream();
    first.write(1);
    first.close();
    assertThat(bytes.size()).isEqualTo(1);
    assertThrows(IOException.class, () -> first.write(2));
    second.write(3);
    out.commit();
    assertThat(assertThrows(IOException.class, () -> second.write(4)))
        .hasMessageThat()
        .contains("committed");
    second.close();
    assertThat(bytes.toByteArray()).isEqualTo(new byte[] {1, 3});
  }

  private static void save(ByteWriter out) throws IOException {
    out.writeInt(7);
    try (OutputStream packer = new GZIPOutputStream(out.asOutputStream())) {
      packer.write("text".getBytes(UTF_8));
      packer.flush();
    }
  }

  private static String load(InputStream stream) throws IOException {
    try (ByteReader in = ByteReader.of(stream)) {
      int version = in.readInt();
      try (InputStream body = new GZIPInputStream(in.asInputStream())) {
        return version + " " + new String(body.readAllBytes(), UTF_8);
      }
    }
  }
}
