package dev.ferror.gradle;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A file for Ferror's command, which has a class of this name to read it. */
final class Message {
  private final Map<String, String> entries = new LinkedHashMap<>();

  Message() {
    set("version", 1);
  }

  static Message read(Path file) throws IOException {
    Properties properties = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      properties.load(in);
    }
    Message read = new Message();
    properties.forEach((key, value) -> read.set(key.toString(), value));
    return read;
  }

  Message copy() {
    Message copy = new Message();
    copy.entries.putAll(entries);
    return copy;
  }

  Map<String, String> entries() {
    return entries;
  }

  /** Empty if the key is absent. */
  String text(String key) {
    return entries.getOrDefault(key, "");
  }

  List<String> list(String key) {
    return text(key).lines().filter(line -> !line.isEmpty()).collect(Collectors.toList());
  }

  void set(String key, @Nullable Object value) {
    entries.put(key, Objects.toString(value, ""));
  }

  /** The items may be of any class, as a build script's often are, whatever their list declares. */
  void add(String key, Iterable<?> items) {
    StringBuilder lines = new StringBuilder(text(key));
    items.forEach(item -> lines.append(item).append('\n'));
    set(key, lines);
  }

  void write(Path file) throws IOException {
    Properties properties = new Properties();
    entries.forEach(properties::setProperty);
    Files.createDirectories(requireNonNull(file.getParent()));
    try (OutputStream out = Files.newOutputStream(file)) {
      properties.store(out, null);
    }
  }
}
