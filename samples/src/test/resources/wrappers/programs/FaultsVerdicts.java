import static dev.ferror.testing.Faults.Option.BORROWS_STREAM;
import static dev.ferror.testing.Faults.Option.REJECTS_CUT_INPUT;

import dev.ferror.io.ByteReader;
import dev.ferror.testing.Faults;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.IntSupplier;

/** Prints what Faults says of four readers. */
public class FaultsVerdicts {
  record Blob(byte[] bytes) {}

  static int ratio(InputStream stream) throws IOException {
    try (ByteReader in = ByteReader.of(stream)) {
      return in.readInt() / in.readInt(); // expect: UncheckedFallback
    }
  }

  static int number(InputStream stream) throws IOException {
    try (ByteReader in = ByteReader.of(stream)) {
      String digits = new String(in.readBytes(2), StandardCharsets.US_ASCII);
      return Integer.parseInt(digits); // expect: UncheckedFallback
    }
  }

  static Blob blob(InputStream stream) throws IOException {
    try (DataInputStream in = new DataInputStream(stream)) {
      byte[] bytes = new byte[4];
      in.readFully(bytes);
      return new Blob(bytes);
    }
  }

  static void say(String what, IntSupplier test) {
    try {
      System.out.println(what + (test.getAsInt() > 0 ? ": passed" : ": tried nothing"));
    } catch (AssertionError e) {
      System.out.println(what + ": failed");
    }
  }

  public static void main(String[] args) {
    byte[] two = {0, 0, 0, 8, 0, 0, 0, 2};
    say("should fail, / by zero", () -> Faults.checkReader(two, in -> ratio(in), REJECTS_CUT_INPUT));
    say("should fail, NumberFormatException",
        () -> Faults.checkReader(new byte[] {'4', '2'}, in -> number(in), REJECTS_CUT_INPUT));
    say("should pass, seeks back", () -> Faults.checkFileReader(two, file -> {
      try (ByteReader in = ByteReader.open(file)) {
        in.seek(4);
        in.seek(in.readInt());
        return in.readInt();
      }
    }));
    say("should fail, closes a borrowed stream", () -> Faults.checkReader(two, in -> blob(in).bytes(), BORROWS_STREAM));
  }
}
