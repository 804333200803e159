import java.io.DataInputStream;
import java.io.IOException;

/** Four bytes from the peer can ask for 2 GiB. This check is off until it is enabled. */
class MessageFrame {
  static byte[] read(DataInputStream peer) throws IOException {
    int length = peer.readInt();
    byte[] body = new byte[length]; // expect: UnboundedRead
    peer.readFully(body);
    return body;
  }
}
