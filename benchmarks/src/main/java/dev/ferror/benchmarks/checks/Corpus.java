package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Compares the findings on each pinned library with the ones that are expected. */
final class Corpus {
  private static final String FORMAT = "# ferror-expected-findings 1";

  private Corpus() {}

  static boolean run(Workspace workspace, Options options) throws IOException {
    List<Library> libraries = options.select(Library.ALL, Library::name);
    ErrorProne errorProne = new ErrorProne(workspace, options.errorProne());
    Path logs = workspace.cache("logs/corpus");
    Table table =
        new Table("library", "status", "findings", "changes", "methods interpreted", "skipped");
    List<String> changes = new ArrayList<>();
    boolean failed = false;
    for (Library library : libraries) {
      Inspection inspection =
          Inspection.of(
              errorProne,
              errorProne.ferrorsDefaultChecks(),
              library.fetch(workspace),
              Inspection.RELEASE);
      inspection.log(logs, library.name());
      failed |= inspection.failed();
      Path file = workspace.project("benchmarks/expected/" + library.fileName() + ".txt");
      List<String> changed =
          inspection.failed() ? List.of() : changes(expected(file), inspection.findings());
      changes.addAll(changed);
      table.add(
          library.fileName(),
          inspection.status(),
          inspection.findings().size(),
          changed.size(),
          inspection.interpreted(),
          inspection.skipped().size());
      if (options.records() && !inspection.failed()) {
        Files.createDirectories(file.getParent());
        Stream<String> places = inspection.findings().stream().map(Corpus::place).sorted();
        Files.write(file, Stream.concat(Stream.of(FORMAT), places).toList());
      }
    }
    System.out.println();
    changes.forEach(System.out::println);
    System.out.println("Messages, skipped methods and stack traces are in " + logs);
    return !failed && (changes.isEmpty() || options.records());
  }

  /** Each new finding after a plus, and each lost one after a minus. */
  static List<String> changes(List<String> expected, List<String> findings) {
    List<String> unseen = new ArrayList<>(expected);
    List<String> changes = new ArrayList<>();
    for (String finding : findings) {
      if (!unseen.remove(place(finding))) {
        changes.add("+ " + finding);
      }
    }
    unseen.forEach(place -> changes.add("- " + place));
    return changes;
  }

  /** Drops the message, which quotes the library's code and may be reworded. */
  private static String place(String finding) {
    return finding.substring(0, finding.indexOf(']') + 1);
  }

  private static List<String> expected(Path file) throws IOException {
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of(FORMAT);
    if (lines.indexOf(FORMAT) != 0) {
      throw new IOException(file + " does not start with '" + FORMAT + "'");
    }
    return lines.subList(1, lines.size());
  }
}
