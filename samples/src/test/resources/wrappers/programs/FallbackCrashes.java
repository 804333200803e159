import dev.ferror.io.ByteReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** For a missing file, each method throws something other than NoSuchFileException. */
public class FallbackCrashes {
  static int index(Path file) throws IOException {
    try (ByteReader in = ByteReader.open(file)) {
      return in.readBytes(4)[3]; // expect: UncheckedFallback
    }
  }

  static int divide(Path file) throws IOException {
    try (ByteReader in = ByteReader.open(file)) {
      return in.readInt() / in.readInt(); // expect: UncheckedFallback
    }
  }

  static int parse(Path file) throws IOException {
    try (ByteReader in = ByteReader.open(file)) {
      String digits = new String(in.readBytes(8), StandardCharsets.US_ASCII);
      return Integer.parseInt(digits); // expect: UncheckedFallback
    }
  }

  static String oneBased(Path file) throws IOException {
    try (ByteReader in = ByteReader.open(file)) {
      return List.of("red", "green").get(in.readUnsignedByte() - 1); // expect: UncheckedFallback
    }
  }
}
