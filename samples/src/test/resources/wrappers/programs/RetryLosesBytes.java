import dev.ferror.io.ByteWriter;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** One flush fails, having written nothing, and the code tries again. */
public class RetryLosesBytes {
  static final class FailsOnce extends OutputStream {
    final ByteArrayOutputStream arrived = new ByteArrayOutputStream();
    private boolean failed;

    @Override
    public void write(int value) throws IOException {
      if (!failed) {
        failed = true;
        throw new IOException("busy");
      }
      arrived.write(value);
    }
  }

  public static void main(String[] args) throws IOException {
    FailsOnce sink = new FailsOnce();
    try (OutputStream out = new BufferedOutputStream(sink)) {
      out.write(new byte[] {1, 2});
      try {
        out.flush();
      } catch (IOException e) {
        System.out.println("retrying after " + e);
        out.flush();
      }
      out.write(3);
    }
    System.out.println("plain:  " + Arrays.toString(sink.arrived.toByteArray()));

    sink = new FailsOnce();
    try (ByteWriter out = ByteWriter.of(sink)) {
      out.writeBytes(new byte[] {1, 2});
      out.flush();
      if (out.hasError()) {
        System.out.println("retrying after " + out.error().get());
        out.clearError();
        out.flush();
      }
      out.writeByte(3);
    }
    System.out.println("sticky: " + Arrays.toString(sink.arrived.toByteArray()));
  }
}
