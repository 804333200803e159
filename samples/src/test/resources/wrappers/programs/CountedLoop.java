import dev.ferror.io.ByteReader;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** On five bytes of the wrong file, the sticky loop would run out of memory. */
public class CountedLoop {
  record Point(int x, int y) {}

  static List<Point> sticky(byte[] data) throws IOException {
    try (ByteReader in = ByteReader.of(data)) {
      List<Point> points = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) { // expect: EndlessReadLoop
        points.add(new Point(in.readInt(), in.readInt()));
      }
      return points;
    }
  }

  static List<Point> plain(byte[] data) throws IOException {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(data))) {
      List<Point> points = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        points.add(new Point(in.readInt(), in.readInt()));
      }
      return points;
    }
  }
}
