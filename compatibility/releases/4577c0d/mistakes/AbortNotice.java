import dev.ferror.io.ByteReader;
import dev.ferror.io.ByteWriter;
import java.io.IOException;
import java.io.OutputStream;

/** The writer fails with its reader, so the peer is never told that the relay broke off. */
class AbortNotice {
  private static final int ABORT = 0x18;

  static void relay(byte[] packet, OutputStream peer) throws IOException {
    ByteReader in = ByteReader.of(packet);
    try (ByteWriter out = ByteWriter.of(peer, in)) {
      out.writeInt(in.readInt());
      if (out.hasError()) {
        out.writeByte(ABORT); // expect: SkippedCleanup
      }
    }
  }
}
