import java.io.*;
import java.net.Socket;

/** Each method has a mistake that only the option of its name brings out. */
class ByOption {
  void anyCallMayThrow(File file, Runnable task) throws IOException {
    InputStream in = new FileInputStream(file);
    task.run();
    in.close();
  }

  byte[] unboundedRead(Socket socket) throws IOException {
    return socket.getInputStream().readAllBytes();
  }

  int models(Tape tape) throws IOException {
    return (byte) tape.next();
  }

  interface Tape {
    int next() throws IOException;
  }
}
