import dev.ferror.io.ByteReader;

/** The samples have no mistake with a wrapper. */
class NeverChecked {
  int first(byte[] data) {
    ByteReader in = ByteReader.of(data);
    return in.readInt();
  }
}
