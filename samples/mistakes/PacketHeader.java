import dev.ferror.io.ByteReader;

/** A packet that is too short passes for one with sequence number 0. */
class PacketHeader {
  // This finding is an error, which fails the whole run. Delete the annotation to see it.
  @SuppressWarnings("UncheckedErrorState")
  static int sequenceNumber(byte[] packet) {
    ByteReader in = ByteReader.of(packet); // expect: UncheckedErrorState
    in.skip(4);
    return in.readInt();
  }
}
