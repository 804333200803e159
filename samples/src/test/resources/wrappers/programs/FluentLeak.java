import dev.ferror.ErrorState;
import java.io.IOException;
import java.io.Writer;

/** Closing the end of a chain closes the delegate, also after a failure. */
public class FluentLeak {
  @ErrorState(of = Writer.class)
  interface Text {
    Text append(CharSequence text);
  }

  static final class FullDisk extends Writer {
    boolean closed;

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
      throw new IOException("full");
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
      closed = true;
    }
  }

  static void report(java.nio.file.Path file) throws IOException {
    try (var out = StickyFluentLeak_Text.open(() -> java.nio.file.Files.newBufferedWriter(file)).append("head")) {
      out.append("body");
    }
  }

  public static void main(String[] args) {
    FullDisk disk = new FullDisk();
    try (var out = StickyFluentLeak_Text.wrap(disk).append("head")) {
      out.append("body");
    } catch (IOException e) {
      System.out.println(e + "; closed = " + disk.closed);
    }
  }
}
