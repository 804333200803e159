package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** What Ferror's default checks add to an Error Prone compile of commons-compress with none. */
final class Overhead {
  private Overhead() {}

  static boolean run(Workspace workspace, Options options) throws IOException {
    Sources sources = Library.COMMONS_COMPRESS.fetch(workspace);
    Tools tools = new Tools(workspace, options.errorProne());
    Table table = new Table("pair", "no checks, CPU s", "Ferror, CPU s", "added, %");
    List<Double> added = new ArrayList<>();
    for (int pair = 1; pair <= options.number("runs", 9); pair++) {
      // Taking turns to go first cancels any drift in the machine's speed.
      boolean ferrorFirst = pair % 2 == 0;
      double first = tools.run(ferrorFirst ? Tool.FERROR : Tool.NO_CHECKS, sources).cpuSeconds();
      double second = tools.run(ferrorFirst ? Tool.NO_CHECKS : Tool.FERROR, sources).cpuSeconds();
      double with = ferrorFirst ? first : second;
      double without = ferrorFirst ? second : first;
      double percent = 100 * (with / without - 1);
      added.add(percent);
      table.add(pair, without, with, percent);
    }
    System.out.printf(
        Locale.ROOT,
        "%nMedian: %+.1f%% CPU time (from %+.1f%% to %+.1f%%), Error Prone %s%n",
        Table.median(added),
        Collections.min(added),
        Collections.max(added),
        options.errorProne());
    return true;
  }
}
