package dev.ferror.gradle;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.TaskAction;
import org.jspecify.annotations.Nullable;

/**
 * Fixes one project's sources, or changes its part of the baseline. It runs whenever it is named.
 */
public class ChangeTask extends DefaultTask {
  private @Nullable Provider<Command> command;

  void setUp(Provider<Command> command) {
    this.command = command;
  }

  @TaskAction
  public void change() throws IOException, InterruptedException {
    Command run = requireNonNull(command).get();
    // The root prunes the entries of projects that have been deleted.
    boolean prunesForAll =
        run.request().text("goal").equals("prune")
            && getPath().lastIndexOf(':') == 0
            && !run.request().list("checked").isEmpty();
    if (!run.hasSources() && !prunesForAll) {
      setDidWork(false);
      return;
    }
    Command.Outcome outcome = run.run();
    if (!outcome.passed()) {
      getLogger().error("{}", outcome.output());
      throw new GradleException(
          "Ferror could not check or write some files, which are named above.");
    }
    getLogger()
        .log(
            outcome.output().contains(": warning: ") ? LogLevel.WARN : LogLevel.LIFECYCLE,
            "{}",
            outcome.output());
  }
}
