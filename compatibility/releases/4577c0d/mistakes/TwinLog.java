import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** On a full disk the first close throws, and the second file stays open with its text unwritten. */
class TwinLog implements Closeable {
  private Writer passed;
  private Writer failed; // expect: UnclosedField

  void start(Path folder) throws IOException {
    passed = Files.newBufferedWriter(folder.resolve("passed.log"));
    failed = Files.newBufferedWriter(folder.resolve("failed.log"));
  }

  @Override
  public void close() throws IOException {
    passed.close();
    failed.close();
  }
}
