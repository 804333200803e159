package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Time and memory on methods built to be hard, and on ten times as much ordinary code. */
final class Scaling {
  private static final List<Integer> METHOD_COUNTS = List.of(500, 5000);

  private Scaling() {}

  private interface Writer {
    Path write() throws IOException;
  }

  private record Input(String name, Writer writer) {}

  static boolean run(Workspace workspace, Options options) throws IOException {
    List<Input> inputs = new ArrayList<>();
    for (Shape shape : Shape.ALL) {
      inputs.add(
          new Input(
              shape.name(),
              () ->
                  Files.writeString(
                      workspace.scratch(shape.name()).resolve("Shape.java"), shape.source())));
    }
    for (int count : METHOD_COUNTS) {
      inputs.add(new Input("methods-" + count, () -> Generated.LEAKS.write(workspace, count, 1)));
    }
    inputs = options.select(inputs, Input::name);
    ErrorProne errorProne = new ErrorProne(workspace, options.errorProne());
    Path logs = workspace.cache("logs/scaling");
    Table table =
        new Table(
            "shape",
            "status",
            "findings",
            "skipped",
            "CPU s",
            "with no checks",
            "live heap, MB",
            "with no checks");
    boolean sound = true;
    for (Input input : inputs) {
      Sources sources = Sources.under(input.writer().write(), "");
      Inspection without = Inspection.of(errorProne, List.of(), sources, Inspection.RELEASE);
      Inspection with =
          Inspection.of(errorProne, errorProne.ferrorsDefaultChecks(), sources, Inspection.RELEASE);
      with.log(logs, input.name());
      boolean silent =
          !with.failed()
              && with.skipped().isEmpty()
              && with.findings().stream().noneMatch(finding -> finding.contains("[ResourceLeak]"));
      sound &= !with.failed() && !silent;
      table.add(
          input.name(),
          silent ? "LEAK MISSED" : with.status(),
          with.findings().size(),
          with.skipped().size(),
          with.result().cpuSeconds(),
          without.result().cpuSeconds(),
          with.heapMegabytes(),
          without.heapMegabytes());
    }
    System.out.println("\nFindings, skipped methods and stack traces are in " + logs);
    return sound;
  }
}
