import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** On a full disk it returns as if all were well, and the file is cut short. */
class ScoreExport {
  static void save(Map<String, Integer> scores, String name) throws IOException {
    try (var out = new PrintWriter(name, StandardCharsets.UTF_8)) { // expect: SwallowedIoError
      scores.forEach((player, score) -> out.println(player + "," + score));
    }
  }
}
