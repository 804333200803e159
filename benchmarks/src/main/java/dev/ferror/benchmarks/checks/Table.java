package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Figures that are printed as Markdown while they arrive, and can be kept in a file. */
final class Table {
  private static final String FORMAT = "# ferror-results 1";

  private final String name;
  private final List<String> header = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  Table(String name, String... columns) {
    this.name = name;
    header.add(name);
    header.addAll(List.of(columns));
    print(header);
    print(Collections.nCopies(header.size(), "---"));
  }

  void add(Object... cells) {
    List<String> row =
        Stream.of(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? String.format(Locale.ROOT, "%.1f", number)
                        : cell.toString())
            .toList();
    rows.add(row);
    print(row);
  }

  /** Replaces the kept rows that start with the same cell, and leaves the others. */
  void record(Workspace workspace) throws IOException {
    Map<String, List<String>> merged = new TreeMap<>();
    Stream.concat(recorded(workspace, name).stream(), rows.stream())
        .forEach(row -> merged.put(row.get(0), row));
    List<String> lines = new ArrayList<>(List.of(FORMAT, String.join("\t", header)));
    merged.values().forEach(row -> lines.add(String.join("\t", row)));
    Files.createDirectories(file(workspace, name).getParent());
    Files.write(file(workspace, name), lines);
  }

  static List<List<String>> recorded(Workspace workspace, String name) throws IOException {
    Path file = file(workspace, name);
    if (!Files.exists(file)) {
      return List.of();
    }
    List<String> lines = Files.readAllLines(file);
    if (lines.indexOf(FORMAT) != 0) {
      throw new IOException(file + " does not start with '" + FORMAT + "'");
    }
    return lines.stream().skip(2).map(line -> List.of(line.split("\t", -1))).toList();
  }

  static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  private static Path file(Workspace workspace, String name) {
    return workspace.project("benchmarks/results/" + name + ".tsv");
  }

  private static void print(List<String> cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }
}
