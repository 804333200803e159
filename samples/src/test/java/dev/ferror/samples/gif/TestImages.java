package dev.ferror.samples.gif;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** GIF files written by ImageIO. */
public final class TestImages {
  static final int DELAY_MILLIS = 70;

  private TestImages() {}

  /**
   * Two interlaced frames with extensions and both kinds of colour table, in a few hundred bytes.
   */
  public static byte[] animation() throws IOException {
    return encode(true, image(13, 11, 2, 4), image(9, 17, 4, 1));
  }

  /** Random colours, of which the second is transparent, in runs of about the given length. */
  static BufferedImage image(int width, int height, int bits, int runLength) {
    Random random = new Random(31L * width + height);
    byte[] rgb = new byte[3 << bits];
    random.nextBytes(rgb);
    IndexColorModel colours = new IndexColorModel(8, 1 << bits, rgb, 0, false, 1);
    BufferedImage image =
        new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, colours);
    int index = 0;
    for (int i = 0; i < width * height; i++) {
      if (random.nextInt(runLength) == 0) {
        index = random.nextInt(1 << bits);
      }
      image.getRaster().setSample(i % width, i / width, 0, index);
    }
    return image;
  }

  static byte[] encode(boolean interlaced, BufferedImage... frames) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setProgressiveMode(
        interlaced ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (BufferedImage frame : frames) {
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(frame), param);
        addDelayAndComment(metadata);
        writer.writeToSequence(new IIOImage(frame, null, metadata), param);
      }
      writer.endWriteSequence();
    }
    return bytes.toByteArray();
  }

  private static void addDelayAndComment(IIOMetadata metadata) throws IOException {
    String format = metadata.getNativeMetadataFormatName();
    IIOMetadataNode root = (IIOMetadataNode) metadata.getAsTree(format);
    ((IIOMetadataNode) root.getElementsByTagName("GraphicControlExtension").item(0))
        .setAttribute("delayTime", String.valueOf(DELAY_MILLIS / 10));
    IIOMetadataNode comment = new IIOMetadataNode("CommentExtension");
    comment.setAttribute("value", "a comment, which is skipped;");
    root.appendChild(new IIOMetadataNode("CommentExtensions")).appendChild(comment);
    metadata.setFromTree(format, root);
  }
}
