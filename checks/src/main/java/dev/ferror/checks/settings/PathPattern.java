package dev.ferror.checks.settings;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A pattern for relative paths, as in Ant, Maven and Gradle: {@code **} stands for any folders, and
 * {@code *} and {@code ?} for characters of one name. It also matches all below a folder that it
 * names.
 */
public final class PathPattern {
  private final List<String> parts = new ArrayList<>();

  public PathPattern(String pattern) {
    for (String part : Splitter.on(CharMatcher.anyOf("/\\")).omitEmptyStrings().split(pattern)) {
      if (!part.equals(".")) {
        parts.add(part);
      }
    }
    parts.add("**");
  }

  /** The keys of the patterns that match nothing in a folder. Hidden folders are not entered. */
  static Set<String> unmatchedIn(Path folder, Map<String, PathPattern> patterns) {
    Map<String, PathPattern> unmatched = new LinkedHashMap<>(patterns);
    Deque<Path> waiting = new ArrayDeque<>(List.of(folder));
    while (!unmatched.isEmpty() && !waiting.isEmpty()) {
      try (Stream<Path> children = Files.list(waiting.remove())) {
        for (Path child : children.toList()) {
          unmatched.values().removeIf(pattern -> pattern.matches(folder.relativize(child)));
          if (!child.getFileName().toString().startsWith(".")
              && Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
            waiting.add(child);
          }
        }
      } catch (IOException | UncheckedIOException e) {
        // No source in such a folder is checked, with or without a pattern.
      }
    }
    return unmatched.keySet();
  }

  public boolean matches(Path relative) {
    // reached[i] says whether the parts so far can stand for the first i names.
    boolean[] reached = new boolean[relative.getNameCount() + 1];
    reached[0] = true;
    for (String part : parts) {
      boolean anyFolders = part.equals("**");
      boolean[] next = new boolean[reached.length];
      next[0] = anyFolders && reached[0];
      for (int i = 1; i < next.length; i++) {
        next[i] =
            anyFolders
                ? reached[i] || next[i - 1]
                : reached[i - 1] && matchesName(part, relative.getName(i - 1).toString());
      }
      reached = next;
    }
    return reached[reached.length - 1];
  }

  private static boolean matchesName(String part, String name) {
    boolean[] reached = new boolean[name.length() + 1];
    reached[0] = true;
    for (int at = 0; at < part.length(); at++) {
      char symbol = part.charAt(at);
      boolean[] next = new boolean[reached.length];
      next[0] = symbol == '*' && reached[0];
      for (int i = 1; i < next.length; i++) {
        next[i] =
            symbol == '*'
                ? reached[i] || next[i - 1]
                : reached[i - 1] && (symbol == '?' || symbol == name.charAt(i - 1));
      }
      reached = next;
    }
    return reached[name.length()];
  }
}
