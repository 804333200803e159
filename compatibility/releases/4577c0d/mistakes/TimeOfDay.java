import java.io.IOException;
import java.net.Socket;

/** A server that accepts the connection and then says nothing blocks the thread for ever. */
class TimeOfDay {
  static byte[] ask(String host) throws IOException {
    try (Socket server = new Socket(host, 13)) { // expect: MissingTimeout
      return server.getInputStream().readNBytes(64);
    }
  }
}
