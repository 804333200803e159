package example;

import java.io.IOException;

public class Main {
  public static String run() {
    int[] calls = {0};
    StickyTape tape =
        StickyTape.wrap(
            () -> {
              if (++calls[0] > 1) {
                throw new IOException("torn at call " + calls[0]);
              }
              return 7;
            });
    int sum = tape.nextWord() + tape.nextWord() + tape.nextWord();
    return sum + ", " + calls[0] + " calls, " + tape.error().orElseThrow().getMessage();
  }
}
