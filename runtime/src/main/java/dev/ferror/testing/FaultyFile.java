package dev.ferror.testing;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** A path in a temporary folder, which is a file, a folder, a link or nothing, as a fault needs. */
final class FaultyFile implements Closeable {
  private final SystemFiles system;
  private final Path root;
  private final Path path;

  /** What the path leads to: itself, unless it is a link. */
  private Path target;

  /** Descriptors of a link's target that others had opened. */
  private Set<Path> openBefore = Set.of();

  FaultyFile(SystemFiles system) throws IOException {
    this.system = system;
    this.root = Files.createTempDirectory("ferror-faults").toRealPath();
    this.path = root.resolve("folder").resolve("sample");
    this.target = path;
  }

  Path path() {
    return path;
  }

  void makeFolderMissing() throws IOException {
    delete(path.getParent());
    target = path;
    openBefore = Set.of();
  }

  void makeMissing() throws IOException {
    makeFolderMissing();
    Files.createDirectory(path.getParent());
  }

  void makeFile(byte[] content) throws IOException {
    makeMissing();
    Files.write(path, content);
  }

  void makeFolder() throws IOException {
    makeMissing();
    Files.createDirectory(path);
  }

  void makeLink(Path to) throws IOException {
    makeMissing();
    Files.createSymbolicLink(path, to);
    target = to.toRealPath();
    openBefore = system.descriptors(target::equals);
  }

  /** What the code has written there, or nothing if the path is no regular file. */
  byte[] content() throws IOException {
    return Files.isRegularFile(path, NOFOLLOW_LINKS) ? Files.readAllBytes(path) : new byte[0];
  }

  /** Whether the code has left this file open, or one beside it, such as a draft. */
  boolean isOpen() throws IOException {
    return !openBefore.containsAll(
        system.descriptors(file -> file.startsWith(root) || file.equals(target)));
  }

  @Override
  public void close() throws IOException {
    delete(root);
  }

  /** Never follows a link. */
  private static void delete(Path tree) throws IOException {
    if (Files.isDirectory(tree, NOFOLLOW_LINKS)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(tree)) {
        for (Path entry : entries) {
          delete(entry);
        }
      }
    }
    Files.deleteIfExists(tree);
  }
}
