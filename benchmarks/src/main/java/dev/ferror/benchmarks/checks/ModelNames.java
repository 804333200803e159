package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Resolves every line of the built-in models against the real jars. */
final class ModelNames {
  private static final String LIBRARIES = "benchmarks/modelled-libraries.txt";

  private ModelNames() {}

  static boolean run(Workspace workspace) throws IOException {
    List<String> lines =
        Files.readAllLines(workspace.project(LIBRARIES)).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    int split = lines.indexOf("older");
    if (split < 0) {
      throw new IOException(LIBRARIES + " lacks the line 'older'");
    }
    String current =
        Command.path(
            workspace.project("runtime/target/classes"),
            Maven.jarsAlone(workspace, lines.subList(0, split)));
    String older = Maven.jarsAlone(workspace, lines.subList(split + 1, lines.size()));
    Path folder = workspace.scratch("models");
    String checks = new ErrorProne(workspace, ErrorProne.OLDEST).jarsAndFerror();
    Command.Result result =
        new Command(workspace.jdk("bin/java"), workspace.javacInternals())
            .add("-cp", Command.path(checks, workspace.project("checks/target/test-classes")))
            .add("dev.ferror.checks.models.ModelAudit")
            .add(Files.writeString(folder.resolve("current"), current))
            .add(Files.writeString(folder.resolve("older"), Command.path(older, current)))
            .attempt();
    System.out.print(result.output());
    return result.status() == 0;
  }
}
