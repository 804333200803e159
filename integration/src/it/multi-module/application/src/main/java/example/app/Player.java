package example.app;

import example.StickyTape;
import example.Tape;
import java.io.IOException;

class Player {
  static int unchecked(Tape source) {
    StickyTape tape = StickyTape.wrap(source);
    return tape.nextWord();
  }

  static int checked(Tape source) throws IOException {
    StickyTape tape = StickyTape.wrap(source);
    int word = tape.nextWord();
    tape.throwIfError();
    return word;
  }
}
