package dev.ferror.cli.fix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dev.ferror.cli.source.AtomicFile;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Puts a change on disk or into a patch. */
public final class Changes {
  private static final int CONTEXT_LINES = 3;

  private Changes() {}

  /** Replaces the file, unless that would lose anything that is in it now. */
  public static void write(Fixer.Change change) throws IOException {
    Path file = change.before().origin().file();
    if (file == null) {
      throw new IOException("it is inside a jar");
    }
    if (!Arrays.equals(Files.readAllBytes(file), bytes(change.before()))) {
      throw new IOException("it changed while it was checked, or has bytes that are not text");
    }
    AtomicFile.write(file, bytes(change.after()));
  }

  public static Problem failed(Fixer.Change change, IOException cause) {
    return new Problem(
        Severity.ERROR, change.before().origin().name(), "not fixed: " + Problem.reason(cause));
  }

  /** A unified diff of the file's own bytes, so that it applies whatever their encoding. */
  static byte[] patch(Fixer.Change change, String relativePath) throws IOException {
    List<String> before = lines(change.before());
    String path = new String(relativePath.getBytes(UTF_8), ISO_8859_1);
    StringBuilder patch = new StringBuilder();
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            header("a/" + path),
            header("b/" + path),
            before,
            DiffUtils.diff(before, lines(change.after())),
            CONTEXT_LINES);
    for (int i = 0; i < diff.size(); i++) {
      String line = diff.get(i);
      patch.append(line);
      if (i < 2 || line.startsWith("@@")) {
        patch.append('\n');
      } else if (!line.endsWith("\n")) {
        patch.append("\n\\ No newline at end of file\n");
      }
    }
    return patch.toString().getBytes(ISO_8859_1);
  }

  /** A path, one char for each byte, as git writes it in a patch. */
  private static String header(String path) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < path.length(); i++) {
      char c = path.charAt(i);
      int named = "\007\b\t\n\013\f\r\"\\".indexOf(c);
      if (named >= 0) {
        escaped.append('\\').append("abtnvfr\"\\".charAt(named));
      } else if (c < ' ' || c > '~') {
        escaped.append("\\%03o".formatted((int) c));
      } else {
        escaped.append(c);
      }
    }
    String name = escaped.length() == path.length() ? path : "\"" + escaped + "\"";
    // A tab tells git and patch where a name with spaces ends.
    return path.contains(" ") ? name + "\t" : name;
  }

  /** Each line with its terminator, one char for each byte. */
  private static List<String> lines(Source source) throws IOException {
    return List.of(new String(bytes(source), ISO_8859_1).split("(?<=\n)", 0));
  }

  private static byte[] bytes(Source source) throws IOException {
    try {
      return source.bytes();
    } catch (CharacterCodingException e) {
      throw new IOException("its encoding cannot hold the fixed text", e);
    }
  }
}
