package dev.ferror.gradle;

import javax.inject.Inject;
import org.gradle.api.IsolatedAction;
import org.gradle.api.Project;
import org.gradle.api.configuration.BuildFeatures;
import org.gradle.api.invocation.Gradle;

/** Isolated projects. It names classes that older versions of Gradle lack, and so do not load. */
final class Isolation {
  /** How Gradle hands out its features. */
  public static class Features {
    private final BuildFeatures features;

    @Inject
    public Features(BuildFeatures features) {
      this.features = features;
    }
  }

  private static final class Apply implements IsolatedAction<Project> {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("serial") // Gradle copies it field by field.
    private final FerrorExtension shared;

    Apply(FerrorExtension shared) {
      this.shared = shared;
    }

    @Override
    public void execute(Project project) {
      FerrorPlugin.applyFromSettings(project, shared);
    }
  }

  private Isolation() {}

  static boolean isOn(Project project) {
    return project
        .getObjects()
        .newInstance(Features.class)
        .features
        .getIsolatedProjects()
        .getActive()
        .get();
  }

  static void beforeEachProject(Gradle gradle, FerrorExtension shared) {
    gradle.getLifecycle().beforeProject(new Apply(shared));
  }
}
