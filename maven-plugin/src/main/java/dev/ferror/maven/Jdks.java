package dev.ferror.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Chooses the JDK that checks. Its library decides what a fix may use, so it is the compiler's. */
record Jdks(MavenSession session, ToolchainManager toolchains) {
  private static final int OLDEST = 17;
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

  static File own() {
    return new File(System.getProperty("java.home"));
  }

  /** The newest that compiles any of the modules, or Maven's own if that is too old. */
  File newest(Collection<MavenProject> modules) {
    return modules.stream()
        .filter(module -> !module.getPackaging().equals("pom"))
        .map(module -> toolchainOf(module).orElse(own()))
        .distinct()
        .filter(home -> versionOf(home) >= OLDEST)
        .max(Comparator.comparingInt(Jdks::versionOf))
        .orElse(own());
  }

  /** On the command line no plugin has chosen a toolchain, so the pom is read too. */
  private Optional<File> toolchainOf(MavenProject module) {
    return required(module, "maven-compiler-plugin", "jdkToolchain")
        .or(
            () ->
                Optional.ofNullable(
                    toolchains.getToolchainFromBuildContext(
                        "jdk", ModuleParameters.sessionIn(module, session))))
        .or(() -> required(module, "maven-toolchains-plugin", "toolchains", "jdk"))
        .map(toolchain -> toolchain.findTool("java"))
        .map(java -> new File(java).getParentFile().getParentFile());
  }

  private Optional<Toolchain> required(MavenProject module, String artifactId, String... path) {
    Plugin plugin = module.getPlugin("org.apache.maven.plugins:" + artifactId);
    if (plugin == null) {
      return Optional.empty();
    }
    return Stream.<ConfigurationContainer>concat(Stream.of(plugin), plugin.getExecutions().stream())
        .flatMap(container -> requirements(container.getConfiguration(), path).stream())
        .flatMap(requirements -> toolchains.getToolchains(session, "jdk", requirements).stream())
        .findFirst();
  }

  private static Optional<Map<String, String>> requirements(
      @Nullable Object configuration, String... path) {
    Optional<Xpp3Dom> element = Optional.ofNullable((Xpp3Dom) configuration);
    for (String name : path) {
      element = element.map(parent -> parent.getChild(name));
    }
    return element.map(
        jdk ->
            Stream.of(jdk.getChildren())
                .filter(each -> each.getValue() != null)
                .collect(
                    Collectors.toMap(
                        Xpp3Dom::getName, Xpp3Dom::getValue, (first, second) -> first)));
  }

  private static int versionOf(File home) {
    try {
      Matcher version = VERSION.matcher(Files.readString(home.toPath().resolve("release")));
      return version.find() ? Integer.parseInt(version.group(1)) : 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
