package dev.ferror.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.SessionData;

/**
 * Lets the last module that reaches an execution do the work of all. An aggregator would hold
 * Maven's lock on the whole reactor, and in a phase it would still run for each module.
 */
record Rendezvous(MavenSession session, MojoExecution execution) {
  /** The modules to check now: none, unless this one is the last to arrive. */
  List<MavenProject> arrive(MavenProject module) {
    if (isBoundInAggregatorAlone(module)) {
      return modulesOf(session);
    }
    if (mustNotWait(module)) {
      return List.of(module);
    }
    List<MavenProject> expected =
        modulesOf(session).stream().filter(other -> willRun(other, module)).toList();
    Set<String> arrived = arrivals(module);
    synchronized (arrived) {
      arrived.add(module.getId());
      expected.stream()
          .filter(other -> !session.getProjects().contains(other))
          .forEach(earlier -> arrived.add(earlier.getId()));
      // A module that has failed will not come.
      if (expected.stream()
          .anyMatch(
              other ->
                  !arrived.contains(other.getId())
                      && session.getResult().getBuildSummary(other) == null)) {
        return List.of();
      }
      List<MavenProject> ready =
          expected.stream().filter(other -> arrived.contains(other.getId())).toList();
      arrived.clear();
      return ready;
    }
  }

  /**
   * Those that Maven has chosen. After a finding it advises {@code -rf} with the last module, and
   * that must not pass by leaving out the others.
   */
  static List<MavenProject> modulesOf(MavenSession session) {
    MavenExecutionRequest request = session.getRequest();
    boolean resumes =
        request.getResumeFrom() != null
            && request.getSelectedProjects().isEmpty()
            && request.getExcludedProjects().isEmpty();
    return resumes ? session.getAllProjects() : session.getProjects();
  }

  /**
   * Modules may have another parent than the root pom that lists them, and so inherit nothing from
   * it.
   */
  private boolean isBoundInAggregatorAlone(MavenProject module) {
    return execution.getSource() == MojoExecution.Source.LIFECYCLE
        && module.isExecutionRoot()
        && module.getPackaging().equals("pom")
        && modulesOf(session).stream()
            .allMatch(
                other ->
                    other.equals(module)
                        || other.getPlugin(execution.getPlugin().getKey()) == null);
  }

  /**
   * No module may be published before it has passed. And the build cache restores a module without
   * running its goals, so the last one might never come.
   */
  private boolean mustNotWait(MavenProject module) {
    return execution.getSource() == MojoExecution.Source.LIFECYCLE
        && (session.getGoals().contains("deploy")
            || usesBuildCache(module)
            || phaseIn(module).isEmpty());
  }

  private boolean usesBuildCache(MavenProject module) {
    String cache = "maven-build-cache-extension";
    Path extensions =
        new File(session.getRequest().getMultiModuleProjectDirectory(), ".mvn/extensions.xml")
            .toPath();
    try {
      return module.getBuildExtensions().stream()
              .anyMatch(extension -> cache.equals(extension.getArtifactId()))
          || new String(Files.readAllBytes(extensions), UTF_8).contains(cache);
    } catch (IOException e) {
      return false;
    }
  }

  /** All modules go through the same phases, so one with the same binding is sure to come. */
  private boolean willRun(MavenProject other, MavenProject module) {
    return execution.getSource() != MojoExecution.Source.LIFECYCLE
        || phaseIn(other).equals(phaseIn(module));
  }

  private Optional<String> phaseIn(MavenProject module) {
    return Optional.ofNullable(module.getPlugin(execution.getPlugin().getKey()))
        .filter(plugin -> execution.getPlugin().getVersion().equals(plugin.getVersion()))
        .stream()
        .flatMap(plugin -> plugin.getExecutions().stream())
        .filter(
            bound ->
                bound.getId().equals(execution.getExecutionId())
                    && bound.getGoals().contains(execution.getGoal()))
        .map(
            bound ->
                Objects.requireNonNullElse(
                    bound.getPhase(), execution.getMojoDescriptor().getPhase()))
        .findFirst();
  }

  /** Modules may each load this plugin's classes, so what they share is of the JDK's types. */
  @SuppressWarnings("unchecked")
  private Set<String> arrivals(MavenProject module) {
    String key =
        execution.getPlugin().getId()
            + "@"
            + execution.getExecutionId()
            + (execution.getSource() == MojoExecution.Source.LIFECYCLE
                ? phaseIn(module).orElse("")
                : "");
    SessionData data = session.getRepositorySession().getData();
    data.set(key, null, new HashSet<String>());
    return (Set<String>) data.get(key);
  }
}
