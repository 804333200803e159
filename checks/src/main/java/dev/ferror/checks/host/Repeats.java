package dev.ferror.checks.host;

import java.util.List;

/** Words the further places where one method makes the same mistake with the same stream. */
public final class Repeats {
  public static final String STEP = "the same mistake is made here";

  private static final int MOST_LINES = 4;

  private Repeats() {}

  /** The end of the first place's message. */
  public static String alsoOn(long first, List<Long> others) {
    List<String> lines =
        others.stream()
            .filter(line -> line != first)
            .distinct()
            .sorted()
            .map(String::valueOf)
            .toList();
    if (lines.size() < 2) {
      return lines.isEmpty() ? "" : " (also on line " + lines.get(0) + ")";
    }
    return lines.size() <= MOST_LINES
        ? " (also on lines " + String.join(", ", lines) + ")"
        : " (also on " + lines.size() + " more lines)";
  }
}
