package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;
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
  void leavesAFixThatCollidesWithALeakFixForTheNextPass() {
    String source =
        Compiled.inClass(
            """
            byte[] all(File file) throws IOException {
              InputStream in = new FileInputStream(file);
              byte[] b = new byte[(int) file.length()];
              in.read(b);
              in.close();
              return b;
            }
            void head(File file, byte[] b) throws IOException {
              new FileInputStream(file).read(b);
            }""");
    for (int pass = 0; pass < 2; pass++) {
      Compiled compiled = Compiled.of(source, 17, Compiled.CHECKS);
      assertThat(compiled.findings()).isNotEmpty();
      source = compiled.patched();
    }
    assertThat(Compiled.of(source, 17, Compiled.CHECKS).findings()).isEmpty();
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
