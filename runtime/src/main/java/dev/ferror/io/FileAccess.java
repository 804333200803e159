package dev.ferror.io;

import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;

/** Keeps a replacement from being open to anyone who could not open the file that it replaces. */
final class FileAccess {
  private FileAccess() {}

  /** The attributes with which to create a file that only its owner can open. */
  static FileAttribute<?>[] ownerOnly(Path file) {
    return isPosix(file)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        }
        : new FileAttribute<?>[0];
  }

  /** Copies the permissions, and the group and owner as far as this process may. */
  static void copy(Path from, Path to) throws IOException {
    if (!isPosix(to)) {
      return;
    }
    PosixFileAttributes wanted = Files.readAttributes(from, PosixFileAttributes.class);
    PosixFileAttributeView view =
        Files.getFileAttributeView(to, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    PosixFileAttributes present = view.readAttributes();
    Set<PosixFilePermission> permissions = new HashSet<>(wanted.permissions());
    if (!present.group().equals(wanted.group())) {
      try {
        view.setGroup(wanted.group());
      } catch (FileSystemException notAMember) {
        permissions.removeAll(Set.of(GROUP_READ, GROUP_WRITE, GROUP_EXECUTE));
      }
    }
    if (!present.permissions().equals(permissions)) {
      view.setPermissions(permissions);
    }
    if (!present.owner().equals(wanted.owner())) {
      try {
        view.setOwner(wanted.owner());
      } catch (FileSystemException notPrivileged) {
        // Only the superuser can give a file away, so it stays with the user who wrote it.
      }
    }
  }

  private static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
