package dev.ferror.cli.project;

import dev.ferror.cli.source.Origin;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Source;
import dev.ferror.cli.source.SourceReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads the sources in folders and jars, each file once however often it is named. */
public final class SourceFinder {
  private final Set<Path> seen = new HashSet<>();
  private final Consumer<Problem> problems;
  private final Predicate<Path> isExcluded;
  private boolean excludedAny;

  SourceFinder(Predicate<Path> isExcluded, Consumer<Problem> problems) {
    this.isExcluded = isExcluded;
    this.problems = problems;
  }

  /** All the sources that a check of this folder could come across. */
  public static List<Path> sourcesIn(Path folder) {
    return new SourceFinder(file -> false, ignored -> {}).walk(folder, new Names(folder, folder));
  }

  boolean isExcluded(Path file) {
    return isExcluded.test(file);
  }

  boolean excludedAny() {
    return excludedAny;
  }

  List<Source> read(List<Path> files, Names names, SourceReader reader) {
    List<Source> sources = new ArrayList<>();
    for (Path file : files) {
      Origin origin = names.of(file);
      try {
        if (isExcluded(file)) {
          excludedAny = true;
        } else if (seen.add(file.toRealPath())) {
          sources.add(reader.read(origin, file));
        }
      } catch (IOException e) {
        problems.accept(Problem.unchecked(origin.name(), Problem.reason(e)));
      }
    }
    return sources;
  }

  List<Source> readJar(Names names, SourceReader reader) {
    Path jar = names.absolute();
    List<Source> sources = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      if (!seen.add(jar.toRealPath())) {
        return sources;
      }
      List<? extends ZipEntry> entries =
          zip.stream()
              .filter(entry -> isSourceName(entry.getName().replaceFirst(".*/", "")))
              .sorted(Comparator.comparing(ZipEntry::getName))
              .toList();
      for (ZipEntry entry : entries) {
        Origin origin = names.inJar(jar, entry.getName());
        try (InputStream in = zip.getInputStream(entry)) {
          sources.add(reader.read(origin, in));
        } catch (IOException e) {
          problems.accept(Problem.unchecked(origin.name(), Problem.reason(e)));
        }
      }
    } catch (IOException e) {
      String reason = "not a readable jar: " + Problem.reason(e);
      problems.accept(Problem.unchecked(names.of(jar).name(), reason));
    }
    return sources;
  }

  /**
   * A file itself, or the source files below a folder, but not in hidden folders, links or a
   * build's output.
   */
  List<Path> walk(Path folder, Names names) {
    if (!Files.isDirectory(folder)) {
      return List.of(folder);
    }
    List<Path> files = new ArrayList<>();
    // The trailing dot makes the walk enter the folder even if it is a link.
    Path start = folder.resolve(".");
    try {
      Files.walkFileTree(
          start,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path child, BasicFileAttributes attributes) {
              return !child.equals(start) && isSkipped(child)
                  ? FileVisitResult.SKIP_SUBTREE
                  : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (isSourceName(file.getFileName().toString())) {
                files.add(folder.resolve(start.relativize(file)));
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) {
              problems.accept(
                  Problem.unchecked(names.of(file.normalize()).name(), Problem.reason(e)));
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      problems.accept(Problem.unchecked(names.of(folder).name(), Problem.reason(e)));
    }
    files.sort(Comparator.naturalOrder());
    return files;
  }

  /** Editors' locks and macOS's metadata are hidden files that end in ".java". */
  private static boolean isSourceName(String name) {
    return name.endsWith(".java") && !name.startsWith(".");
  }

  private static boolean isSkipped(Path folder) {
    String name = folder.getFileName().toString();
    return name.startsWith(".")
        || (name.equals("target") && hasSibling(folder, "pom.xml"))
        || (name.equals("build") && hasSibling(folder, "build.gradle", "build.gradle.kts"));
  }

  private static boolean hasSibling(Path folder, String... names) {
    return Stream.of(names).map(folder::resolveSibling).anyMatch(Files::exists);
  }
}
