package dev.ferror.samples.mistakes;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.testing.Faults.Option.REJECTS_CUT_INPUT;

import dev.ferror.io.ByteWriter;
import dev.ferror.testing.Faults;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's wrapper example and its twin, as they stand there. */
class ReadmeTracksTest {
  private static final Pattern JAVA_BLOCK = Pattern.compile("(?s)```java\n(.*?)```");
  private static final String PROGRAM =
      """
      import dev.ferror.io.*; import java.io.*; import java.nio.file.*; import java.util.*;
      public class Tracks implements dev.ferror.testing.Faults.FileReading<String> {
        record Track(String title, List<Long> marks) {}
        static int notNegative(int n) throws IOException { if (n < 0) throw new IOException(); return n; }
        static List<Track> read(Path path) throws IOException { %s }
        public String readFrom(Path path) throws IOException { return read(path).toString(); }
      }
      """;

  @TempDir Path folder;

  @Test
  void bothReadTheSameAndSurviveEveryFault() throws Exception {
    List<String> examples =
        JAVA_BLOCK
            .matcher(Files.readString(Path.of("../README.md")))
            .results()
            .map(block -> block.group(1))
            .filter(code -> code.contains("new Track("))
            .toList();
    Path sample = writeSample();
    List<Object> results = new ArrayList<>();
    for (String example : examples) {
      Path source = Files.writeString(folder.resolve("Tracks.java"), PROGRAM.formatted(example));
      assertThat(Javac.checkWrappers(List.of(source), folder)).isEmpty();
      try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
        var reader =
            (Faults.FileReading<?>) loader.loadClass("Tracks").getConstructor().newInstance();
        results.add(reader.readFrom(sample));
        Faults.checkFileReader(Files.readAllBytes(sample), reader, REJECTS_CUT_INPUT);
      }
    }
    String tracks = "[Track[title=A, marks=[7]]]";
    assertThat(results).containsExactly(tracks, tracks);
  }

  private Path writeSample() throws IOException {
    Path file = folder.resolve("tracks");
    try (ByteWriter out = ByteWriter.open(file)) {
      out.writeInt(1);
      out.writeInt(15);
      out.writeUTF("A");
      out.writeInt(1);
      out.writeLong(7);
    }
    return file;
  }
}
