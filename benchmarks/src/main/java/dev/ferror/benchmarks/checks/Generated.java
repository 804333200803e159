package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** The kinds of generated method, whose generator and judge are the checks' differential tests. */
enum Generated {
  LEAKS,
  /** Leaks whose fixes are easy to get wrong. */
  CLOSES,
  NARROWING;

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Writes one class a method to {@code generated/}, and the faulty ones' paths to faulty.txt. */
  Path write(Workspace workspace, int count, int seed) throws IOException {
    Path folder = workspace.scratch(id() + "-" + count);
    differential(workspace, count, seed).add("--write=" + folder).run();
    return folder;
  }

  /** The command that judges Ferror's findings and fixes. */
  Command differential(Workspace workspace, int count, int seed) throws IOException {
    String checks = new ErrorProne(workspace, ErrorProne.OLDEST).jarsAndFerror();
    return new Command(
            Path.of(System.getProperty("java.home"), "bin/java"), workspace.javacInternals())
        .add("-cp", Command.path(checks, workspace.project("checks/target/test-classes")))
        .add(
            "dev.ferror.checks.differential.Differential",
            id(),
            "--count=" + count,
            "--seed=" + seed);
  }
}
