package dev.ferror.gradle;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.gradle.api.DefaultTask;
import org.gradle.api.Task;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.specs.Spec;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.jspecify.annotations.Nullable;

/**
 * Checks one project, and compiles nothing. Findings do not fail it, so that its results are kept
 * and the other projects are checked too; {@link CheckTask} gives the verdict.
 */
@CacheableTask
public class AnalyzeTask extends DefaultTask {
  /** The findings for a report of several projects. There is no such file if there is no source. */
  static final String RESULTS = "results.json";

  /** What the command printed. There is no such file unless the build is to fail. */
  static final String FAILURE = "failure.txt";

  /** Stands for the root folder in that file, which another checkout may take from the cache. */
  static final String ROOT = "\0";

  /** What differs from a git revision can change while no file does. */
  private static final class DependsOnFilesAlone implements Spec<Task> {
    @Override
    public boolean isSatisfiedBy(Task task) {
      return ((AnalyzeTask) task).command().request().text("since").isEmpty();
    }
  }

  private @Nullable Provider<Command> command;
  private @Nullable FileCollection sources;

  void setUp(Provider<Command> command, FileCollection sources) {
    this.command = command;
    this.sources = sources;
    getOutputs().upToDateWhen(new DependsOnFilesAlone());
    getOutputs().cacheIf(new DependsOnFilesAlone());
  }

  private Command command() {
    return requireNonNull(command).get();
  }

  @InputFiles
  @IgnoreEmptyDirectories
  @PathSensitive(PathSensitivity.RELATIVE)
  public FileCollection getSources() {
    return requireNonNull(sources);
  }

  /** Hashes of all else that a finding depends on, by name. See {@link Fingerprints}. */
  @Input
  public Map<String, String> getFingerprints() throws IOException {
    return Fingerprints.of(command());
  }

  @OutputDirectory
  public File getReports() {
    return new File(command().request().text("reports"));
  }

  @OutputDirectory
  public File getResults() {
    return new File(command().request().text("results")).getParentFile();
  }

  @TaskAction
  public void analyze() throws IOException, InterruptedException {
    Path failure = getResults().toPath().resolve(FAILURE);
    Files.deleteIfExists(failure);
    Files.deleteIfExists(failure.resolveSibling(RESULTS));
    Command run = command();
    if (!run.hasSources()) {
      Files.deleteIfExists(Path.of(run.request().text("sarif")));
      Files.deleteIfExists(Path.of(run.request().text("html")));
      return;
    }
    Command.Outcome outcome = run.run();
    if (outcome.passed()) {
      getLogger().lifecycle("{}", outcome.output());
    } else {
      Files.writeString(
          failure, outcome.output().replace(run.request().text("root") + File.separator, ROOT));
    }
  }
}
