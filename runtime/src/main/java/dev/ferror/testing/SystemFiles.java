package dev.ferror.testing;

import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** What Linux has for real faults. Each is tried first, since other systems lack them. */
final class SystemFiles {
  private final Path process;
  private final Path devices;

  SystemFiles(Path process, Path devices) {
    this.process = process;
    this.devices = devices;
  }

  /** A file that opens, and whose first read fails. Its size is 0. */
  Optional<Path> unreadable() {
    return Optional.of(process.resolve("mem")).filter(file -> opensAndFails(file, false));
  }

  /** A file that can be read and has bytes, although its size is 0 too. */
  Path withoutSize() {
    return process.resolve("cmdline");
  }

  /** A file that opens, and whose every write fails. */
  Optional<Path> unwritable() {
    // As root, code that follows the link to rename or delete would destroy the device. Nobody can
    // do that to a file of /proc, and root may open this one, which takes no writes.
    Path file = Files.isWritable(devices) ? withoutSize() : devices.resolve("full");
    return Optional.of(file).filter(one -> opensAndFails(one, true));
  }

  @SuppressWarnings({"IgnoredReadResult", "ShortWrite"}) // It only matters whether the call throws.
  private static boolean opensAndFails(Path file, boolean writing) {
    Set<OpenOption> options = writing ? Set.of(WRITE, TRUNCATE_EXISTING) : Set.of();
    boolean opened = false;
    try (ByteChannel channel = Files.newByteChannel(file, options)) {
      opened = true;
      ByteBuffer one = ByteBuffer.allocate(1);
      int unused = writing ? channel.write(one) : channel.read(one);
      return false;
    } catch (IOException e) {
      return opened;
    }
  }

  boolean showsDescriptors() {
    return Files.isDirectory(process.resolve("fd"));
  }

  /** The descriptors of this process whose files pass a test. None if the system does not say. */
  Set<Path> descriptors(Predicate<Path> ofFile) throws IOException {
    Set<Path> open = new HashSet<>();
    if (showsDescriptors()) {
      try (DirectoryStream<Path> all = Files.newDirectoryStream(process.resolve("fd"))) {
        for (Path descriptor : all) {
          fileOf(descriptor).filter(ofFile).ifPresent(file -> open.add(descriptor));
        }
      }
    }
    return open;
  }

  private static Optional<Path> fileOf(Path descriptor) {
    try {
      return Optional.of(Files.readSymbolicLink(descriptor));
    } catch (IOException closedMeanwhile) {
      return Optional.empty();
    }
  }
}
