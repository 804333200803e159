package example;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

class Header {
  static int version(String name) throws IOException {
    InputStream in = new FileInputStream(name);
    // The version comes first.
    int version = in.read();
    in.close();
    return version;
  }
}
