package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The CPU time that each tool takes on commons-compress, in a fresh JVM. */
final class Cost {
  private Cost() {}

  static boolean run(Workspace workspace, Options options) throws IOException {
    List<Tool> chosen = options.select(List.of(Tool.values()), Tool::id);
    Sources sources = Library.COMMONS_COMPRESS.fetch(workspace);
    Tools tools = new Tools(workspace, options.errorProne());
    int runs = options.number("runs", 3);
    Table table = new Table("cost", "runs", "median CPU seconds", "includes the compile");
    for (Tool tool : chosen) {
      List<Double> seconds = new ArrayList<>();
      while (seconds.size() < runs) {
        seconds.add(tools.run(tool, sources).cpuSeconds());
      }
      boolean compiles = tool != Tool.SPOTBUGS && tool != Tool.PMD;
      table.add(tool.title, runs, Table.median(seconds), compiles ? "yes" : "no");
    }
    if (options.records()) {
      table.record(workspace);
    }
    return true;
  }
}
