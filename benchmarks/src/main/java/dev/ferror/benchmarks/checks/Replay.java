package dev.ferror.benchmarks.checks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Holds today's priorities against the labels that readers gave to real findings. */
final class Replay {
  private static final List<String> PRIORITIES = List.of("high", "medium", "low", "absent");
  private static final Pattern DRAWS = Pattern.compile("(leaks|reads|graded|added)-\\d+\\.tsv");
  private static final Pattern FINDING =
      Pattern.compile(
          "(?m)^(\\S.*):(\\d+): \\w+: \\[(\\w+)].*\\n(?:.*\\n)*? +(high|medium|low) priority: ([^;\\n]*)");
  private static final Rank ABSENT = new Rank("absent", "no finding");

  /**
   * A row of a table. Its project is {@code GROUP:ARTIFACT:VERSION} or {@code OWNER/NAME@COMMIT}.
   */
  private record Label(String project, String file, String place, String grade) {}

  record Rank(String priority, String reason) {}

  private Replay() {}

  static boolean run(Workspace workspace, Options options) throws IOException {
    Map<String, List<Label>> byProject = new TreeMap<>();
    for (Path table : tables(workspace, options)) {
      labels(table)
          .forEach(
              label ->
                  byProject
                      .computeIfAbsent(label.project(), unused -> new ArrayList<>())
                      .add(label));
    }
    Map<String, List<String>> priorities = new TreeMap<>();
    Map<String, List<String>> grades = new TreeMap<>();
    for (String project : options.select(List.copyOf(byProject.keySet()), name -> name)) {
      List<Label> labels = byProject.getOrDefault(project, List.of());
      try {
        Map<String, Rank> found = ranks(check(project, labels, workspace, options));
        for (Label label : labels) {
          Rank rank = found.getOrDefault(label.place(), ABSENT);
          priorities
              .computeIfAbsent(label.grade(), unused -> new ArrayList<>())
              .add(rank.priority());
          grades
              .computeIfAbsent(rank.priority() + ": " + rank.reason(), unused -> new ArrayList<>())
              .add(label.grade());
        }
      } catch (IOException e) {
        System.out.println(
            "Left out "
                + project
                + ": "
                + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
      }
    }
    print("grade", PRIORITIES, priorities);
    print("reason", List.copyOf(priorities.keySet()), grades);
    return true;
  }

  private static List<Path> tables(Workspace workspace, Options options) throws IOException {
    List<Path> tables = new ArrayList<>();
    try (Stream<Path> files = Files.list(workspace.project("benchmarks/draws"))) {
      files
          .filter(file -> DRAWS.matcher(file.getFileName().toString()).matches())
          .forEach(tables::add);
    }
    options.path("table").ifPresent(tables::add);
    return tables;
  }

  private static List<Label> labels(Path table) throws IOException {
    List<Label> labels = new ArrayList<>();
    for (String line : Files.readAllLines(table).stream().skip(1).toList()) {
      String[] cells = line.split("\t", -1);
      if (cells.length < 6) {
        throw new IOException(table + ": a row needs six columns: " + line);
      }
      // The older draws only say whether a fix is wanted, and start the reason with why not.
      String grade =
          switch (cells[4]) {
            case "report" -> "wanted";
            case "silent" -> cells[5].startsWith("false") ? "false" : "minor";
            default -> cells[4];
          };
      labels.add(
          new Label(cells[0], cells[1], String.join(":", cells[1], cells[2], cells[3]), grade));
    }
    return labels;
  }

  /** What the command prints for the files that have labels. */
  private static String check(
      String project, List<Label> labels, Workspace workspace, Options options) throws IOException {
    Command command = new Command(workspace.project("ferror"), "check", "--min-priority", "low");
    if (project.contains("@")) {
      Path root =
          options
              .path("applications")
              .map(folder -> folder.resolve(project.replace('/', '_')))
              .filter(Files::isDirectory)
              .orElseThrow(() -> new IOException("it has no folder under --applications"));
      command.in(root);
    } else {
      String sources = Maven.classPath(workspace, List.of(project + ":sources"));
      List<String> jars = List.of(sources.split(File.pathSeparator, -1));
      command
          .in(
              Sources.unpack(
                  Path.of(jars.get(0)), workspace.cache("replay/" + project.replace(':', '_'))))
          .add("--classpath", Command.path(jars.stream().skip(1).toArray()));
    }
    Command.Result result =
        command.add(labels.stream().map(Label::file).distinct().toList()).attempt();
    if (result.status() > 1) {
      throw new IOException(result.output());
    }
    return result.output();
  }

  /** Each finding's rank, by {@code FILE:LINE:CHECK}. */
  static Map<String, Rank> ranks(String output) {
    Map<String, Rank> ranks = new HashMap<>();
    FINDING
        .matcher(output)
        .results()
        .forEach(
            found ->
                ranks.putIfAbsent(
                    String.join(":", found.group(1), found.group(2), found.group(3)),
                    new Rank(found.group(4), found.group(5))));
    return ranks;
  }

  private static void print(String name, List<String> columns, Map<String, List<String>> rows) {
    System.out.println();
    Table table = new Table(name, columns.toArray(String[]::new));
    rows.forEach(
        (row, cells) ->
            table.add(
                Stream.concat(
                        Stream.of(row),
                        columns.stream().map(column -> Collections.frequency(cells, column)))
                    .toArray()));
  }
}
