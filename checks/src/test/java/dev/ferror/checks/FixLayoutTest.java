package dev.ferror.checks;

import static dev.ferror.checks.Fixing.mendsFile;
import static dev.ferror.checks.Fixing.side;

import org.junit.jupiter.api.Test;

/** Fixes fit the file that they edit. */
class FixLayoutTest {

  @Test
  void keepsTabsAndLineEndsAndQualifiesANameThatIsTaken() {
    String diff =
        """
         import java.io.IOException;
         import java.io.InputStream;

         class Subject {
           static class EOFException {}

           byte read(InputStream in, byte[] b) throws IOException {
        -    in.read(b); // header
        -    return (byte) in.read();
        +    if (in.readNBytes(b, 0, b.length) < b.length) { // header
        +      throw new java.io.EOFException();
        +    }
        +    return (byte) checkNotEof(in.read());
           }
        +
        +  private static int checkNotEof(int value) throws java.io.EOFException {
        +    if (value == -1) {
        +      throw new java.io.EOFException();
        +    }
        +    return value;
        +  }
         }
        """;
    mendsFile(17, withTabsAndCrLf(side(diff, '+')), withTabsAndCrLf(side(diff, '-')));
  }

  private static String withTabsAndCrLf(String source) {
    return source.replace("  ", "\t").replace("\n", "\r\n");
  }

  @Test
  void importsWhatIsMissing() {
    String diff =
        """
        +import java.io.DataInputStream;
         import java.io.IOException;
         import java.io.InputStream;

         class Subject {
           void read(InputStream in, byte[] b) throws IOException {
        -    in.read(b);
        +    new DataInputStream(in).readFully(b);
           }
         }
        """;
    mendsFile(8, side(diff, '+'), side(diff, '-'));
  }
}
