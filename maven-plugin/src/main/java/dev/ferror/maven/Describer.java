package dev.ferror.maven;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.DependencyResolutionResult;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.graph.DependencyFilter;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.repository.WorkspaceReader;
import org.eclipse.aether.repository.WorkspaceRepository;
import org.eclipse.aether.resolution.ArtifactDescriptorException;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.jspecify.annotations.Nullable;

/**
 * Gives the command each module's effective pom and outside jars. It reads them as it does when it
 * asks Maven itself, so both find the same.
 */
final class Describer implements WorkspaceReader {
  private final WorkspaceRepository repository = new WorkspaceRepository("ferror");
  private final Map<MavenProject, Path> poms = new LinkedHashMap<>();
  private final MavenSession session;
  private final ProjectDependenciesResolver resolver;
  private final RepositorySystem system;
  private final Modules modules;
  private final Path folder;

  Describer(
      MavenSession session,
      ProjectDependenciesResolver resolver,
      RepositorySystem system,
      Modules modules,
      Path folder) {
    this.session = session;
    this.resolver = resolver;
    this.system = system;
    this.modules = modules;
    this.folder = folder;
  }

  void describe(Map<MavenProject, ProjectMojo> chosen, Request request) throws IOException {
    for (MavenProject module : modules.withUpstream(List.copyOf(chosen.keySet()))) {
      poms.put(module, writePom(module));
    }
    DefaultRepositorySystemSession repositories =
        new DefaultRepositorySystemSession(session.getRepositorySession());
    repositories.setWorkspaceReader(this).setCache(new DefaultRepositoryCache());
    int index = 0;
    for (MavenProject module : poms.keySet()) {
      Request own = request.module(index++);
      addJars(module, repositories, own);
      Optional.ofNullable(chosen.get(module)).ifPresent(parameters -> parameters.describe(own));
    }
    request.add("modules", List.copyOf(poms.values()));
    request.add("checked", chosen.keySet().stream().map(poms::get).toList());
  }

  private Path writePom(MavenProject module) throws IOException {
    Model model = module.getModel().clone();
    // What they give is in the model already.
    model.setParent(null);
    model.setProfiles(null);
    model.setModelEncoding("UTF-8");
    Path file = folder.resolve(module.getGroupId() + "_" + module.getArtifactId() + ".xml");
    try (Writer out = Files.newBufferedWriter(file)) {
      new MavenXpp3Writer().write(out, model);
    }
    return file;
  }

  /**
   * Leaves out the project's own modules, which may have no jar yet, but not what they depend on.
   */
  private void addJars(
      MavenProject module, DefaultRepositorySystemSession repositories, Request request) {
    DependencyFilter outside =
        (node, parents) -> node.getDependency() != null && sibling(node.getArtifact()).isEmpty();
    DependencyResolutionResult result;
    try {
      result =
          resolver.resolve(
              new DefaultDependencyResolutionRequest(module, repositories)
                  .setResolutionFilter(outside));
    } catch (DependencyResolutionException e) {
      addWhatResolves(e.getResult(), outside, repositories, request);
      return;
    }
    request.add(
        "classPath",
        result.getResolvedDependencies().stream()
            .map(dependency -> dependency.getArtifact().getFile())
            .toList());
  }

  /** If Maven cannot read one pom, it does not go on to fetch any jar. */
  private void addWhatResolves(
      DependencyResolutionResult failed,
      DependencyFilter outside,
      DefaultRepositorySystemSession repositories,
      Request request) {
    Set<Object> missing = new LinkedHashSet<>();
    for (Exception cause : failed.getCollectionErrors()) {
      missing.add(
          cause instanceof ArtifactDescriptorException unread
              ? unread.getResult().getRequest().getArtifact()
              : String.valueOf(cause.getMessage()));
    }
    for (ArtifactResult jar : resolveEach(failed.getDependencyGraph(), outside, repositories)) {
      if (jar.isResolved()) {
        request.add("classPath", List.of(jar.getArtifact().getFile()));
      } else {
        missing.add(jar.getRequest().getArtifact());
      }
    }
    request.add("missing", List.copyOf(missing));
  }

  private List<ArtifactResult> resolveEach(
      @Nullable DependencyNode graph,
      DependencyFilter filter,
      DefaultRepositorySystemSession repositories) {
    try {
      return graph == null
          ? List.of()
          : system
              .resolveDependencies(repositories, new DependencyRequest(graph, filter))
              .getArtifactResults();
    } catch (org.eclipse.aether.resolution.DependencyResolutionException e) {
      return e.getResult().getArtifactResults();
    }
  }

  private Optional<MavenProject> sibling(Artifact artifact) {
    return modules.find(artifact.getGroupId(), artifact.getArtifactId());
  }

  @Override
  public WorkspaceRepository getRepository() {
    return repository;
  }

  @Override
  public @Nullable File findArtifact(Artifact artifact) {
    Optional<Path> pom =
        sibling(artifact)
            .filter(
                module ->
                    artifact.getExtension().equals("pom")
                        && module.getVersion().equals(artifact.getBaseVersion()))
            .map(poms::get);
    WorkspaceReader usual = session.getRepositorySession().getWorkspaceReader();
    return pom.isPresent()
        ? pom.get().toFile()
        : usual == null ? null : usual.findArtifact(artifact);
  }

  @Override
  public List<String> findVersions(Artifact artifact) {
    return sibling(artifact).map(MavenProject::getVersion).stream().toList();
  }
}
