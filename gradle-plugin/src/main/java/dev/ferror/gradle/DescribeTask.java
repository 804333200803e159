package dev.ferror.gradle;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.gradle.api.DefaultTask;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.TaskAction;
import org.jspecify.annotations.Nullable;

/**
 * Writes down how one project compiles, for its own tasks and those of the projects that use it.
 */
public class DescribeTask extends DefaultTask {
  private @Nullable Provider<Description> described;
  private @Nullable Provider<File> file;

  void setUp(Provider<Description> described, Provider<File> file) {
    this.described = described;
    this.file = file;
  }

  /** Paths and options. What the files hold does not matter here. */
  @Input
  public Map<String, String> getEntries() {
    return requireNonNull(described).get().resolve().entries();
  }

  @OutputFile
  public File getFile() {
    return requireNonNull(file).get();
  }

  @TaskAction
  public void describe() throws IOException {
    requireNonNull(described).get().resolve().write(getFile().toPath());
  }
}
