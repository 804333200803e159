package dev.ferror.gradle;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.OutputFiles;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.jspecify.annotations.Nullable;

/** Fails on what {@link AnalyzeTask} has found in some projects, and makes one report of them. */
@CacheableTask
public class CheckTask extends DefaultTask {
  private @Nullable Provider<Command> merge;
  private @Nullable Provider<List<File>> results;

  void setUp(Provider<Command> merge, Provider<List<File>> results) {
    this.merge = merge;
    this.results = results;
  }

  /** One folder for each project. */
  @InputFiles
  @PathSensitive(PathSensitivity.RELATIVE)
  public List<File> getResults() {
    return requireNonNull(results).get();
  }

  /**
   * Gradle runs a task with no outputs every time, and one project's reports are written already.
   */
  @OutputFiles
  public Map<String, File> getReports() {
    Command command = requireNonNull(merge).get();
    return getResults().size() == 1
        ? Map.of("passed", command.scratchFile("passed"))
        : Map.of(
            "sarif",
            new File(command.request().text("sarif")),
            "html",
            new File(command.request().text("html")));
  }

  @TaskAction
  public void check() throws IOException, InterruptedException {
    for (File stale : getReports().values()) {
      Files.deleteIfExists(stale.toPath());
    }
    Command command = requireNonNull(merge).get();
    List<Path> parts = existing(AnalyzeTask.RESULTS);
    boolean merges = getResults().size() > 1 && !parts.isEmpty();
    if (merges) {
      command.merge(parts);
    }
    List<Path> failures = existing(AnalyzeTask.FAILURE);
    for (Path failure : failures) {
      getLogger()
          .error(
              "{}",
              Files.readString(failure)
                  .replace(AnalyzeTask.ROOT, command.request().text("root") + File.separator));
    }
    if (!failures.isEmpty()) {
      throw new GradleException(
          "Ferror reported the problems above. Mend them, suppress a finding with '// ferror:ignore CheckName reason' or @SuppressWarnings, or accept all of today's with the task :ferrorBaseline."
              + (merges
                  ? " The report of all projects is "
                      + Path.of(command.request().text("html")).toUri()
                  : ""));
    }
    if (getResults().size() == 1) {
      Files.createDirectories(requireNonNull(command.scratchFile("passed").toPath().getParent()));
      Files.writeString(command.scratchFile("passed").toPath(), "");
    }
  }

  private List<Path> existing(String name) {
    return getResults().stream()
        .map(folder -> folder.toPath().resolve(name))
        .filter(Files::exists)
        .collect(Collectors.toList());
  }
}
