package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Scores each analyser on generated methods whose truth comes from running every path. */
final class Accuracy {
  // Bounds the memory that a tool needs. The methods do not refer to each other.
  private static final int FILES_PER_RUN = 500;
  private static final List<String> GUAVA = List.of("com.google.guava:guava:33.4.0-jre");
  private static final Pattern CASE = Pattern.compile("\\bCase\\d+\\.java");

  private Accuracy() {}

  static boolean run(Workspace workspace, Options options) throws IOException {
    int count = options.number("count", 5000);
    int seed = options.number("seed", 2026);
    List<Tool> chosen = options.select(Tool.analysers(), Tool::id);
    Tools tools = new Tools(workspace, options.errorProne());
    for (Generated kind : List.of(Generated.LEAKS, Generated.NARROWING)) {
      Path folder = kind.write(workspace, count, seed);
      Sources sources = Sources.under(folder, Maven.classPath(workspace, GUAVA));
      Set<String> faulty = cases(Files.readString(folder.resolve("faulty.txt")), "generated/");
      Table table =
          new Table(kind.id(), "seed", "found", "of faulty", "false alarms", "of correct");
      for (Tool tool : chosen) {
        String rule = kind == Generated.LEAKS ? tool.leaks : tool.narrowing;
        if (!rule.isEmpty()) {
          Set<String> reported = cases(output(tools, tool, sources), rule);
          long found = reported.stream().filter(faulty::contains).count();
          table.add(
              tool.title,
              seed,
              found,
              faulty.size(),
              reported.size() - found,
              count - faulty.size());
        }
      }
      if (options.records()) {
        table.record(workspace);
      }
      if (chosen.contains(Tool.FERROR)) {
        judgeFerror(kind, workspace, count, seed);
      }
      System.out.println();
    }
    if (chosen.contains(Tool.FERROR)) {
      judgeFerror(Generated.CLOSES, workspace, count, seed);
    }
    return true;
  }

  private static void judgeFerror(Generated kind, Workspace workspace, int count, int seed)
      throws IOException {
    Path dump = workspace.cache("disagreements/" + kind.id());
    Command command = kind.differential(workspace, count, seed).add("--dump=" + dump);
    System.out.println("\n" + kind.id() + ": " + command.run().output().strip());
    System.out.println("The shortest disagreements are in " + dump);
  }

  private static String output(Tools tools, Tool tool, Sources sources) throws IOException {
    Path folder = sources.root();
    Path job = folder.resolve("generated/Job.java");
    List<Path> files = sources.files().stream().filter(file -> !file.equals(job)).toList();
    StringBuilder output = new StringBuilder();
    for (int from = 0; from < files.size(); from += FILES_PER_RUN) {
      List<Path> batch =
          new ArrayList<>(files.subList(from, Math.min(files.size(), from + FILES_PER_RUN)));
      batch.add(job);
      output.append(tools.run(tool, new Sources(folder, batch, sources.classPath())).output());
    }
    Files.writeString(folder.resolve(tool.id() + ".log"), output);
    return output.toString();
  }

  /** The generated files that are named on a line that matches {@code rule}. */
  static Set<String> cases(String output, String rule) {
    return output
        .lines()
        .filter(Pattern.compile(rule).asPredicate())
        .flatMap(line -> CASE.matcher(line).results())
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }
}
