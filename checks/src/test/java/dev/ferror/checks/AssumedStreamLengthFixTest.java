package dev.ferror.checks;

import static dev.ferror.checks.Fixing.mendsSafelyAt;
import static dev.ferror.checks.Fixing.mendsUnsafely;
import static dev.ferror.checks.Fixing.mendsUnsafelyAt;
import static dev.ferror.checks.Fixing.refuses;

import org.junit.jupiter.api.Test;

/** The fixes of AssumedStreamLength, which IgnoredReadResult shares. */
class AssumedStreamLengthFixTest {

  @Test
  void fillsTheBufferWhereReadingAllDoesNotFit() {
    mendsUnsafely(
        """
         byte[] notAStream(RandomAccessFile file) throws IOException {
           byte[] b = new byte[(int) file.length()];
        -  file.read(b);
        +  file.readFully(b);
           return b;
         }
         byte[] anotherSource(File file, DataInputStream in) throws IOException {
           byte[] b = new byte[(int) file.length()];
        -  in.read(b);
        +  in.readFully(b);
           return b;
         }
         byte[] mayStayUnassigned(File file) {
           byte[] b = new byte[(int) file.length()];
           try (DataInputStream in = new DataInputStream(new FileInputStream(file))) {
        -    in.read(b);
        +    in.readFully(b);
           } catch (IOException e) {
             e.printStackTrace();
           }
           return b;
         }
        """);
  }

  @Test
  void refusesWhereTheBufferIsNotForTheWholeStream() {
    refuses(
        """
        byte[] wouldWait(Socket socket) throws IOException {
          DataInputStream in = new DataInputStream(socket.getInputStream());
          byte[] b = new byte[in.available()]; // BUG
          in.readFully(b);
          return b;
        }
        int readsOn(DataInputStream in) throws IOException {
          byte[] b = new byte[in.available()]; // BUG
          in.readFully(b);
          return in.readInt();
        }
        char[] fewerChars(File file, Reader in) throws IOException {
          char[] c = new char[(int) file.length()]; // BUG
          in.read(c); // BUG
          return c;
        }
        byte[] notFromTheStart(RandomAccessFile file) throws IOException {
          byte[] b = new byte[(int) file.length()]; // BUG
          file.seek(8);
          file.read(b); // BUG
          return b;
        }
        """);
  }

  @Test
  void aFileMayBeANamedPipe() {
    mendsUnsafelyAt(
        17,
        """
         byte[] content;
         void load(File file) throws IOException {
           try (InputStream in = new FileInputStream(file)) {
        -    content = new byte[(int) file.length()];
        -    in.read(content); // once
        +    content = in.readAllBytes();
        +    // once
           }
         }
        """);
  }

  @Test
  void readsAllOfAResource() {
    mendsSafelyAt(
        17,
        """
         byte[] load(String name) throws IOException {
           try (InputStream in = getClass().getResourceAsStream(name)) {
        -    byte[] b = new byte[in.available()];
        -    in.read(b);
        +    byte[] b = in.readAllBytes();
             return b;
           }
         }
        """);
  }

  @Test
  void mayWaitForAnyOtherStream() {
    mendsUnsafelyAt(
        17,
        """
         String text(InputStream in) throws IOException {
        -  byte[] b = new byte[in.available()];
        -  in.read(b, 0, b.length);
        +  byte[] b = in.readAllBytes();
           return new String(b);
         }
         byte[] direct(InputStream in) throws IOException {
        -  return in.readNBytes(in.available());
        +  return in.readAllBytes();
         }
        """);
  }
}
