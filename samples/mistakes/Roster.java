import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One name in another encoding ends the read, and the names after it are lost for good. */
class Roster {
  static void enrol(Path roster, String newcomer) throws IOException {
    List<String> names = new ArrayList<>();
    try (BufferedReader in = Files.newBufferedReader(roster)) {
      for (String name = in.readLine(); name != null; name = in.readLine()) {
        names.add(name);
      }
    } catch (IOException e) { // expect: PartialResult
      e.printStackTrace();
    }
    names.add(newcomer);
    Files.write(roster, names);
  }
}
