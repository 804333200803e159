import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Works a byte at a time, but readAllBytes() gives the masked data. */
class Unmasking extends FilterInputStream {
  Unmasking(InputStream masked) {
    super(masked);
  }

  @Override
  public int read() throws IOException { // expect: BrokenReadContract
    int next = in.read();
    return next < 0 ? next : next ^ 0x2A;
  }
}
