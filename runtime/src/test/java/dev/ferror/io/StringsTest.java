package dev.ferror.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StringsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void utfIsThatOfDataOutputInEitherOrder(SourceKind kind) throws IOException {
    List<String> texts = List.of("", "a\0é€😀", "\uD800", "x".repeat(65_535));
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    ByteArrayOutputStream actual = new ByteArrayOutputStream();
    try (ByteWriter out = ByteWriter.of(actual).order(ByteOrder.LITTLE_ENDIAN)) {
      for (String text : texts) {
        new DataOutputStream(expected).writeUTF(text);
        out.writeUTF(text);
      }
    }
    assertThat(actual.toByteArray()).isEqualTo(expected.toByteArray());
    try (ByteReader in = kind.open(actual.toByteArray(), folder.resolve("file"))) {
      in.order(ByteOrder.LITTLE_ENDIAN);
      assertThat(in.repeat(texts.size(), in::readUTF)).isEqualTo(texts);
    }
  }

  @Test
  void utfThatDoesNotFitOrIsMalformedIsAnError() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ByteWriter out = ByteWriter.of(bytes);
    out.writeUTF("é".repeat(40_000));
    assertThrows(UTFDataFormatException.class, out::close);
    assertThat(bytes.size()).isEqualTo(0);

    ByteReader in = ByteReader.of(new byte[] {9, 0, 1, -1});
    in.skip(1);
    assertThat(in.readUTF()).isEmpty();
    assertThat(assertThrows(UTFDataFormatException.class, in::close))
        .hasMessageThat()
        .contains("at offset 1");
  }

  @Test
  void stringIsDecodedStrictlyInAnyCharset() {
    ByteReader in = ByteReader.of(new byte[] {'h', 0, 'i', 0, 'a', -1});
    assertThat(in.readString(4, UTF_16LE)).isEqualTo("hi");
    assertThat(in.readString(2, UTF_8)).isEmpty();
    assertThat(assertThrows(CharacterCodingException.class, in::close))
        .hasMessageThat()
        .isEqualTo("malformed UTF-8 at offset 5");
  }

  @ParameterizedTest
  @EnumSource
  void strictLineNeedsItsEnd(SourceKind kind) throws IOException {
    try (ByteReader in = kind.open("A\r\n\n".getBytes(UTF_8), folder.resolve("file"))) {
      assertThat(in.repeat(3, () -> in.readLineStrict(80, UTF_8))).containsExactly("A", "", null);
    }
    ByteReader in = kind.open("HI\nPAY 10".getBytes(UTF_8), folder.resolve("file"));
    assertThat(in.readLineStrict(80, UTF_8)).isEqualTo("HI");
    assertThat(in.readLineStrict(80, UTF_8)).isNull();
    assertThat(in.position()).isEqualTo(3);
    assertThat(assertThrows(EOFException.class, in::close))
        .hasMessageThat()
        .isEqualTo("wanted the end of the line at offset 3, but the input ends at offset 9");
  }

  @Test
  void cutLineIsWholeOnceTheFileHasGrown() throws IOException {
    Path file = Files.writeString(folder.resolve("log"), "PAY 10");
    try (ByteReader in = ByteReader.open(file)) {
      assertThat(in.readLineStrict(80, UTF_8)).isNull();
      Files.writeString(file, "00\n", StandardOpenOption.APPEND);
      in.clearError();
      assertThat(in.readLineStrict(80, UTF_8)).isEqualTo("PAY 1000");
    }
  }
}
