// Bug: the object gets its file from a method instead of its constructor, and a failed read skips its close.
import java.io.*;

public class HolderOpenedLater {
  static final class Cassette implements Closeable {
    private DataInputStream tape;

    void load(File file) throws IOException {
      if (tape == null) {
        tape = new DataInputStream(new FileInputStream(file));
      }
    }

    int sample() throws IOException {
      return tape.readShort();
    }

    @Override
    public void close() throws IOException {
      if (tape != null) {
        tape.close();
      }
    }
  }

  int firstSample(File file) throws IOException {
    Cassette cassette = new Cassette(); // expect: ResourceLeak
    cassette.load(file);
    int sample = cassette.sample();
    cassette.close();
    return sample;
  }
}
