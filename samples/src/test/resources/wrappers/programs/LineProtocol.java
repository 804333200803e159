import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ferror.io.ByteReader;
import dev.ferror.io.ByteWriter;
import java.io.IOException;
import java.net.Socket;

/** A request that is not flushed, and a line that is cut. */
public class LineProtocol {
  /** The question is still in the buffer, so no answer comes. */
  static String ask(Socket socket) throws IOException {
    try (ByteReader in = ByteReader.of(socket.getInputStream());
        ByteWriter out = ByteWriter.of(socket.getOutputStream(), in)) {
      out.writeLine("PING", UTF_8);
      return in.readLine(80, UTF_8); // expect: UnflushedOutput
    }
  }

  public static void main(String[] args) throws IOException {
    try (ByteReader in = ByteReader.of("PAY 10".getBytes(UTF_8))) {
      System.out.println(in.readLineStrict(80, UTF_8));
    }
  }
}
