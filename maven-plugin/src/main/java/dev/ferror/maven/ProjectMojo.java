package dev.ferror.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectDependenciesResolver;

/** A goal that checks modules. It needs none of them to have been built. */
abstract class ProjectMojo extends CommandMojo {
  /** Whether to do nothing. */
  @Parameter(property = "ferror.skip")
  private boolean skip;

  /**
   * The baseline, from the project's root. The default is that of {@code ferror.properties}, else
   * {@code ferror.baseline}.
   */
  @Parameter(property = "ferror.baseline")
  private String baseline = "";

  /** Whether to report and fix the findings of the baseline too. */
  @Parameter(property = "ferror.ignoreBaseline")
  private boolean ignoreBaseline;

  /**
   * The least priority that is shown and fixed: {@code high}, {@code medium} or {@code low}. The
   * default is that of {@code ferror.properties}, else {@code medium}.
   */
  @Parameter(property = "ferror.minPriority")
  private String minPriority = "";

  /** Checks to turn on, such as {@code UnboundedRead}. */
  @Parameter(property = "ferror.enable")
  private List<String> enable = List.of();

  /** Checks to turn off. */
  @Parameter(property = "ferror.disable")
  private List<String> disable = List.of();

  /** Options of the checks, such as {@code AnyCallMayThrow=true}. */
  @Parameter(property = "ferror.options")
  private List<String> options = List.of();

  /** Whether to list every place that was not checked. */
  @Parameter(property = "ferror.listSkipped")
  private boolean listSkipped;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  private MojoExecution execution;

  private final ProjectBuilder builder;
  private final ProjectDependenciesResolver resolver;

  ProjectMojo(ProjectBuilder builder, ProjectDependenciesResolver resolver) {
    this.builder = builder;
    this.resolver = resolver;
  }

  /** Adds what only this goal asks of the command. */
  void complete(Request request) {}

  /**
   * The modules to check: in a phase the current one, and on the command line all that Maven chose.
   */
  List<MavenProject> chosen(Modules modules) {
    return isInPhase() ? List.of(project) : session.getProjects();
  }

  /** Whether the build fails when the command objects. */
  boolean fails() {
    return true;
  }

  /** Why it fails. */
  String failure() {
    return "Ferror could not check or write some files, which are named above.";
  }

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Ferror is skipped.");
      return;
    }
    if (isInPhase() && project.getPackaging().equals("pom")) {
      return;
    }
    Outcome outcome;
    try {
      outcome = ferror("serve-plugin", request().toString());
    } catch (IOException e) {
      throw new MojoExecutionException("cannot describe the project to Ferror: " + e, e);
    }
    if (outcome.status() == 0) {
      outcome
          .lines()
          .forEach(
              line -> {
                if (line.contains(": warning: ")) {
                  getLog().warn(line);
                } else {
                  getLog().info(line);
                }
              });
    } else if (fails()) {
      outcome.lines().forEach(getLog()::error);
      throw new MojoFailureException(failure());
    } else {
      outcome.lines().forEach(getLog()::warn);
    }
  }

  private Path request() throws IOException, MojoExecutionException {
    Path reports = Path.of(project.getBuild().getDirectory(), "ferror");
    Path scratch = Files.createDirectories(reports.resolve("request"));
    Modules modules = Modules.around(session, builder);
    Request request = new Request();
    request.set("tool", "maven");
    request.set("goal", execution.getGoal());
    request.set("root", modules.root());
    request.set("reports", reports);
    request.set("fixCommand", command("fix"));
    request.set("propertyFlag", "-D");
    request.set("baseline", baseline);
    request.set("ignoreBaseline", ignoreBaseline);
    request.set("minPriority", minPriority);
    request.add("enable", enable);
    request.add("disable", disable);
    request.add("options", options);
    request.add("options", listSkipped ? List.of("ListSkipped") : List.of());
    complete(request);
    new Describer(session, resolver, modules, scratch).describe(chosen(modules), request);
    return request.writeIn(scratch);
  }

  /** The command line for another goal. The short form needs the plugin to be in the pom. */
  final String command(String goal) {
    Plugin plugin = execution.getPlugin();
    return "mvn "
        + (project.getPlugin(plugin.getKey()) == null ? plugin.getId() : "ferror")
        + ":"
        + goal;
  }

  private boolean isInPhase() {
    return execution.getSource() == MojoExecution.Source.LIFECYCLE;
  }
}
