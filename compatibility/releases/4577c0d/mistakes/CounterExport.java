import dev.ferror.io.ByteReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** If the source is missing, the target is overwritten with 0 before close() throws. */
class CounterExport {
  static void export(Path source, Path target) throws IOException {
    try (ByteReader in = ByteReader.open(source)) {
      Files.writeString(target, Long.toString(in.readLong())); // expect: UncheckedFallback
    }
  }
}
