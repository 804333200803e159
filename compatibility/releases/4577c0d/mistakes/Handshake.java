import java.io.IOException;
import java.io.InputStream;

/** When the token arrives in two packets, its second half is zeros. */
class Handshake {
  static byte[] readToken(InputStream peer) throws IOException {
    byte[] token = new byte[32];
    peer.read(token); // expect: IgnoredReadResult
    return token;
  }
}
