package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs every check on JDK 25's own sources, one module at a time, to count crashes and skips. */
final class JdkSources {
  private JdkSources() {}

  static boolean run(Workspace workspace, Options options) throws IOException {
    Path root = Sources.unpack(workspace.jdk("lib/src.zip"), workspace.cache("jdk"));
    List<String> modules;
    try (Stream<Path> folders = Files.list(root)) {
      modules =
          folders
              .filter(Files::isDirectory)
              .map(folder -> folder.getFileName().toString())
              .sorted()
              .toList();
    }
    modules = options.select(modules, name -> name);
    boolean sound = true;
    for (String version : options.errorProneVersions()) {
      sound &= check(new ErrorProne(workspace, version), root, modules);
    }
    return sound;
  }

  private static boolean check(ErrorProne errorProne, Path root, List<String> modules)
      throws IOException {
    Path logs = errorProne.workspace().cache("logs/jdk-" + errorProne.version());
    Table table =
        new Table(
            "Error Prone " + errorProne.version(),
            "status",
            "files",
            "findings",
            "methods interpreted",
            "skipped");
    int failures = 0;
    int files = 0;
    int findings = 0;
    long interpreted = 0;
    int skipped = 0;
    for (String module : modules) {
      Sources sources = Sources.under(root.resolve(module), "");
      if (sources.files().isEmpty()) {
        continue;
      }
      List<String> patch = List.of("--patch-module", module + "=" + sources.root());
      Inspection inspection = Inspection.of(errorProne, errorProne.ferrorsChecks(), sources, patch);
      inspection.log(logs, module);
      table.add(
          module,
          inspection.status(),
          sources.files().size(),
          inspection.findings().size(),
          inspection.interpreted(),
          inspection.skipped().size());
      failures += inspection.failed() ? 1 : 0;
      files += sources.files().size();
      findings += inspection.findings().size();
      interpreted += inspection.interpreted();
      skipped += inspection.skipped().size();
    }
    table.add("all", failures + " failed", files, findings, interpreted, skipped);
    System.out.println("\nFindings, skipped methods and stack traces are in " + logs + "\n");
    return failures == 0;
  }
}
