package dev.ferror.cli.source;

/** Replaces a range of {@link Source#text()}. */
public record Edit(int start, int end, String text) {
  public static Edit insert(int offset, String text) {
    return new Edit(offset, offset, text);
  }

  /** Whether the two share text, or meet where one inserts, so that their order would matter. */
  public boolean collidesWith(Edit other) {
    boolean inserts = start == end || other.start == other.end;
    return inserts
        ? start <= other.end && other.start <= end
        : start < other.end && other.start < end;
  }
}
