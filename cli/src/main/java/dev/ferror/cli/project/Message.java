package dev.ferror.cli.project;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/**
 * A properties file that a build plugin or script writes for the command of the same release. The
 * items of a list are on lines of their own.
 */
public record Message(Properties properties) {
  private static final String VERSION = "1";

  public static Message read(Path file) throws IOException {
    Properties properties = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      properties.load(in);
    }
    if (!VERSION.equals(properties.getProperty("version"))) {
      throw new IOException(file + " was written for another release of Ferror");
    }
    return new Message(properties);
  }

  /** Empty if the key is absent. */
  public String text(String key) {
    return properties.getProperty(key, "");
  }

  public boolean flag(String key) {
    return Boolean.parseBoolean(text(key));
  }

  public List<String> list(String key) {
    return text(key).lines().filter(line -> !line.isEmpty()).toList();
  }

  public List<Path> paths(String key) {
    return list(key).stream().map(Path::of).toList();
  }

  /** This message with the keys that start with a prefix in place of those without it. */
  Message section(String prefix) {
    Properties section = new Properties(properties);
    for (String key : properties.stringPropertyNames()) {
      if (key.startsWith(prefix)) {
        section.setProperty(key.substring(prefix.length()), text(key));
      }
    }
    return new Message(section);
  }
}
