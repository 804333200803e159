package dev.ferror.maven;

import java.io.File;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/**
 * Prints the findings that are not in the baseline, writes them as HTML and SARIF, and fails on
 * any. It checks all the modules together, once the last of them has come this far.
 */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends ProjectMojo {
  /** Whether a finding, or a file that could not be checked, can fail the build. */
  @Parameter(property = "ferror.failOnFindings", defaultValue = "true")
  private boolean failOnFindings;

  /**
   * The least priority that fails the build, {@code high}, {@code medium} or {@code low}, or {@code
   * error} for errors alone. The default is that of {@code ferror.properties}, else all that is
   * shown.
   */
  @Parameter(property = "ferror.failOn")
  private String failOn = "";

  /** Whether a baseline entry for a mistake that is gone fails the build. */
  @Parameter(property = "ferror.failOnStale")
  private boolean failOnStale;

  /** Whether to warn of each suppression that silences nothing. */
  @Parameter(property = "ferror.listUnusedSuppressions")
  private boolean listUnusedSuppressions;

  /** The SARIF report to write. */
  @Parameter(
      property = "ferror.sarifFile",
      defaultValue = "${project.build.directory}/ferror.sarif")
  private File sarifFile;

  /** The HTML report to write. */
  @Parameter(property = "ferror.htmlFile", defaultValue = "${project.build.directory}/ferror.html")
  private File htmlFile;

  @Override
  List<MavenProject> chosen() {
    return arrive();
  }

  @Override
  void describe(Request request) {
    super.describe(request);
    request.set("failOnFindings", failOnFindings);
    request.set("failOn", failOn);
    request.set("failOnStale", failOnStale);
    request.set("listUnusedSuppressions", listUnusedSuppressions);
  }

  @Override
  void lead(Request request) {
    request.set("sarif", sarifFile);
    request.set("html", htmlFile);
  }

  @Override
  String failure() {
    return "Ferror reported the problems above. Mend them, suppress a finding with"
        + " '// ferror:ignore CheckName reason' or @SuppressWarnings, or accept all of today's with: "
        + command("baseline");
  }
}
