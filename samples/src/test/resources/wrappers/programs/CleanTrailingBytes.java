import dev.ferror.io.ByteReader;
import java.io.IOException;

/** How a strict parser ends: atEnd() and peek() cannot fail on an array. */
class CleanTrailingBytes {
  static int checkThenTrailing(byte[] data) throws IOException {
    ByteReader in = ByteReader.of(data);
    int value = in.readInt();
    in.throwIfError();
    if (!in.atEnd()) {
      throw new IOException("trailing bytes");
    }
    return value;
  }

  static int oneCondition(byte[] data) throws IOException {
    ByteReader in = ByteReader.of(data);
    int value = in.readInt();
    if (in.hasError() || !in.atEnd()) {
      throw new IOException("not exactly one int");
    }
    return value;
  }

  static long sum(byte[] data) {
    ByteReader in = ByteReader.of(data);
    long sum = 0;
    while (!in.atEnd()) {
      sum += in.readUnsignedByte();
    }
    return sum;
  }
}
