package dev.ferror.samples.copy;

import dev.ferror.Opener;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Copies a file. Both ends share one error state, so a failure of either stops the other. */
public final class Copy {
  private Copy() {}

  /** Copies to a new file, which is not even created if the source cannot be opened. */
  public static long copy(Path from, Path to) throws IOException {
    return copy(
        () -> Files.newInputStream(from),
        () -> Files.newOutputStream(to, StandardOpenOption.CREATE_NEW));
  }

  static long copy(Opener<InputStream, IOException> from, Opener<OutputStream, IOException> to)
      throws IOException {
    try (StickyInput in = StickyInput.open(from);
        StickyOutput out = StickyOutput.open(to, in)) {
      byte[] buffer = new byte[8192];
      long total = 0;
      // After a failed write the next read gives -1, so the loop needs no other test.
      for (int count = in.read(buffer); count != -1; count = in.read(buffer)) {
        out.write(buffer, 0, count);
        total += count;
      }
      return total;
    } // the one check: for both opens, every read and write, and both closes
  }

  public static void main(String[] args) {
    if (args.length != 2) {
      System.err.println("usage: Copy FROM NEW_FILE");
      System.exit(2);
    }
    try {
      System.out.println(copy(Path.of(args[0]), Path.of(args[1])) + " bytes copied");
    } catch (IOException e) {
      System.err.println("cannot copy " + args[0] + " to " + args[1] + ": " + e);
      System.exit(1);
    }
  }
}
