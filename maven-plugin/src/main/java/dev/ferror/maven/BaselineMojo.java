package dev.ferror.maven;

import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.MavenProject;

/** Accepts today's findings, so that {@code check} fails only on new ones. */
@Mojo(name = "baseline", aggregator = true, threadSafe = true)
public final class BaselineMojo extends ProjectMojo {

  /** Wherever it is started, the whole build is to pass afterwards. */
  @Override
  List<MavenProject> chosen() throws MojoExecutionException {
    return modules().all();
  }
}
