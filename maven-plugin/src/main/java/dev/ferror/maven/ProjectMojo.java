package dev.ferror.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.apache.maven.toolchain.ToolchainManager;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;

/**
 * A goal that checks modules. It needs none of them to have been built, and each has its own
 * parameters.
 */
abstract class ProjectMojo extends CommandMojo {
  /** Whether to leave the module out. */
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

  /** A git revision. Only the files that differ from it are checked. */
  @Parameter(property = "ferror.since")
  private String since = "";

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  private MojoExecution execution;

  @Inject private ProjectBuilder builder;
  @Inject private ProjectDependenciesResolver resolver;
  @Inject private RepositorySystem repositories;
  @Inject private MavenPluginManager plugins;
  @Inject private ToolchainManager toolchains;

  private @Nullable Modules modules;

  /**
   * The modules to work on: in a phase the current one, and on the command line all that Maven
   * chose.
   */
  List<MavenProject> chosen() throws MojoExecutionException {
    return isInPhase() ? List.of(project) : session.getProjects();
  }

  /** Adds the parameters that each module has for itself. */
  void describe(Request request) {
    request.set("folder", project.getBasedir());
    request.set("baseline", baseline);
    request.set("ignoreBaseline", ignoreBaseline);
    request.set("minPriority", minPriority);
    request.add("enable", enable);
    request.add("disable", disable);
    request.add("options", options);
    request.add("options", listSkipped ? List.of("ListSkipped") : List.of());
  }

  /** Adds the parameters that the leading module gives to the whole run. */
  void lead(Request request) {}

  /** Why the build fails when the command objects. */
  String failure() {
    return "Ferror could not check or write some files, which are named above.";
  }

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    List<MavenProject> chosen = new ArrayList<>(chosen());
    if (chosen.isEmpty()) {
      getLog().info("Ferror checks this module together with the last one.");
      return;
    }
    ModuleParameters parameters = new ModuleParameters(session, execution, plugins);
    ProjectMojo leader = parameters.of(leaderOf(chosen));
    chosen.removeIf(module -> isInPhase() && module.getPackaging().equals("pom"));
    Map<MavenProject, ProjectMojo> checked = new LinkedHashMap<>();
    for (MavenProject module : chosen) {
      checked.put(module, parameters.of(module));
    }
    checked.values().removeIf(own -> own.skip);
    if (checked.isEmpty()) {
      getLog().info(chosen.isEmpty() ? "No Java source to check." : "Ferror is skipped.");
      return;
    }
    File jdk =
        Stream.concat(Stream.of(leader), checked.values().stream())
            .flatMap(own -> own.javaHome().stream())
            .findFirst()
            .orElseGet(() -> new Jdks(session, toolchains).newest(checked.keySet()));
    try {
      tell(leader.ferror(jdk, "serve-plugin", request(leader, checked).toString()));
    } catch (IOException e) {
      throw new MojoExecutionException("cannot describe the project to Ferror: " + e, e);
    }
  }

  /** The module that gets the reports: the one where Maven was started, if it is being built. */
  private MavenProject leaderOf(List<MavenProject> chosen) {
    return (chosen.size() > 1 ? Rendezvous.modulesOf(session) : chosen)
        .stream().filter(MavenProject::isExecutionRoot).findFirst().orElse(chosen.get(0));
  }

  private void tell(Outcome outcome) throws MojoFailureException {
    if (outcome.status() != 0) {
      outcome.lines().forEach(getLog()::error);
      throw new MojoFailureException(failure());
    }
    for (String line : outcome.lines()) {
      if (line.contains(": warning: ") || line.contains(": error: ")) {
        getLog().warn(line);
      } else {
        getLog().info(line);
      }
    }
  }

  private Path request(ProjectMojo leader, Map<MavenProject, ProjectMojo> checked)
      throws IOException, MojoExecutionException {
    Path reports = Path.of(leader.project.getBuild().getDirectory(), "ferror");
    Path scratch = Files.createDirectories(reports.resolve("request"));
    Path root = modules().root();
    Request request = new Request();
    request.set("tool", "maven");
    request.set("goal", execution.getGoal());
    request.set("root", root);
    request.set("reports", reports);
    request.set(
        "category",
        root.toUri()
            .relativize(leader.project.getBasedir().toPath().toUri())
            .getPath()
            .replaceFirst("/$", ""));
    request.set("since", leader.since);
    request.set("fixCommand", command("fix"));
    request.set("pruneCommand", command("prune"));
    request.set("propertyFlag", "-D");
    leader.lead(request);
    new Describer(session, resolver, repositories, modules(), scratch).describe(checked, request);
    return request.writeIn(scratch);
  }

  final Modules modules() throws MojoExecutionException {
    if (modules == null) {
      modules = Modules.around(session, builder);
    }
    return modules;
  }

  /** See {@link Rendezvous#arrive}. */
  final List<MavenProject> arrive() {
    return new Rendezvous(session, execution).arrive(project);
  }

  /**
   * The command line for another goal. The short form needs the plugin to be in every module's pom.
   */
  final String command(String goal) {
    Plugin plugin = execution.getPlugin();
    return "mvn "
        + (session.getProjects().stream()
                .anyMatch(module -> module.getPlugin(plugin.getKey()) == null)
            ? plugin.getId()
            : "ferror")
        + ":"
        + goal;
  }

  private boolean isInPhase() {
    return execution.getSource() == MojoExecution.Source.LIFECYCLE;
  }
}
