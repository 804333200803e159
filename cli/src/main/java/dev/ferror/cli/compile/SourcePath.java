package dev.ferror.cli.compile;

import dev.ferror.cli.source.Source;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Where the compiler looks for classes that the checked files use but do not declare. */
@FunctionalInterface
public interface SourcePath {
  /** The sources of a package's top-level classes by simple name; empty where unreadable. */
  Map<String, Supplier<Optional<Source>>> list(String packageName);

  /** Searches each path in turn. The first class of a name wins. */
  static SourcePath concat(List<SourcePath> paths) {
    return packageName -> {
      Map<String, Supplier<Optional<Source>>> classes = new LinkedHashMap<>();
      paths.forEach(path -> path.list(packageName).forEach(classes::putIfAbsent));
      return classes;
    };
  }

  /** Folders that are laid out by package. */
  static SourcePath folders(List<Path> roots, Function<Path, Optional<Source>> reader) {
    return concat(roots.stream().map(root -> folder(root, reader)).toList());
  }

  private static SourcePath folder(Path root, Function<Path, Optional<Source>> reader) {
    return packageName -> {
      Map<String, Supplier<Optional<Source>>> classes = new TreeMap<>();
      try (DirectoryStream<Path> files =
          Files.newDirectoryStream(root.resolve(packageName.replace('.', '/')), "*.java")) {
        for (Path file : files) {
          String name = file.getFileName().toString();
          classes.put(name.substring(0, name.lastIndexOf('.')), () -> reader.apply(file));
        }
        return classes;
      } catch (IOException | DirectoryIteratorException | InvalidPathException e) {
        return Map.of(); // Most packages are not in this root; javac reports what it misses.
      }
    };
  }
}
