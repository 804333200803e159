import dev.ferror.io.ByteReader;
import java.io.IOException;
import java.nio.file.Path;

/** A read after an error that was logged and not cleared. */
public class LoggedThenRead {
  static int limit(Path file) throws IOException {
    try (ByteReader in = ByteReader.open(file)) {
      try {
        in.skip(4);
        in.throwIfError();
      } catch (IOException e) {
        System.out.println("no header: " + e);
      }
      return in.readInt(); // expect: SwallowedIoError
    }
  }

  public static void main(String[] args) throws IOException {
    System.out.println("limit = " + limit(Path.of("no-such-file")));
  }
}
