package dev.ferror.gradle;

import java.util.List;
import java.util.Optional;
import org.gradle.api.GradleException;
import org.gradle.api.Project;

/**
 * What the user has chosen for a project: properties such as {@code -Pferror.failOn=high}, and
 * under them its block.
 */
final class Parameters {
  private final Project project;
  private final boolean isolated;
  private final FerrorExtension block;

  Parameters(Project project, boolean isolated, FerrorExtension block) {
    this.project = project;
    this.isolated = isolated;
    this.block = block;
  }

  Message request() {
    Message request = new Message();
    request.set("tool", "gradle");
    request.set("root", project.getRootDir());
    request.set("folder", project.getProjectDir());
    request.set("fixCommand", "ferrorFix");
    request.set("pruneCommand", "ferrorPrune");
    request.set("propertyFlag", "-P");
    request.set("baseline", block.getBaseline());
    request.set("ignoreBaseline", flag("ignoreBaseline", false));
    request.set("since", property("since").orElse(null));
    request.set("minPriority", property("minPriority").orElse(block.getMinPriority()));
    request.set("failOn", property("failOn").orElse(block.getFailOn()));
    request.set("failOnFindings", flag("failOnFindings", block.isFailOnFindings()));
    request.set("failOnStale", flag("failOnStale", block.isFailOnStale()));
    request.set("listUnusedSuppressions", flag("listUnusedSuppressions", false));
    request.add("enable", block.inherited(FerrorExtension::getEnable));
    request.add("disable", block.inherited(FerrorExtension::getDisable));
    request.add("options", block.inherited(FerrorExtension::getOptions));
    request.add("options", flag("unsafeFixes", false) ? List.of("UnsafeFixes") : List.of());
    request.add("options", flag("listSkipped", false) ? List.of("ListSkipped") : List.of());
    request.set("javaHome", block.getJavaHome());
    request.add("jvmArgs", block.inherited(FerrorExtension::getJvmArgs));
    return request;
  }

  private Optional<String> property(String name) {
    // findProperty looks into the parent project too.
    Object value =
        isolated
            ? project.getProviders().gradleProperty("ferror." + name).getOrNull()
            : project.findProperty("ferror." + name);
    return Optional.ofNullable(value).map(Object::toString);
  }

  /** A property such as {@code -Pferror.unsafeFixes}, which is true if it has no value. */
  private boolean flag(String name, boolean otherwise) {
    String value = property(name).orElse(String.valueOf(otherwise));
    if (!value.matches("(?i)true|false|")) {
      throw new GradleException("ferror." + name + " is true or false, not '" + value + "'");
    }
    return !value.equalsIgnoreCase("false");
  }
}
