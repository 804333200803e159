package dev.ferror.checks.models;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The models in the jar. A compilation meets few of their types, so a line is parsed only when its
 * type is asked for.
 */
final class BuiltInRules {
  private static final List<String> FILES =
      List.of(
          "jdk-resources",
          "jdk-reads",
          "jdk-writes",
          "jdk-flow",
          "closes",
          "sticky",
          "libraries",
          "library-streams",
          "library-formats",
          "library-documents",
          "library-databases",
          "library-clients",
          "android");

  private record Line(String file, int number, String text) {}

  private final Map<String, List<Line>> byType = new HashMap<>();
  private final List<String> problems;

  BuiltInRules(List<String> problems) {
    this.problems = problems;
    for (String name : FILES) {
      String file = name + ".models";
      try (InputStream in = BuiltInRules.class.getResourceAsStream(file)) {
        if (in == null) {
          problems.add(file + ": missing from the ferror-checks jar");
        } else {
          index(file, new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
      } catch (IOException e) {
        problems.add(file + ": cannot be read: " + e.getMessage());
      }
    }
  }

  private void index(String file, String text) {
    int number = 0;
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      number++;
      // The first line is the header, and a rule starts with a package's name.
      if (number > 1 && Character.isLetter(text.charAt(start))) {
        String line = text.substring(start, end);
        int hash = line.indexOf('#');
        int space = line.indexOf(' ');
        String type = line.substring(0, hash >= 0 && hash < space ? hash : space);
        byType.computeIfAbsent(type, unused -> new ArrayList<>()).add(new Line(file, number, line));
      }
    }
  }

  Set<String> types() {
    return byType.keySet();
  }

  /** Adds the rules that name a type, in the order of the files. */
  void addRulesFor(String type, List<Rule> rules) {
    for (Line line : byType.getOrDefault(type, List.of())) {
      ModelParser.parseLine(line.file(), line.number(), line.text(), rules, problems);
    }
  }
}
