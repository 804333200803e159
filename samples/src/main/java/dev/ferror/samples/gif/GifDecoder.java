package dev.ferror.samples.gif;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.ferror.Owning;
import dev.ferror.io.ByteReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Decodes GIF87a and GIF89a. No read is tested: after a failure every number is 0, which ends each
 * loop, and closing the reader throws the first error.
 */
public final class GifDecoder {
  private static final int EXTENSION = 0x21;
  private static final int IMAGE = 0x2C;
  private static final int TRAILER = 0x3B;
  private static final int GRAPHIC_CONTROL = 0xF9;
  private static final int HAS_COLOUR_TABLE = 0x80;
  private static final int INTERLACED = 0x40;
  private static final int OPAQUE = 0xFF000000;

  /** For all frames together. LZW packs thousands of pixels into a byte. */
  private static final int MAX_PIXELS = 1 << 26;

  /** What a graphic control extension says about the next image. */
  private record Control(int delayMillis, int transparentIndex) {
    static final Control NONE = new Control(0, -1);
  }

  private final ByteReader in;
  private long pixelsClaimed;

  private GifDecoder(ByteReader in) {
    this.in = in;
  }

  /** Decodes a stream and closes it. */
  public static Gif decode(@Owning InputStream stream) throws IOException {
    try (ByteReader in = ByteReader.of(stream)) {
      in.order(ByteOrder.LITTLE_ENDIAN);
      return new GifDecoder(in).readGif();
    } // the one check
  }

  private Gif readGif() {
    String signature = new String(in.readBytes(6), US_ASCII);
    require(signature.equals("GIF87a") || signature.equals("GIF89a"), "no GIF signature");
    int width = in.readUnsignedShort();
    int height = in.readUnsignedShort();
    int flags = in.readUnsignedByte();
    in.skip(2); // background colour and aspect ratio
    int[] globalColours = readColours(flags, new int[0]);

    List<Gif.Frame> frames = new ArrayList<>();
    Control control = Control.NONE;
    int block = in.readUnsignedByte();
    while (block == EXTENSION || block == IMAGE) {
      if (block == EXTENSION) {
        control = readExtension(control);
      } else {
        frames.add(readFrame(globalColours, control));
        control = Control.NONE;
      }
      block = in.readUnsignedByte();
    }
    require(block == TRAILER, "unknown block " + block);
    return new Gif(width, height, List.copyOf(frames));
  }

  private int[] readColours(int flags, int[] inherited) {
    if ((flags & HAS_COLOUR_TABLE) == 0) {
      return inherited;
    }
    int[] colours = new int[256];
    for (int i = 0; i < 2 << (flags & 7); i++) {
      colours[i] = in.readUnsignedByte() << 16 | in.readUnsignedByte() << 8 | in.readUnsignedByte();
    }
    return colours;
  }

  private Control readExtension(Control current) {
    Control control = current;
    if (in.readUnsignedByte() == GRAPHIC_CONTROL) {
      require(in.readUnsignedByte() == 4, "graphic control of the wrong size");
      boolean transparent = (in.readUnsignedByte() & 1) != 0;
      int delayMillis = 10 * in.readUnsignedShort();
      int index = in.readUnsignedByte();
      control = new Control(delayMillis, transparent ? index : -1);
    }
    for (int size = in.readUnsignedByte(); size > 0; size = in.readUnsignedByte()) {
      in.skip(size);
    }
    return control;
  }

  private Gif.Frame readFrame(int[] globalColours, Control control) {
    int left = in.readUnsignedShort();
    int top = in.readUnsignedShort();
    int width = in.readUnsignedShort();
    int height = in.readUnsignedShort();
    int flags = in.readUnsignedByte();
    int[] colours = readColours(flags, globalColours);
    byte[] indices = readIndices((long) width * height);
    require(colours.length > 0, "image without a colour table");

    // Sized by the pixels that really arrived, never by what the header claims.
    int[] pixels = new int[colours.length > 0 ? indices.length : 0];
    for (int i = 0; i < pixels.length; i++) {
      int row = (flags & INTERLACED) == 0 ? i / width : interlacedRow(i / width, height);
      int index = indices[i] & 0xFF;
      pixels[row * width + i % width] =
          colours[index] | (index == control.transparentIndex() ? 0 : OPAQUE);
    }
    IntBuffer view = IntBuffer.wrap(pixels).asReadOnlyBuffer();
    return new Gif.Frame(left, top, width, height, control.delayMillis(), view);
  }

  /** Returns {@code count} colour indices, or none after a failure. */
  private byte[] readIndices(long count) {
    pixelsClaimed += count;
    require(pixelsClaimed <= MAX_PIXELS, "more than " + MAX_PIXELS + " pixels");
    int indexBits = in.readUnsignedByte();
    require(indexBits >= 2 && indexBits <= 8, "LZW code size " + indexBits);
    ByteArrayOutputStream codes = new ByteArrayOutputStream();
    for (int size = in.readUnsignedByte(); size > 0; size = in.readUnsignedByte()) {
      codes.writeBytes(in.readBytes(size));
    }
    byte[] indices = Lzw.expand(codes.toByteArray(), indexBits, count);
    require(indices.length == count, "corrupt image data");
    return indices.length == count ? indices : new byte[0];
  }

  /** Rows come in four passes: every 8th from 0, every 8th from 4, 4th from 2, 2nd from 1. */
  private static int interlacedRow(int storedRow, int height) {
    int firstPass = (height + 7) / 8;
    int twoPasses = (height + 3) / 4;
    int threePasses = (height + 1) / 2;
    if (storedRow < firstPass) {
      return 8 * storedRow;
    }
    if (storedRow < twoPasses) {
      return 8 * (storedRow - firstPass) + 4;
    }
    if (storedRow < threePasses) {
      return 4 * (storedRow - twoPasses) + 2;
    }
    return 2 * (storedRow - threePasses) + 1;
  }

  /** The first error wins, so a complaint about a fallback never hides the failure behind it. */
  private void require(boolean condition, String problem) {
    if (!condition) {
      in.setError(new IOException(problem + " before offset " + in.position()));
    }
  }
}
