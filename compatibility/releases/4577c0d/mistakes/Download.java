import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** After each short read, stale bytes from the buffer go into the output. */
class Download {
  static void save(InputStream body, OutputStream file) throws IOException {
    byte[] buffer = new byte[8192];
    while (body.read(buffer) != -1) {
      file.write(buffer); // expect: ShortRead
    }
  }
}
