import java.io.IOException;
import java.nio.channels.FileChannel;

/** One transfer stops at 2 GB on many systems, so a large file is cut without an error. */
class Backup {
  static void copy(FileChannel original, FileChannel copy) throws IOException {
    original.transferTo(0, original.size(), copy); // expect: ShortWrite
  }
}
