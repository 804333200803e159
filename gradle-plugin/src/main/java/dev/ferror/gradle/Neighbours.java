package dev.ferror.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.tasks.compile.JavaCompile;
import org.jspecify.annotations.Nullable;

/**
 * The other projects that one project's tasks need. An isolated project may know only their paths,
 * and that they have Ferror's tasks if the settings script has applied it.
 */
final class Neighbours {
  private final Project project;
  private final boolean isolated;
  private @Nullable Set<Project> used;

  Neighbours(Project project, boolean isolated) {
    this.project = project;
    this.isolated = isolated;
  }

  /** Whether it can see no other project's sources, and so needs their classes. */
  boolean areOutOfReach() {
    return isolated
        && FerrorPlugin.extensionOf(project).filter(FerrorExtension::coversWholeBuild).isEmpty();
  }

  /** This project, then those whose sources it may use. */
  Set<Project> used() {
    if (used == null) {
      used = new LinkedHashSet<>(List.of(project));
      if (!isolated) {
        addUpstream(project, used);
      } else if (!areOutOfReach()) {
        used.addAll(project.getRootProject().getAllprojects());
      }
    }
    return used;
  }

  private static void addUpstream(Project user, Set<Project> found) {
    for (JavaCompile compile : Compatibility.compileTasks(user)) {
      for (Task maker : compile.getClasspath().getBuildDependencies().getDependencies(compile)) {
        Project other = maker.getProject();
        if (other.getGradle().equals(user.getGradle()) && found.add(other)) {
          addUpstream(other, found);
        }
      }
    }
  }

  /** This project, then those below it that do not apply the plugin themselves. */
  List<Project> covered() {
    List<Project> covered = new ArrayList<>();
    addCovered(project, covered);
    return covered;
  }

  private void addCovered(Project each, List<Project> covered) {
    covered.add(each);
    for (Project child : each.getChildProjects().values()) {
      if (inherits(child)) {
        addCovered(child, covered);
      }
    }
  }

  /** The projects above this one that cover it. */
  List<Project> covering() {
    List<Project> covering = new ArrayList<>();
    for (Project each = project;
        each.getParent() != null && inherits(each);
        each = each.getParent()) {
      covering.add(each.getParent());
    }
    return covering;
  }

  /** The projects below this one that have a task. */
  List<Project> below(String task) {
    return project.getSubprojects().stream()
        .filter(each -> isolated ? !areOutOfReach() : each.getTasks().getNames().contains(task))
        .collect(Collectors.toList());
  }

  private boolean inherits(Project child) {
    return isolated
        ? !areOutOfReach()
        : FerrorPlugin.extensionOf(child).filter(FerrorExtension::inherits).isPresent();
  }

  /** Where a project's task leaves what the tasks of other projects read. */
  File folderOf(Project other, String task) {
    // Another project's build folder is its own secret.
    return isolated
        ? new File(
            project.getRootDir(),
            ".gradle/ferror/" + task + "/_" + URLEncoder.encode(other.getPath(), UTF_8))
        : Compatibility.buildFolder(other).resolve("ferror/" + task).toFile();
  }
}
