package dev.ferror.cli.compile;

import com.google.common.collect.Maps;
import dev.ferror.cli.source.Source;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;

/** Where the compiler looks for classes that the checked files use but do not declare. */
@FunctionalInterface
public interface SourcePath {
  /** The sources of a package's top-level classes by simple name; empty where unreadable. */
  Map<String, Supplier<Optional<Source>>> list(String packageName);

  /** This path with some sources made unreadable. */
  default SourcePath without(Set<Source> hidden) {
    return packageName ->
        Maps.transformValues(
            list(packageName), reader -> () -> reader.get().filter(s -> !hidden.contains(s)));
  }

  /** Searches each path in turn. The first class of a name wins. */
  static SourcePath concat(List<SourcePath> paths) {
    return packageName -> {
      Map<String, Supplier<Optional<Source>>> classes = new LinkedHashMap<>();
      paths.forEach(path -> path.list(packageName).forEach(classes::putIfAbsent));
      return classes;
    };
  }

  /**
   * Folders that are laid out by package.
   *
   * @param unsaved files that count as present although they may not be on disk yet
   */
  static SourcePath folders(
      List<Path> roots, Collection<Path> unsaved, Function<Path, Optional<Source>> reader) {
    return packageName -> {
      Map<String, Supplier<Optional<Source>>> classes = new LinkedHashMap<>();
      for (Path root : roots) {
        for (Path file : files(root, packageName, unsaved)) {
          String name = file.getFileName().toString().replaceFirst("\\.java$", "");
          classes.putIfAbsent(name, () -> reader.apply(file));
        }
      }
      return classes;
    };
  }

  private static Set<Path> files(Path root, String packageName, Collection<Path> unsaved) {
    Set<Path> files = new TreeSet<>();
    try {
      Path folder = root.resolve(packageName.replace('.', '/'));
      unsaved.stream().filter(file -> folder.equals(file.getParent())).forEach(files::add);
      try (DirectoryStream<Path> saved = Files.newDirectoryStream(folder, "*.java")) {
        saved.forEach(files::add);
      }
    } catch (IOException | DirectoryIteratorException | InvalidPathException e) {
      // Most packages are not in this root, and javac reports a class that it misses.
    }
    return files;
  }
}
