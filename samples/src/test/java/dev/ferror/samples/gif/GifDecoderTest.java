package dev.ferror.samples.gif;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.testing.Faults;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.IntBuffer;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GifDecoderTest {
  @ParameterizedTest
  @CsvSource({
    "1, 1, 1, 1, false",
    "7, 5, 1, 1, true",
    "33, 9, 3, 4, true",
    "64, 64, 5, 2, false",
    "200, 150, 8, 1, false", // fills the dictionary many times
    "301, 203, 8, 9, true",
    "500, 500, 2, 100000, false", // long runs, where a code is used as it is defined
  })
  void pixelsEqualImageIos(int width, int height, int bits, int runLength, boolean interlaced)
      throws IOException {
    byte[] file = TestImages.encode(interlaced, TestImages.image(width, height, bits, runLength));
    Gif gif = assertSameAsImageIo(file);
    assertThat(new int[] {gif.width(), gif.height()}).isEqualTo(new int[] {width, height});
  }

  @Test
  void interlacingAtEveryHeight() throws IOException {
    for (int height = 5; height <= 24; height++) {
      assertSameAsImageIo(TestImages.encode(true, TestImages.image(3, height, 4, 1)));
    }
  }

  @Test
  void framesHaveTheirOwnColoursAndDelay() throws IOException {
    Gif gif = assertSameAsImageIo(TestImages.animation());
    assertThat(gif.frames().stream().map(Gif.Frame::delayMillis).toList())
        .containsExactly(TestImages.DELAY_MILLIS, TestImages.DELAY_MILLIS);
  }

  @Test
  void everyCutGivesItsOffset() throws IOException {
    byte[] file = TestImages.animation();
    for (int cut = 0; cut < file.length; cut++) {
      byte[] start = Arrays.copyOf(file, cut);
      assertThat(assertThrows(EOFException.class, () -> decode(start)))
          .hasMessageThat()
          .endsWith("the input ends at offset " + cut);
    }
  }

  @Test
  void passesEveryFault() throws IOException {
    byte[] file = TestImages.animation();
    int faults = Faults.checkReader(file, GifDecoder::decode, Faults.Option.REJECTS_CUT_INPUT);
    assertThat(faults).isGreaterThan(2 * file.length);
  }

  @Test
  void everyCorruptByteGivesAnImageOrAnOffset() throws IOException {
    byte[] file = TestImages.animation();
    int refused = 0;
    for (int offset = 0; offset < file.length; offset++) {
      for (int value : new int[] {0, 0xFF, file[offset] ^ 1, file[offset] ^ 0x80}) {
        byte[] corrupt = file.clone();
        corrupt[offset] = (byte) value;
        try {
          decode(corrupt);
        } catch (IOException e) {
          assertThat(e).hasMessageThat().contains("offset");
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(0);
  }

  /** The tests run in a heap that is too small for the 256 MB that the first header claims. */
  @Test
  void claimedSizeIsNotAllocated() {
    String header = "GIF89a\1\0\1\0\200\0\0rgbRGB,\0\0\0\0";
    byte[] large = (header + "\0\40\0\40\0\2\2\104\1\0;").getBytes(ISO_8859_1);
    byte[] huge = (header + "\377\377\377\377\0\2\2\104\1\0;").getBytes(ISO_8859_1);
    assertThat(assertThrows(IOException.class, () -> decode(large)))
        .hasMessageThat()
        .isEqualTo("corrupt image data before offset 34");
    assertThat(assertThrows(IOException.class, () -> decode(huge)))
        .hasMessageThat()
        .startsWith("more than 67108864 pixels");
  }

  private static Gif assertSameAsImageIo(byte[] file) throws IOException {
    Gif gif = decode(file);
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      reader.setInput(in);
      assertThat(gif.frames()).hasSize(reader.getNumImages(true));
      for (int i = 0; i < gif.frames().size(); i++) {
        BufferedImage image = reader.read(i);
        int width = image.getWidth();
        int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
        assertThat(gif.frames().get(i).width()).isEqualTo(width);
        assertThat(gif.frames().get(i).pixels().mismatch(IntBuffer.wrap(pixels))).isEqualTo(-1);
      }
    }
    return gif;
  }

  private static Gif decode(byte[] file) throws IOException {
    return GifDecoder.decode(new ByteArrayInputStream(file));
  }
}
