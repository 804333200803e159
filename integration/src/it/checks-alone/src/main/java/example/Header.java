package example;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

class Header {
  static int version(String name) throws IOException {
    InputStream in = new FileInputStream(name);
    int version = in.read();
    in.close();
    return version;
  }

  static byte tag(InputStream in) throws IOException {
    return (byte) in.read();
  }

  static int correct(String name) throws IOException {
    try (InputStream in = new FileInputStream(name)) {
      return in.read();
    }
  }
}
