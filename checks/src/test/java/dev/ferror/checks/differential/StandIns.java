package dev.ferror.checks.differential;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UnsupportedEncodingException;
import java.nio.file.Path;

/**
 * Instrumented namesakes of the JDK's resource classes, which declare the same exceptions. The
 * check sees a source with the real ones; importing these turns the same text into the one that
 * runs.
 */
public final class StandIns {
  private StandIns() {}

  private static Handle found(String name) throws FileNotFoundException {
    Handle handle = Handle.file(name);
    Run.current().mayThrow(FileNotFoundException::new);
    return handle.opened();
  }

  private static Handle decoder(InputStream in) throws UnsupportedEncodingException {
    Handle handle = Handle.wrapper(in, false);
    Run.current().mayThrow(UnsupportedEncodingException::new);
    return handle.opened();
  }

  public static class Input extends InputStream implements Handle.Holder {
    private final Handle handle;

    Input(Handle handle) {
      this.handle = handle;
    }

    @Override
    public Handle handle() {
      return handle;
    }

    @Override
    public int read() throws IOException {
      return handle.use("read");
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      return handle.use("read");
    }

    @Override
    public void close() throws IOException {
      handle.close();
    }
  }

  public static class Output extends OutputStream implements Handle.Holder {
    private final Handle handle;

    Output(Handle handle) {
      this.handle = handle;
    }

    @Override
    public Handle handle() {
      return handle;
    }

    @Override
    public void write(int value) throws IOException {
      handle.use("write");
    }

    @Override
    public void flush() throws IOException {
      // The flush in a subclass's close() is part of that close.
      if (!StackWalker.getInstance()
          .walk(frames -> frames.skip(1).findFirst())
          .orElseThrow()
          .getMethodName()
          .equals("close")) {
        handle.use("flush");
      }
    }

    @Override
    public void close() throws IOException {
      handle.close();
    }
  }

  public static class Text extends Reader implements Handle.Holder {
    private final Handle handle;

    Text(Handle handle) {
      this.handle = handle;
    }

    @Override
    public Handle handle() {
      return handle;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      return handle.use("read");
    }

    @Override
    public void close() throws IOException {
      handle.close();
    }
  }

  public static class Seekable implements Closeable, Handle.Holder {
    private final Handle handle;

    Seekable(Handle handle) {
      this.handle = handle;
    }

    @Override
    public Handle handle() {
      return handle;
    }

    public int read() throws IOException {
      return handle.use("read");
    }

    public void seek(long position) throws IOException {
      handle.use("seek " + position);
    }

    @Override
    public void close() throws IOException {
      handle.close();
    }
  }

  public static final class FileInputStream extends Input {
    public FileInputStream(String name) throws FileNotFoundException {
      super(found(name));
    }
  }

  public static class FileOutputStream extends Output {
    public FileOutputStream(String name) throws FileNotFoundException {
      super(found(name));
    }
  }

  public static final class FileReader extends Text {
    public FileReader(String name) throws FileNotFoundException {
      super(found(name));
    }
  }

  public static final class RandomAccessFile extends Seekable {
    public RandomAccessFile(String name, String unusedMode) throws FileNotFoundException {
      super(found(name));
    }
  }

  public static final class BufferedInputStream extends Input {
    public BufferedInputStream(InputStream in) {
      super(Handle.wrapper(in, false).opened());
    }
  }

  public static final class BufferedOutputStream extends Output {
    public BufferedOutputStream(OutputStream out) {
      super(Handle.wrapper(out, true).opened());
    }
  }

  public static final class DataInputStream extends Input {
    public DataInputStream(InputStream in) {
      super(Handle.wrapper(in, false).opened());
    }
  }

  public static final class DataOutputStream extends Output {
    public DataOutputStream(OutputStream out) {
      super(Handle.wrapper(out, true).opened());
    }
  }

  public static final class GZIPInputStream extends Input {
    public GZIPInputStream(InputStream in) throws IOException {
      super(Handle.wrapper(in, false).openedUnlessFailing());
    }
  }

  public static final class GZIPOutputStream extends Output {
    public GZIPOutputStream(OutputStream out) throws IOException {
      super(Handle.wrapper(out, true).openedUnlessFailing());
    }
  }

  public static final class ObjectInputStream extends Input {
    public ObjectInputStream(InputStream in) throws IOException {
      super(Handle.wrapper(in, false).openedUnlessFailing());
    }
  }

  public static final class ObjectOutputStream extends Output {
    public ObjectOutputStream(OutputStream out) throws IOException {
      super(Handle.wrapper(out, true).openedUnlessFailing());
    }
  }

  public static final class InputStreamReader extends Text {
    public InputStreamReader(InputStream in, String unusedCharset)
        throws UnsupportedEncodingException {
      super(decoder(in));
    }
  }

  public static final class BufferedReader extends Text {
    public BufferedReader(Reader in) {
      this(Handle.wrapper(in, false).opened());
    }

    private BufferedReader(Handle handle) {
      super(handle);
    }
  }

  public static final class Socket implements Closeable, Handle.Holder {
    private final Handle handle;

    public Socket(String host, int unusedPort) throws IOException {
      handle = Handle.file(host).openedUnlessFailing();
    }

    @Override
    public Handle handle() {
      return handle;
    }

    public InputStream getInputStream() throws IOException {
      return new Input(handle);
    }

    public OutputStream getOutputStream() throws IOException {
      return new Output(handle);
    }

    @Override
    public void close() throws IOException {
      handle.close();
    }
  }

  public static final class Inflater {
    private final Handle handle = Handle.file("inflater").opened();

    public void reset() {
      Run.current().event("reset");
      handle.usedAfterClose |= handle.isClosed();
    }

    public void end() {
      handle.release();
    }
  }

  /** Its release is an event, which a fix may neither add nor drop. */
  public static final class ExecutorService {
    private final Handle handle = Handle.file("pool").opened();

    public void execute(Runnable unusedTask) {
      Run.current().event("execute");
    }

    public void shutdown() {
      Run.current().event("shutdown");
      handle.release();
    }
  }

  public static final class Executors {
    private Executors() {}

    public static ExecutorService newFixedThreadPool(int unusedThreads) {
      return new ExecutorService();
    }
  }

  public static final class Files {
    private Files() {}

    public static void writeString(Path path, String unusedText) throws IOException {
      Handle.replace(path.toString());
      Run.current().mayFail();
    }

    public static InputStream newInputStream(Path path) throws IOException {
      return new Input(Handle.file(path).openedUnlessFailing());
    }

    public static OutputStream newOutputStream(Path path) throws IOException {
      return new Output(Handle.file(path).openedUnlessFailing());
    }

    public static BufferedReader newBufferedReader(Path path) throws IOException {
      return new BufferedReader(Handle.file(path).openedUnlessFailing());
    }
  }
}
