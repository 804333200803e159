import java.io.DataInputStream;
import java.io.IOException;

/** Keeps only what has arrived so far, which on a slow link is often nothing. */
class Attachment {
  static byte[] content(DataInputStream upload) throws IOException {
    byte[] content = new byte[upload.available()]; // expect: AssumedStreamLength
    upload.readFully(content);
    return content;
  }
}
