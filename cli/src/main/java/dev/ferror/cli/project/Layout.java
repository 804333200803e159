package dev.ferror.cli.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import dev.ferror.checks.host.Comment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Guesses source folders from the usual layout, for a project whose build has not been asked. */
public final class Layout {
  private static final int MAX_MODULE_DEPTH = 4;
  private static final String MAIN = "src/main/java";

  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s([^;]+);");

  private Layout() {}

  /** Every {@code src/main/java} in or a few folders below a folder. */
  public static List<Path> mainRoots(Path folder) {
    List<Path> roots = new ArrayList<>();
    addMainRoots(folder, MAX_MODULE_DEPTH, roots);
    return roots;
  }

  /** The main folder of the module that a path lies in, whose classes its tests use. */
  public static Optional<Path> ownMainRoot(Path path) {
    return BuildRoot.upFrom(path).stream()
        .filter(folder -> path.startsWith(folder.resolve("src")))
        .map(folder -> folder.resolve(MAIN))
        .filter(Files::isDirectory)
        .findFirst();
  }

  private static void addMainRoots(Path folder, int depth, List<Path> roots) {
    if (Files.isDirectory(folder.resolve(MAIN))) {
      roots.add(folder.resolve(MAIN));
    }
    if (depth > 0) {
      try (Stream<Path> children = Files.list(folder)) {
        children
            .filter(child -> !child.getFileName().toString().matches("\\..*|src|target|node_.*"))
            .filter(Files::isDirectory)
            .sorted()
            .forEach(child -> addMainRoots(child, depth - 1, roots));
      } catch (IOException | UncheckedIOException e) {
        // A folder that cannot be listed has no sources to offer.
      }
    }
  }

  /** The folder of the module that a source lies in: the nearest with a build file or above src. */
  public static Optional<Path> moduleFolder(Path source) {
    return BuildRoot.upFrom(source).stream()
        .filter(
            folder -> source.startsWith(folder.resolve("src")) || BuildRoot.hasBuildFile(folder))
        .findFirst();
  }

  /**
   * The source roots in a folder of generated code. Each generator has its own depth, as in {@code
   * protobuf/java}, so the packages have to tell.
   */
  static List<Path> rootsIn(Path folder) {
    List<Path> roots = new ArrayList<>();
    for (Path file : Files.isDirectory(folder) ? SourceFinder.sourcesIn(folder) : List.<Path>of()) {
      if (roots.stream().noneMatch(root -> !root.equals(folder) && file.startsWith(root))) {
        rootOf(file)
            .filter(root -> root.startsWith(folder) && !roots.contains(root))
            .ifPresent(roots::add);
      }
    }
    return roots;
  }

  private static Optional<Path> rootOf(Path source) {
    try {
      Matcher declared =
          PACKAGE.matcher(Comment.blankOut(new String(Files.readAllBytes(source), UTF_8)));
      int depth = declared.find() ? CharMatcher.is('.').countIn(declared.group(1)) + 1 : 0;
      return BuildRoot.upFrom(source).stream().skip(depth + 1L).findFirst();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
