package dev.ferror.samples.gif;

import java.nio.IntBuffer;
import java.util.List;

/** A decoded GIF: a canvas size and the frames to draw on it. */
public record Gif(int width, int height, List<Frame> frames) {
  /** One image of the file. Its {@code pixels} are ARGB, row by row from the top. */
  public record Frame(
      int left, int top, int width, int height, int delayMillis, IntBuffer pixels) {}
}
