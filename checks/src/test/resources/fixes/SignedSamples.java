import java.io.*;
import java.net.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import java.util.zip.*;

public class SignedSamples {
  static final class Samples extends InputStream {
    private final byte[] data;
    private int at;
    Samples(byte[] d) { data = d; }
    @Override public int read() {
      if (at >= data.length) {
        return -1;
      }
      return data[at++];
    }
  }
  public static void main(String[] args) throws Exception {
    Samples s = new Samples(new byte[] {5, -20, 7}); int sum = 0;
    for (int i = 0; i < 3; i++) { sum += s.read(); }
    P(sum);
  }
  static void P(Object o) { System.out.println(o); }
  static File tmp(String t) throws IOException { return Files.writeString(Files.createTempFile("a", ".tmp"), t).toFile(); }
}
