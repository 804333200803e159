import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * The GIF sample's twin on a bare stream, as far as the compressed pixels. It is right on every
 * whole file, and hangs on one that is cut short.
 */
public class NaiveGifDecoder {
  public static byte[] compressedPixels(InputStream in) throws IOException {
    try (in) {
      byte[] header = new byte[13];
      in.read(header); // expect: IgnoredReadResult
      if (!new String(header, StandardCharsets.US_ASCII).startsWith("GIF")) {
        throw new IOException("not a GIF");
      }
      skipColours(in, header[10]);

      ByteArrayOutputStream pixels = new ByteArrayOutputStream();
      int block;
      while ((block = in.read()) != 0x3B) { // expect: EndlessReadLoop
        if (block == 0x21) {
          in.read(); // the kind of extension
          readSubBlocks(in);
        } else if (block == 0x2C) {
          in.skip(8); // expect: IgnoredReadResult
          skipColours(in, (byte) in.read()); // expect: EofNarrowing
          in.read(); // the LZW code size
          pixels.writeBytes(readSubBlocks(in));
        }
      }
      return pixels.toByteArray();
    }
  }

  private static void skipColours(InputStream in, byte flags) throws IOException {
    if ((flags & 0x80) != 0) {
      in.skip(6L << (flags & 7)); // expect: IgnoredReadResult
    }
  }

  private static byte[] readSubBlocks(InputStream in) throws IOException {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    for (int size = in.read(); size > 0; size = in.read()) {
      data.writeBytes(in.readNBytes(size)); // expect: ShortRead
    }
    return data.toByteArray();
  }
}
