package dev.ferror.checks;

import static dev.ferror.checks.Fixing.mends;
import static dev.ferror.checks.Fixing.mendsAt;
import static dev.ferror.checks.Fixing.refuses;

import org.junit.jupiter.api.Test;

/** The fixes of AssumedStreamLength, which IgnoredReadResult shares. */
class AssumedStreamLengthFixTest {

  @Test
  void readsAllInPlaceOfTheAllocation() {
    mendsAt(
        17,
        """
         String text(InputStream in) throws IOException {
        -  int size = in.available();
           // all of it
        -  byte[] b = new byte[size];
        -  in.read(b, 0, size);
        -  return new String(b, 0, size);
        +  byte[] b = in.readAllBytes();
        +  return new String(b, 0, b.length);
         }
         byte[] content;
         void load(File file) throws IOException {
           try (InputStream in = new FileInputStream(file)) {
        -    content = new byte[(int) file.length()];
        -    in.read(content); // once
        +    content = in.readAllBytes();
        +    // once
           }
         }
         String counted(InputStream in) throws IOException {
        -  byte[] b = new byte[in.available()];
        -  int n = in.read(b);
        +  byte[] b = in.readAllBytes();
        +  int n = b.length;
           return new String(b, 0, n);
         }
         byte[] direct(InputStream in) throws IOException {
        -  return in.readNBytes(in.available());
        +  return in.readAllBytes();
         }
        """);
  }

  @Test
  void readsAllWhereTheReadWas() {
    mendsAt(
        17,
        """
         byte[] moved(File file) throws IOException {
        -  byte[] b = new byte[(int) file.length()];
           InputStream in = new FileInputStream(file);
        -  in.read(b);
        +  byte[] b = in.readAllBytes();
           in.close();
           return b;
         }
         byte[] split(File file) throws IOException {
        -  final byte[] b = new byte[(int) file.length()];
        +  final byte[] b;
           try (InputStream in = new FileInputStream(file)) {
        -    in.read(b);
        +    b = in.readAllBytes();
           }
           return b;
         }
        """);
  }

  @Test
  void readsAllWithAHelperOnJava8() {
    mendsAt(
        8,
        """
         byte[] content(DataInputStream in) throws IOException {
        -  byte[] b = new byte[in.available()];
        -  in.readFully(b);
        +  byte[] b = readAllBytes(in);
           return b;
         }
        +
        +private static byte[] readAllBytes(InputStream in) throws IOException {
        +  ByteArrayOutputStream all = new ByteArrayOutputStream();
        +  byte[] chunk = new byte[8192];
        +  int count;
        +  while ((count = in.read(chunk)) != -1) {
        +    all.write(chunk, 0, count);
        +  }
        +  return all.toByteArray();
        +}
        """);
  }

  @Test
  void fillsTheBufferWhereReadingAllDoesNotFit() {
    mends(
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
}
