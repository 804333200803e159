package dev.ferror.maven;

import java.io.File;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Prints a check's doc page. It works in any folder. */
@Mojo(name = "explain", requiresProject = false, aggregator = true, threadSafe = true)
public final class ExplainMojo extends CommandMojo {
  /** A name such as {@code ResourceLeak}. With none, the checks are listed. */
  @Parameter(property = "check")
  private String check = "";

  @Override
  public void execute() throws MojoExecutionException {
    File jdk = javaHome().orElse(Jdks.own());
    (check.isEmpty() ? ferror(jdk, "explain") : ferror(jdk, "explain", "--", check))
        .lines()
        .forEach(getLog()::info);
  }
}
