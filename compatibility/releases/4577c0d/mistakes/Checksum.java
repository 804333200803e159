import java.io.IOException;
import java.io.InputStream;

/** Stops at the first 0xFF in the data, which as a byte is -1. */
class Checksum {
  static int of(InputStream in) throws IOException {
    int sum = 0;
    byte next;
    while ((next = (byte) in.read()) != -1) { // expect: EofNarrowing
      sum = 31 * sum + next;
    }
    return sum;
  }
}
