package dev.ferror.cli.project;

import com.google.common.base.Splitter;
import dev.ferror.cli.source.CannotRunException;
import dev.ferror.cli.source.Origin;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.RealPaths;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A git revision, and the files on disk that differ from it. */
public final class Revision {
  private final String name;
  private final Map<Path, Set<Path>> changesByRepository = new HashMap<>();

  public Revision(String name) {
    this.name = name;
  }

  /** Whether a file is changed, staged or not, or new and not ignored. */
  boolean differs(Path file) {
    Path real = RealPaths.of(file);
    Path repository = repositoryOf(Files.isDirectory(file) ? real : RealPaths.ofFolder(file));
    // Git names a changed submodule, and no file in it.
    return BuildRoot.upFrom(real).stream().anyMatch(changesIn(repository)::contains);
  }

  /** Whether any source in or below a path may differ. */
  boolean differsIn(Path path) {
    Path real = RealPaths.of(path);
    return differs(path)
        || changesIn(repositoryOf(real)).stream()
            .anyMatch(
                changed ->
                    changed.startsWith(real)
                        && (changed.toString().endsWith(".java") || Files.isDirectory(changed)));
  }

  /** That of the first path, so that a submodule's files are held to the outer revision. */
  private Path repositoryOf(Path path) {
    return changesByRepository.keySet().stream()
        .filter(path::startsWith)
        .findFirst()
        .or(
            () ->
                BuildRoot.upFrom(path).stream()
                    .filter(folder -> Files.exists(folder.resolve(".git")))
                    .findFirst())
        .orElseThrow(
            () ->
                new CannotRunException(
                    path
                        + " is in no git repository, so it cannot be compared with '"
                        + name
                        + "'"));
  }

  private Set<Path> changesIn(Path repository) {
    return changesByRepository.computeIfAbsent(repository, this::askGit);
  }

  private Set<Path> askGit(Path repository) {
    // This fails with git's own reason if it refuses the repository.
    String untracked = git(repository, "ls-files", "-z", "--others", "--exclude-standard");
    String tree =
        git(repository, "rev-parse", "--revs-only", "--end-of-options", name + "^{tree}").strip();
    boolean isKnown = tree.matches("\\p{XDigit}+");
    if (!isKnown && !name.equals("HEAD")) {
      throw new CannotRunException(
          "git knows no revision '%s' in %s; a shallow clone may have to fetch it"
              .formatted(name, repository));
    }
    // Before the first commit there is no HEAD, and everything is new.
    String tracked =
        !isKnown
            ? git(repository, "ls-files", "-z")
            : git(
                repository,
                "diff",
                "-z",
                "--name-only",
                "--no-renames",
                "--no-ext-diff",
                tree,
                "--");
    return Splitter.on('\0')
        .omitEmptyStrings()
        .splitToStream(tracked + untracked)
        .map(path -> resolve(repository, path))
        .collect(Collectors.toSet());
  }

  /** Goes through a URI, which keeps accents even where the locale's character set has none. */
  private static Path resolve(Path repository, String path) {
    return Path.of(URI.create(repository.toUri() + Origin.inMemory(path).relativeUri()))
        .normalize();
  }

  private static String git(Path repository, String... arguments) {
    List<String> line = new ArrayList<>(List.of("git", "-c", "core.fsmonitor=false"));
    line.addAll(List.of(arguments));
    try {
      return ToolProcess.output(new ProcessBuilder(line).directory(repository.toFile()));
    } catch (IOException e) {
      throw new CannotRunException("git failed in " + repository + ": " + Problem.reason(e), e);
    }
  }
}
