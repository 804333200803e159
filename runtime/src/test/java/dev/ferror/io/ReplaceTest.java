package dev.ferror.io;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.EOFException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ReplaceTest {
  @TempDir Path folder;

  private Path file;

  @BeforeEach
  void writeOldFile() throws IOException {
    file = Files.writeString(folder.resolve("file"), "old");
  }

  @Test
  void newContentAppearsOnlyOnCommit() throws IOException {
    try (ByteWriter out = ByteWriter.replace(file)) {
      out.writeLine("new", UTF_8);
      out.flush();
      assertThat(Files.readString(file)).isEqualTo("old");
      assertThat(files()).hasSize(2);
      out.commit();
      assertOnlyFileHolds("new\n");
    }
    assertOnlyFileHolds("new\n");
  }

  @Test
  void closeWithoutCommitKeepsTheOldFile() throws IOException {
    try (ByteWriter out = ByteWriter.replace(file)) {
      out.writeBytes(new byte[100_000]);
    }
    assertOnlyFileHolds("old");
  }

  @Test
  void commitThrowsEvenAnErrorThatWasHandedOver() throws IOException {
    IOException boom = new IOException("boom");
    try (ByteWriter out = ByteWriter.replace(file)) {
      out.setError(boom);
      assertThat(out.error()).hasValue(boom);
      assertThat(assertThrows(IOException.class, out::commit)).isSameInstanceAs(boom);
      assertOnlyFileHolds("old");
    }
  }

  @Test
  void clearingTheErrorCannotCommitAFileWithAHole() throws IOException {
    ByteWriter out = ByteWriter.replace(file);
    out.writeUnsignedByte(256);
    out.clearError();
    out.writeByte(1);
    assertThat(assertThrows(IOException.class, out::commit)).hasMessageThat().contains("lost");
    assertOnlyFileHolds("old");
  }

  @Test
  void failedReadOfTheSameFilePreventsTheCommit() throws IOException {
    assertThrows(
        EOFException.class,
        () -> {
          try (ByteReader in = ByteReader.open(file);
              ByteWriter out = ByteWriter.replace(file, in)) {
            out.writeInt(in.readInt());
            out.commit();
          }
        });
    assertOnlyFileHolds("old");
  }

  @Test
  void missingFolderIsReportedUnderTheFilesName() {
    Path orphan = folder.resolve("no/file");
    assertThat(assertThrows(NoSuchFileException.class, () -> replace(orphan)).getFile())
        .isEqualTo(orphan.toString());
  }

  @Test
  void folderIsRefused() throws IOException {
    Path empty = Files.createDirectory(folder.resolve("empty"));
    assertThat(assertThrows(IOException.class, () -> replace(empty)))
        .hasMessageThat()
        .isEqualTo(empty + ": only a regular file can be replaced");
    assertThat(Files.isDirectory(empty)).isTrue();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void pipeIsRefusedAlsoBehindALinkOrIfItComesLate() throws Exception {
    ByteWriter early = ByteWriter.replace(folder.resolve("pipe"));
    Path pipe = Pipes.create(folder);
    Path link = Files.createSymbolicLink(folder.resolve("link"), pipe);

    assertThrows(IOException.class, early::commit);
    assertThrows(IOException.class, () -> replace(pipe));
    assertThrows(IOException.class, () -> replace(link));
    assertThat(Files.readAttributes(pipe, BasicFileAttributes.class).isOther()).isTrue();
    assertThat(files()).containsExactly(file, pipe, link);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void linksAreKeptAndFollowed() throws IOException {
    for (String name : List.of("file", "absent")) {
      Path link = Files.createSymbolicLink(folder.resolve("to-" + name), Path.of(name));
      replace(link);
      assertThat(Files.isSymbolicLink(link)).isTrue();
      assertThat(Files.readString(folder.resolve(name))).isEqualTo("new\n");
    }
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThrows(IOException.class, () -> replace(loop));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void permissionsAreKeptAndTheDraftIsPrivate() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxrw----"));
    try (ByteWriter out = ByteWriter.replace(file)) {
      Path draft = files().stream().filter(path -> !path.equals(file)).findAny().orElseThrow();
      assertThat(permissions(draft)).isEqualTo("rw-------");
      out.commit();
    }
    assertThat(permissions(file)).isEqualTo("rwxrw----");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void newFileWithTheLongestNameGetsTheUsualPermissions() throws IOException {
    Path fresh = folder.resolve("n".repeat(255));
    replace(fresh);
    assertThat(permissions(fresh)).isEqualTo(permissions(file));
  }

  @Test
  void entryOfAZipFile() throws IOException {
    URI zip = URI.create("jar:" + folder.resolve("a.zip").toUri());
    try (FileSystem zipped = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
      Path entry = Files.writeString(zipped.getPath("note"), "old");
      replace(entry);
      try (ByteReader in = ByteReader.open(entry)) {
        assertThat(in.readLine(9, UTF_8)).isEqualTo("new");
      }
    }
  }

  private static void replace(Path target) throws IOException {
    try (ByteWriter out = ByteWriter.replace(target)) {
      out.writeLine("new", UTF_8);
      out.commit();
    }
  }

  private void assertOnlyFileHolds(String content) throws IOException {
    assertThat(files()).containsExactly(file);
    assertThat(Files.readString(file)).isEqualTo(content);
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.collect(Collectors.toList());
    }
  }

  private static String permissions(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
