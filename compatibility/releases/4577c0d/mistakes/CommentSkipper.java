import java.io.IOException;
import java.io.Reader;

/** Spins for ever when the last line is a comment with no line end. */
class CommentSkipper {
  static void skipComment(Reader source) throws IOException {
    int next = source.read();
    while (next != '\n') { // expect: EndlessReadLoop
      next = source.read();
    }
  }
}
