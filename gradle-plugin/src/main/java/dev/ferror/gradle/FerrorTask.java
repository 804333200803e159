package dev.ferror.gradle;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.compile.JavaCompile;
import org.jspecify.annotations.Nullable;

/**
 * Has Ferror's command check, fix or accept the findings of some projects. It compiles none of
 * them.
 */
public class FerrorTask extends DefaultTask {
  // The configuration cache would list a project that is not transient as a problem.
  private transient @Nullable Project owner;
  private String goal = "check";
  private FerrorExtension settings = new FerrorExtension();
  private transient Supplier<List<Project>> covered = List::of;

  void setUp(
      Project project, String goal, FerrorExtension settings, Supplier<List<Project>> covered) {
    this.owner = project;
    this.goal = goal;
    this.settings = settings;
    this.covered = covered;
    for (Project each : project.getRootProject().getAllprojects()) {
      dependsOn(each.getTasks().getByName(DescribeTask.NAME));
      // If the build also compiles, its generated sources are there to be read.
      mustRunAfter(each.getTasks().withType(JavaCompile.class));
    }
  }

  @TaskAction
  public void run() throws IOException, InterruptedException {
    Project project = requireNonNull(owner);
    Path scratch = Compatibility.buildFolder(project).resolve("tmp/" + getName());
    List<Path> descriptions = descriptions(project.getRootProject().getAllprojects());
    Path request = scratch.resolve("request.properties");
    request(project, descriptions).write(request);
    Command command = Command.run(request, settings, descriptions);
    if (command.passed()) {
      getLogger().lifecycle("{}", command.output());
    } else if (!goal.equals("check")) {
      getLogger().error("{}", command.output());
      throw new GradleException(
          "Ferror could not check or write some files, which are named above.");
    } else if (flag(project, "failOnFindings", settings.isFailOnFindings())) {
      getLogger().error("{}", command.output());
      throw new GradleException(
          "Ferror reported the problems above. Mend them, or accept today's findings with the task :ferrorBaseline.");
    } else {
      getLogger().warn("{}", command.output());
    }
  }

  private Message request(Project project, List<Path> descriptions) {
    Path reports = Compatibility.buildFolder(project).resolve("reports/ferror");
    Message request = new Message();
    request.set("tool", "gradle");
    request.set("goal", goal);
    request.set("root", project.getRootDir());
    request.set("reports", reports);
    request.set("sarif", reports.resolve("ferror.sarif"));
    request.set("fixCommand", "ferrorFix");
    request.set("propertyFlag", "-P");
    request.set("baseline", settings.getBaseline());
    request.set("ignoreBaseline", flag(project, "ignoreBaseline", false));
    Object least = project.findProperty("ferror.minPriority");
    request.set("minPriority", least == null ? settings.getMinPriority() : least);
    request.add("enable", settings.getEnable());
    request.add("disable", settings.getDisable());
    request.add("options", settings.getOptions());
    request.add(
        "options", flag(project, "unsafeFixes", false) ? List.of("UnsafeFixes") : List.of());
    request.add(
        "options", flag(project, "listSkipped", false) ? List.of("ListSkipped") : List.of());
    request.add("modules", descriptions);
    request.add("checked", descriptions(covered.get()));
    return request;
  }

  private static List<Path> descriptions(Collection<Project> projects) {
    return projects.stream().map(DescribeTask::fileOf).collect(Collectors.toList());
  }

  /** A property such as {@code -Pferror.unsafeFixes}, which is true if it has no value. */
  private static boolean flag(Project project, String name, boolean otherwise) {
    String value =
        Objects.toString(project.findProperty("ferror." + name), String.valueOf(otherwise));
    if (!value.matches("(?i)true|false|")) {
      throw new GradleException("ferror." + name + " is true or false, not '" + value + "'");
    }
    return !value.equalsIgnoreCase("false");
  }
}
