package dev.ferror.maven;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;

/** What the command is to do, as its {@code PluginCommand} reads it. */
final class Request {
  private final Properties properties;
  private final String prefix;

  Request() {
    this(new Properties(), "");
    set("version", 1);
  }

  private Request(Properties properties, String prefix) {
    this.properties = properties;
    this.prefix = prefix;
  }

  /** The part of this request that is about one of its modules. */
  Request module(int index) {
    return new Request(properties, index + ".");
  }

  void set(String key, Object value) {
    properties.setProperty(prefix + key, value.toString());
  }

  void add(String key, List<?> items) {
    // Maven gives null for an element that is empty.
    items.stream()
        .filter(Objects::nonNull)
        .forEach(item -> set(key, properties.getProperty(prefix + key, "") + item + "\n"));
  }

  Path writeIn(Path folder) throws IOException {
    Path file = folder.resolve("request.properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      properties.store(out, null);
    }
    return file;
  }
}
