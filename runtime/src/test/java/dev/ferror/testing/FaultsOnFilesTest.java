package dev.ferror.testing;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.testing.Faults.Option.REJECTS_CUT_INPUT;
import static dev.ferror.testing.Faults.Option.RETURNS_STATUS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.io.ByteReader;
import dev.ferror.io.ByteWriter;
import dev.ferror.testing.Faults.FileReading;
import dev.ferror.testing.Faults.FileWriting;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class FaultsOnFilesTest {
  private static final byte[] INPUT = {0, 0, 0, 8, 0, 0, 0, 2};

  private final List<Closeable> opened = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  @AfterEach
  void closeWhatLeaked() throws IOException {
    for (Closeable stream : opened) {
      stream.close();
    }
  }

  @Test
  void readerThatSeeksPassesAndLeavesNothingBehind() {
    List<Path> files = new ArrayList<>();
    FileReading<Integer> reader =
        file -> {
          files.add(file);
          try (ByteReader in = ByteReader.open(file)) {
            in.seek(4);
            in.seek(in.readInt());
            return in.readInt();
          }
        };
    // 8 cuts, 26 corruptions, and a file that is missing, a folder or unreadable.
    assertThat(Faults.checkFileReader(INPUT, reader, REJECTS_CUT_INPUT)).isEqualTo(37);
    assertThat(Files.exists(files.get(0).getParent().getParent())).isFalse();
  }

  @Test
  void leakOnAnErrorPathIsSeen() {
    assertThat(
            verdict(
                file -> {
                  DataInputStream in = new DataInputStream(held(Files.newInputStream(file)));
                  long value = in.readLong();
                  in.close();
                  return value;
                }))
        .isEqualTo("With an empty file, the code left the file open");
  }

  @Test
  void leakWhenAReadFailsIsSeen() {
    assertThat(
            verdict(
                file -> {
                  InputStream in = held(new FileInputStream(file.toFile()));
                  int first = in.read();
                  in.close();
                  return first;
                }))
        .isEqualTo("With a file whose reads fail, the code left the file open");
  }

  @Test
  void hiddenReadErrorIsSeen() {
    assertThat(
            verdict(
                file -> {
                  try (Scanner in = new Scanner(file.toFile(), UTF_8)) {
                    return in.hasNextLine();
                  }
                }))
        .startsWith("With a file whose reads fail, the code hid an exception");
  }

  @Test
  void defaultForAMissingFileMustBeDeclared() {
    FileReading<Integer> reader = file -> Files.exists(file) ? Files.readAllBytes(file).length : -1;
    assertThat(verdict(reader)).startsWith("With a missing file, the code hid an exception");
    assertThat(Faults.checkFileReader(INPUT, reader, RETURNS_STATUS)).isEqualTo(37);
  }

  @Test
  void trustedLengthIsSeen() {
    assertThat(
            verdict(
                file -> {
                  try (RandomAccessFile in = new RandomAccessFile(file.toString(), "r")) {
                    return new byte[in.readByte()];
                  }
                }))
        .startsWith("With the byte at offset 0 corrupted to 0xFF, the code crashed");
  }

  @Test
  void codeThatTrustsTheSizeIsNotBlamedForAReadThatItNeverMade() {
    FileReading<byte[]> reader =
        file -> {
          try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            byte[] all = new byte[(int) in.length()];
            in.readFully(all);
            return all;
          }
        };
    assertThat(on(Path.of("/proc/self")).checkReader(INPUT, reader, List.of())).isEqualTo(36);
    assertThat(notes.toString()).contains("a file whose reads fail, which has size 0");
  }

  @Test
  void loopAtTheEndOfAFileHangs() {
    FileReading<Integer> reader =
        file -> {
          try (InputStream in = new FileInputStream(file.toFile())) {
            int length = 0;
            while (in.read() != 2 && !Thread.currentThread().isInterrupted()) {
              length++;
            }
            return length;
          }
        };
    SystemFiles system = new SystemFiles(Path.of("/proc/self"), Path.of("/dev"));
    FileTrial impatient = new FileTrial(system, Duration.ofSeconds(1), notes::add);
    AssertionError verdict =
        assertThrows(AssertionError.class, () -> impatient.checkReader(INPUT, reader, List.of()));
    assertThat(verdict).hasMessageThat().startsWith("With an empty file, the code hung");
  }

  @Test
  void faultsThatTheSystemLacksAreNamed(@TempDir Path empty) {
    assertThat(on(empty).checkReader(INPUT, Files::readAllBytes, List.of())).isEqualTo(36);
    assertThat(on(empty).checkWriter(null, file -> Files.write(file, INPUT))).isEqualTo(2);
    assertThat(notes.get(0)).containsMatch("reads fail.*open descriptors");
    assertThat(notes.get(1)).containsMatch("a full disk.*open descriptors");
  }

  @Test
  void correctWritersPass() {
    assertThat(Faults.checkFileWriter(INPUT, file -> Files.write(file, INPUT))).isEqualTo(3);
    FileWriting byDraft =
        file -> {
          Path draft = Files.createDirectories(file.getParent()).resolve("draft");
          Files.move(Files.write(draft, INPUT), file, REPLACE_EXISTING);
        };
    assertThat(Faults.checkFileWriter(byDraft)).isEqualTo(3);
    FileWriting inPlace =
        file -> {
          try (ByteWriter out = ByteWriter.open(file)) {
            out.writeInt(1);
          }
        };
    assertThat(Faults.checkFileWriter(inPlace)).isEqualTo(3);
  }

  @Test
  void faultyWritersAreSeen() {
    assertThat(
            writerVerdict(
                file -> {
                  try (PrintWriter out = new PrintWriter(file.toString(), UTF_8)) {
                    out.println("score");
                  }
                }))
        .startsWith("With a full disk, the code hid an exception");
    assertThat(
            writerVerdict(
                file -> {
                  OutputStream out = held(new FileOutputStream(file.toFile()));
                  out.write(INPUT);
                  out.close();
                }))
        .isEqualTo("With a full disk, the code left the file open");
    assertThat(writerVerdict(Files::createFile)).contains("wrote nothing");
  }

  /** It only looks: a test that tried would destroy the device if this guard broke. */
  @Test
  void linkLeadsToNothingThatTheCodeCouldReplace() throws IOException {
    SystemFiles system = new SystemFiles(Path.of("/proc/self"), Path.of("/dev"));
    Path target = system.unwritable().orElseThrow().toRealPath();
    assertThat(target.startsWith("/proc") || !Files.isWritable(target.getParent())).isTrue();
  }

  private FileTrial on(Path system) {
    return new FileTrial(new SystemFiles(system, system), Duration.ofMinutes(1), notes::add);
  }

  /** Keeps the garbage collector from closing a stream before Faults has looked. */
  private <T extends Closeable> T held(T stream) {
    opened.add(stream);
    return stream;
  }

  private static String verdict(FileReading<?> reader) {
    return assertThrows(AssertionError.class, () -> Faults.checkFileReader(INPUT, reader))
        .getMessage();
  }

  private static String writerVerdict(FileWriting writer) {
    return assertThrows(AssertionError.class, () -> Faults.checkFileWriter(writer)).getMessage();
  }
}
