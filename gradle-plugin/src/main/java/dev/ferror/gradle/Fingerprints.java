package dev.ferror.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a project's findings depend on, in terms that hold in any checkout. These cannot be file
 * inputs: most are known only once other projects have described themselves, and Gradle would
 * insist on building the classes and generated sources that are read only if they are there.
 */
final class Fingerprints {
  private static final String SETTINGS = "ferror.properties";
  private static final String BASELINE = "ferror.baseline";
  private static final Set<String> NO_BEARING =
      Set.of("modules", "checked", "results", "javaHome", "jvmArgs");
  private static final Pattern NAMES_FILES =
      Pattern.compile(
          "(?m)^\\W*(?:baseline|models|option\\.Models)[\\h=:]+(.*?)(?:\\h#(?:\\h.*)?)?$");

  private final Map<String, String> prints = new TreeMap<>();
  private final Path root;
  private final Map<String, Map.Entry<Message, String>> setByOutput = new HashMap<>();
  private final Set<Map.Entry<Message, String>> seen = new HashSet<>();

  private Fingerprints(Path root) {
    this.root = root;
  }

  static Map<String, String> of(Command command) throws IOException {
    Fingerprints all = new Fingerprints(Path.of(command.request().text("root")));
    if (command.hasSources()) {
      all.addRequest(command.request());
      all.prints.put("jdk", Hashes.ofFile(command.jdk().toPath().resolve("release")));
      all.addProjects(command.descriptions());
    }
    return all.prints;
  }

  private void addRequest(Message request) throws IOException {
    request.entries().forEach((key, value) -> prints.put(key, nameOf(value)));
    prints.keySet().removeAll(NO_BEARING);
    addFile(root.resolve(request.text("baseline")));
    for (String option : request.list("options")) {
      if (option.matches("(Ferror:)?Models=.*")) {
        addFiles(root, option.substring(option.indexOf('=') + 1));
      }
    }
  }

  private void addProjects(List<Message> projects) throws IOException {
    for (Message project : projects) {
      for (String set : project.list("sourceSets")) {
        project
            .list(set + ".outputs")
            .forEach(output -> setByOutput.putIfAbsent(output, Map.entry(project, set)));
      }
    }
    Message own = projects.get(0);
    addSettingsFrom(root);
    for (String set : own.list("sourceSets")) {
      addSourceSet(own, set);
      for (String folder : own.list(set + ".roots")) {
        addSettingsFrom(Path.of(folder));
        for (Path nested : filesIn(Path.of(folder), SETTINGS, BASELINE)) {
          addSettingsFrom(nested.getParent());
        }
      }
    }
  }

  private void addSourceSet(Message project, String set) throws IOException {
    if (!seen.add(Map.entry(project, set))) {
      return;
    }
    String name = project.text("name") + " " + set + " ";
    for (String key : List.of("roots", "includes", "excludes", "arguments", "encoding")) {
      prints.put(name + key, nameOf(project.text(set + "." + key)));
    }
    for (String folder : project.list(set + ".roots")) {
      prints.put(name + nameOf(folder), hashOf(Path.of(folder), ".java"));
    }
    for (String output : project.list(set + ".outputs")) {
      // Its jar holds the same classes, and may be named for the commit.
      if (!output.endsWith(".jar")) {
        prints.put(name + nameOf(output), hashOf(Path.of(output), ".class"));
      }
    }
    List<String> classPath = new ArrayList<>();
    for (String entry : project.list(set + ".classPath")) {
      Map.Entry<Message, String> maker = setByOutput.get(entry);
      if (maker == null) {
        classPath.add(hashOf(Path.of(entry), ".class"));
      } else {
        classPath.add(maker.getKey().text("name") + " " + maker.getValue());
        addSourceSet(maker.getKey(), maker.getValue());
      }
    }
    prints.put(name + "classPath", String.join(" ", classPath));
  }

  private void addSettingsFrom(@Nullable Path start) throws IOException {
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      addFile(folder.resolve(BASELINE));
      if (addFile(folder.resolve(SETTINGS))) {
        Matcher line = NAMES_FILES.matcher(textOf(folder.resolve(SETTINGS)));
        while (line.find()) {
          addFiles(folder, line.group(1));
        }
      }
    }
  }

  /** The text as the command reads it: decoded, with lines continued and escapes undone. */
  private static String textOf(Path settings) throws IOException {
    byte[] bytes = Files.readAllBytes(settings);
    boolean wide = bytes.length > 3 && (bytes[2] == 0 || bytes[3] == 0);
    String text =
        new String(
            bytes,
            !wide ? UTF_8 : bytes[3] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    return Pattern.compile("\\\\(?:\\h*\\R\\h*|u(\\p{XDigit}{4})|([\\\\:=#! ]))")
        .matcher(text.contains("\uFFFD") ? new String(bytes, StandardCharsets.ISO_8859_1) : text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    escape.group(1) == null
                        ? Objects.toString(escape.group(2), "")
                        : Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  private void addFiles(Path folder, String names) throws IOException {
    for (String name : names.split(",", -1)) {
      addFile(new File(name.replaceAll("^[\\h\"']+|[\\h\"']+$", "").replace('\\', '/')), folder);
    }
  }

  private void addFile(File named, Path folder) throws IOException {
    File file = named.isAbsolute() ? named : new File(folder.toFile(), named.getPath());
    if (file.isFile()) {
      addFile(file.toPath().normalize());
    }
  }

  /** Returns whether the file is there, and new to this. */
  private boolean addFile(Path file) throws IOException {
    String hash = Hashes.ofFile(file);
    String name =
        file.getRoot().equals(root.getRoot()) ? root.relativize(file).toString() : file.toString();
    return !hash.isEmpty() && prints.put("file " + name, hash) == null;
  }

  private static String hashOf(Path path, String ending) throws IOException {
    return Files.isRegularFile(path)
        ? Hashes.ofFile(path)
        : Hashes.ofFiles(path, filesIn(path, ending));
  }

  private static List<Path> filesIn(Path folder, String... endings) {
    List<Path> found = new ArrayList<>();
    // Unlike a walk, this takes a folder that is missing or cannot be read for an empty one.
    for (File child : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (Stream.of(endings).anyMatch(child.getName()::endsWith)) {
        found.add(child.toPath());
      }
      if (Files.isDirectory(child.toPath(), LinkOption.NOFOLLOW_LINKS)) {
        found.addAll(filesIn(child.toPath(), endings));
      }
    }
    found.sort(Comparator.naturalOrder());
    return found;
  }

  private String nameOf(String paths) {
    return paths.replace(root.toString(), "");
  }
}
