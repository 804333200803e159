import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The stream is lazy, so it first reads the folder after the try has closed it. */
class LazyNames {
  static Stream<String> of(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(Path::toString); // expect: UseAfterClose
    }
  }
}
