import java.io.BufferedReader;
import java.io.IOException;

/** An empty file gives a NullPointerException. */
class CsvHeader {
  static String[] columns(BufferedReader csv) throws IOException {
    String header = csv.readLine();
    return header.split(",", -1); // expect: UncheckedEof
  }
}
