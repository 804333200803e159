package dev.ferror.benchmarks.checks;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws the recorded results as bars, one row a tool. */
final class Chart {
  private static final int LABEL_WIDTH = 170;
  private static final int PANEL_WIDTH = 150;
  private static final int BAR_WIDTH = 85;
  private static final int TOP = 56;
  private static final int ROW_HEIGHT = 26;

  /** A column of bars. Shares are drawn against 100%, and times against the longest. */
  private record Panel(String title, String subtitle, String unit, Map<String, Double> values) {}

  private final StringBuilder svg = new StringBuilder();

  private Chart() {}

  static boolean draw(Workspace workspace) throws IOException {
    List<List<String>> leaks = Table.recorded(workspace, Generated.LEAKS.id());
    List<List<String>> narrowing = Table.recorded(workspace, Generated.NARROWING.id());
    List<Panel> panels =
        List.of(
            new Panel("Leaks found", "more is better", "%", shares(leaks, 2)),
            new Panel("False leak alarms", "fewer is better", "%", shares(leaks, 4)),
            new Panel("Narrowed EOFs found", "more is better", "%", shares(narrowing, 2)),
            new Panel(
                "CPU time", "compile and check", " s", seconds(Table.recorded(workspace, "cost"))));
    Path file = Files.createDirectories(workspace.project("docs")).resolve("comparison.svg");
    Files.writeString(file, new Chart().render(panels));
    System.out.println("Drew benchmarks/results in " + file);
    return true;
  }

  private static Map<String, Double> shares(List<List<String>> rows, int column) {
    return rows.stream()
        .collect(
            Collectors.toMap(
                row -> row.get(0),
                row ->
                    100
                        * Double.parseDouble(row.get(column))
                        / Double.parseDouble(row.get(column + 1))));
  }

  private static Map<String, Double> seconds(List<List<String>> rows) {
    Map<String, Double> seconds = new HashMap<>();
    rows.forEach(row -> seconds.put(row.get(0), Double.parseDouble(row.get(2))));
    Double javac = seconds.get(Tool.JAVAC.title);
    rows.stream()
        .filter(row -> row.get(3).equals("no"))
        .forEach(
            row ->
                seconds.computeIfPresent(
                    row.get(0), (tool, own) -> javac == null ? null : own + javac));
    return seconds;
  }

  private String render(List<Panel> panels) {
    List<Tool> tools = Tool.analysers();
    int width = LABEL_WIDTH + panels.size() * PANEL_WIDTH;
    int height = TOP + tools.size() * ROW_HEIGHT + 8;
    line(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>",
        width, height);
    line("<title>Accuracy on generated methods, and CPU time on commons-compress</title>");
    line("<rect width='100%%' height='100%%' fill='white'/>");
    for (int row = 0; row < tools.size(); row++) {
      text(10, TOP + row * ROW_HEIGHT + 13, "#222", tools.get(row).title);
    }
    for (int column = 0; column < panels.size(); column++) {
      panel(panels.get(column), LABEL_WIDTH + column * PANEL_WIDTH, tools);
    }
    line("</svg>");
    return svg.toString();
  }

  private void panel(Panel panel, int x, List<Tool> tools) {
    text(x, 22, "#222", panel.title());
    text(x, 38, "#666", panel.subtitle());
    double full =
        panel.unit().equals("%")
            ? 100
            : panel.values().values().stream().max(Double::compare).orElse(1.0);
    for (int row = 0; row < tools.size(); row++) {
      int y = TOP + row * ROW_HEIGHT;
      Double value = panel.values().get(tools.get(row).title);
      if (value == null) {
        text(x, y + 13, "#666", "n/a");
      } else {
        int length = (int) Math.round(BAR_WIDTH * value / full);
        String colour = tools.get(row) == Tool.FERROR ? "#1f6fb2" : "#a9b1ba";
        line("<rect x='%d' y='%d' width='%d' height='18' fill='%s'/>", x, y, length, colour);
        text(
            x + length + 4,
            y + 13,
            "#222",
            String.format(Locale.ROOT, "%.1f%s", value, panel.unit()));
      }
    }
  }

  private void text(int x, int y, String colour, String text) {
    line("<text x='%d' y='%d' fill='%s'>%s</text>", x, y, colour, text);
  }

  @FormatMethod
  private void line(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
