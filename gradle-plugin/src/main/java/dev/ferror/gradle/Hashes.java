package dev.ferror.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Hashes of what files hold. As in Gradle itself, a file of the same size and time is not read
 * again.
 */
final class Hashes {
  private static final Map<Path, Map.Entry<String, String>> STAMP_AND_HASH =
      new ConcurrentHashMap<>();

  private Hashes() {}

  /** Empty if there is no such file. */
  static String ofFile(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return "";
    }
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    String stamp = attributes.size() + " " + attributes.lastModifiedTime();
    Map.Entry<String, String> known = STAMP_AND_HASH.get(file);
    if (known == null || !known.getKey().equals(stamp)) {
      try (InputStream in = Files.newInputStream(file)) {
        known = Map.entry(stamp, of(in));
      }
      STAMP_AND_HASH.put(file, known);
    }
    return known.getValue();
  }

  /** The names and content of some files in a folder. */
  static String ofFiles(Path folder, List<Path> files) throws IOException {
    StringBuilder all = new StringBuilder();
    for (Path file : files) {
      all.append(folder.relativize(file)).append(' ').append(ofFile(file)).append('\n');
    }
    return of(new ByteArrayInputStream(all.toString().getBytes(UTF_8)));
  }

  static String of(InputStream in) throws IOException {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        digest.update(buffer, 0, count);
      }
      return new BigInteger(1, digest.digest()).toString(Character.MAX_RADIX);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
