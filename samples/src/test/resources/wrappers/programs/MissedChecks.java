import dev.ferror.io.ByteReader;
import java.nio.ByteOrder;

/** Each method gives 0 for empty input. */
public class MissedChecks {
  record Point(int x, int y) {
    Point(ByteReader in) {
      this(in.readInt(), in.readInt());
    }
  }

  static final class Size {
    final int width;

    Size(ByteReader in) {
      this(in.readInt());
    }

    Size(int width) {
      this.width = width;
    }
  }

  record Cursor(ByteReader in) {
    int word() {
      return in.readInt();
    }
  }

  private static ByteReader littleEndian(byte[] data) {
    return ByteReader.of(data).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ByteReader reader(byte[] data) {
    return ByteReader.of(data);
  }

  static int direct(byte[] data) {
    ByteReader in = ByteReader.of(data); // expect: UncheckedErrorState
    return in.readInt();
  }

  static Point recordConstructor(byte[] data) {
    ByteReader in = ByteReader.of(data); // expect: UncheckedErrorState
    return new Point(in);
  }

  static Size delegatingConstructor(byte[] data) {
    ByteReader in = ByteReader.of(data); // expect: UncheckedErrorState
    return new Size(in);
  }

  static int factoryWithOrder(byte[] data) {
    ByteReader in = littleEndian(data); // expect: UncheckedErrorState
    return in.readInt();
  }

  static int factory(byte[] data) {
    ByteReader in = reader(data); // expect: UncheckedErrorState
    return in.readInt();
  }

  static int recordHolder(byte[] data) {
    return new Cursor(ByteReader.of(data)).word(); // expect: UncheckedErrorState
  }
}
