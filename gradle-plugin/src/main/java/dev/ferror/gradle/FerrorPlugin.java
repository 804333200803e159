package dev.ferror.gradle;

import java.util.Optional;
import org.gradle.api.GradleException;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.initialization.Settings;
import org.gradle.api.invocation.Gradle;
import org.gradle.api.plugins.ExtensionAware;
import org.gradle.api.plugins.PluginAware;
import org.jspecify.annotations.Nullable;

/**
 * Adds Ferror's tasks to every project, if the settings script applies it. If a project does, it
 * adds them to that project and those below it.
 */
public class FerrorPlugin implements Plugin<PluginAware> {
  private static final String EXTENSION = "ferror";

  @Override
  public void apply(PluginAware target) {
    if (target instanceof Settings) {
      FerrorExtension shared =
          ((ExtensionAware) target).getExtensions().create(EXTENSION, FerrorExtension.class);
      shared.coverWholeBuild();
      Gradle gradle = ((Settings) target).getGradle();
      if (Compatibility.isAtLeast("8.8")) {
        Isolation.beforeEachProject(gradle, shared);
      } else {
        gradle.rootProject(root -> applyFromSettings(root, shared));
      }
    } else if (target instanceof Project) {
      applyTo((Project) target);
    } else {
      throw new GradleException("Apply dev.ferror in a settings script or a build script.");
    }
  }

  static void applyFromSettings(Project project, FerrorExtension shared) {
    if (Compatibility.isIsolated(project)) {
      cover(project, shared, true);
    } else if (project.getParent() == null) {
      coverTree(project, shared);
    }
  }

  private static void applyTo(Project project) {
    if (extensionOf(project).filter(FerrorExtension::coversWholeBuild).isPresent()) {
      return;
    }
    if (Compatibility.isIsolated(project)) {
      cover(project, null, true);
      if (!project.getChildProjects().isEmpty()) {
        project
            .getLogger()
            .warn(
                "Ferror does NOT check the projects below '{}' that do not apply it themselves, since projects are isolated. Apply dev.ferror in the settings script instead.",
                project.getPath());
      }
      return;
    }
    // A project's helpers are read as source, whether or not it is checked.
    project.getRootProject().getAllprojects().forEach(each -> new Tasks(each, false).addDescribe());
    coverTree(project, null);
    extensionOf(project).ifPresent(own -> own.inherit(null));
    new Tasks(project.getRootProject(), false).addBaselineTasks();
  }

  private static void coverTree(Project project, @Nullable FerrorExtension above) {
    cover(project, above, false);
    for (Project child : project.getChildProjects().values()) {
      coverTree(child, extensionOf(project).orElse(null));
    }
  }

  private static void cover(Project project, @Nullable FerrorExtension above, boolean isolated) {
    if (project.getExtensions().findByName(EXTENSION) == null) {
      project.getExtensions().create(EXTENSION, FerrorExtension.class).inherit(above);
      new Tasks(project, isolated).addAll();
    }
  }

  /** Empty for a project that is not checked, or has loaded a copy of this plugin for itself. */
  static Optional<FerrorExtension> extensionOf(Project project) {
    return Optional.ofNullable(project.getExtensions().findByType(FerrorExtension.class));
  }
}
