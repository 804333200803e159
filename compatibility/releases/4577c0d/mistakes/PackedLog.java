import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Leaks a descriptor for each file that turns out not to be gzip. */
class PackedLog {
  static byte[] unpack(String name) throws IOException {
    InputStream raw = new FileInputStream(name); // expect: ResourceLeak
    try (InputStream log = new GZIPInputStream(raw)) {
      return log.readAllBytes();
    }
  }
}
