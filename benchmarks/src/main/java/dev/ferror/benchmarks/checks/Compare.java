package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the parts of the comparison that the command line names. */
public final class Compare {
  private static final String USAGE =
      """
      usage: benchmarks/compare all|PART... [OPTION]...
      parts: accuracy cost overhead scaling corpus replay fixes jdk models chart
        --only=A,B       only these tools, shapes, libraries or JDK modules
        --count=N        accuracy: generated methods of each kind (5000)
        --seed=N         accuracy: which methods (2026)
        --runs=N         cost: runs of each tool (3); overhead: most pairs of runs (60)
        --errorprone=V   Error Prone's version (2.53.0; jdk: 2.42.0 too)
        --table=FILE     replay: more labels, beside those in benchmarks/draws
        --applications=D replay: where the applications are checked out
        --record         rewrite benchmarks/results, or the corpus's expected findings
      """;

  private interface Part {
    /** Whether nothing crashed or differed from what is expected. */
    boolean run(Workspace workspace, Options options) throws IOException;
  }

  private Compare() {}

  public static void main(String[] args) {
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("accuracy", Accuracy::run);
    parts.put("cost", Cost::run);
    parts.put("overhead", Overhead::run);
    parts.put("scaling", Scaling::run);
    parts.put("corpus", Corpus::run);
    parts.put("replay", Replay::run);
    parts.put("fixes", LibraryTests::run);
    parts.put("jdk", JdkSources::run);
    parts.put("models", (workspace, options) -> ModelNames.run(workspace));
    parts.put("chart", (workspace, options) -> Chart.draw(workspace));
    Options options = Options.parse(args).orElse(null);
    List<String> names = options == null ? List.of() : options.parts();
    if (names.equals(List.of("all"))) {
      names = List.copyOf(parts.keySet());
    }
    if (options == null || names.isEmpty() || !parts.keySet().containsAll(names)) {
      System.err.print(USAGE);
      System.exit(2);
      return;
    }
    boolean sound = true;
    try {
      Workspace workspace = new Workspace(Path.of(System.getProperty("ferror.root", "")));
      for (var part : parts.entrySet()) {
        if (names.contains(part.getKey())) {
          System.out.println("\n## " + part.getKey() + "\n");
          sound &= part.getValue().run(workspace, options);
        }
      }
    } catch (IOException e) {
      System.err.println("compare: " + (e.getClass() == IOException.class ? e.getMessage() : e));
      System.exit(2);
    }
    System.exit(sound ? 0 : 1);
  }
}
