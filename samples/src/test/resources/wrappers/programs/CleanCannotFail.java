import dev.ferror.io.ByteReader;
import dev.ferror.io.ByteWriter;
import java.io.ByteArrayOutputStream;
import java.util.List;

/** Calls that cannot fail, or whose fallback gives the right answer. */
class CleanCannotFail {
  static byte[] encode(List<Integer> values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ByteWriter out = ByteWriter.of(bytes);
    values.forEach(out::writeInt);
    out.flush();
    return bytes.toByteArray();
  }

  static boolean isClassFile(byte[] data) {
    return ByteReader.of(data).readInt() == 0xCAFEBABE;
  }

  static int afterLengthTest(byte[] data) {
    if (data.length < 4) {
      throw new IllegalArgumentException("short");
    }
    return ByteReader.of(data).readInt();
  }
}
