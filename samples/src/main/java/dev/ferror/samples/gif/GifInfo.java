package dev.ferror.samples.gif;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Decodes a GIF file and lists its frames. */
public final class GifInfo {
  private GifInfo() {}

  public static void main(String[] args) {
    if (args.length != 1) {
      System.err.println("usage: GifInfo FILE");
      System.exit(2);
    }
    try {
      Gif gif = GifDecoder.decode(Files.newInputStream(Path.of(args[0])));
      System.out.printf("canvas %dx%d%n", gif.width(), gif.height());
      for (Gif.Frame frame : gif.frames()) {
        System.out.printf(
            "frame %dx%d at %d,%d for %d ms%n",
            frame.width(), frame.height(), frame.left(), frame.top(), frame.delayMillis());
      }
    } catch (IOException e) {
      System.err.println("cannot decode " + args[0] + ": " + e);
      System.exit(1);
    }
  }
}
