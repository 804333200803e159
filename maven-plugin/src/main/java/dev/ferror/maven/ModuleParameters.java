package dev.ferror.maven;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.PluginConfigurationException;
import org.apache.maven.plugin.PluginContainerException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * Has Maven set a goal's parameters as another module's pom and properties say. A module that
 * inherits neither from the one where Maven was started has that one's all the same.
 */
record ModuleParameters(MavenSession session, MojoExecution execution, MavenPluginManager plugins) {
  ProjectMojo of(MavenProject module) throws MojoExecutionException {
    MojoExecution own =
        new MojoExecution(
            execution.getMojoDescriptor(), execution.getExecutionId(), execution.getSource());
    own.setConfiguration(configuration(module));
    try {
      ProjectMojo mojo =
          (ProjectMojo) plugins.getConfiguredMojo(Mojo.class, sessionIn(module, session), own);
      plugins.releaseMojo(mojo, own);
      return mojo;
    } catch (PluginConfigurationException | PluginContainerException e) {
      throw new MojoExecutionException(module.getFile() + ": " + e.getMessage(), e);
    }
  }

  static MavenSession sessionIn(MavenProject module, MavenSession session) {
    MavenSession copy = session.clone();
    copy.setCurrentProject(module);
    return copy;
  }

  private Xpp3Dom configuration(MavenProject module) {
    List<Xpp3Dom> given = given(module);
    Xpp3Dom all = new Xpp3Dom("configuration");
    for (PlexusConfiguration parameter :
        execution.getMojoDescriptor().getMojoConfiguration().getChildren()) {
      all.addChild(
          given.stream()
              .map(configuration -> configuration.getChild(parameter.getName()))
              .filter(
                  value ->
                      value != null
                          && (value.getChildCount() > 0
                              || !Objects.toString(value.getValue(), "").isEmpty()))
              .findFirst()
              .map(value -> new Xpp3Dom(value))
              .orElseGet(() -> defaultOf(parameter, module)));
    }
    return all;
  }

  /**
   * The closest first. A goal on the command line also obeys the execution that checks in the
   * build, or its baseline would not be the one that the build needs.
   */
  private List<Xpp3Dom> given(MavenProject module) {
    Plugin plugin = module.getPlugin(execution.getPlugin().getKey());
    if (plugin == null && module.getPluginManagement() != null) {
      plugin = module.getPluginManagement().getPluginsAsMap().get(execution.getPlugin().getKey());
    }
    if (plugin == null) {
      return module.equals(start()) ? List.of() : given(start());
    }
    List<ConfigurationContainer> containers = new ArrayList<>();
    plugin.getExecutions().stream()
        .filter(each -> each.getId().equals(execution.getExecutionId()))
        .forEach(containers::add);
    if (execution.getSource() != MojoExecution.Source.LIFECYCLE) {
      plugin.getExecutions().stream()
          .filter(each -> each.getGoals().contains("check"))
          .limit(1)
          .forEach(containers::add);
    }
    containers.add(plugin);
    return containers.stream()
        .map(ConfigurationContainer::getConfiguration)
        .filter(Xpp3Dom.class::isInstance)
        .map(Xpp3Dom.class::cast)
        .toList();
  }

  private MavenProject start() {
    return session.getAllProjects().stream()
        .filter(MavenProject::isExecutionRoot)
        .findFirst()
        .orElse(session.getTopLevelProject());
  }

  private Xpp3Dom defaultOf(PlexusConfiguration parameter, MavenProject module) {
    Xpp3Dom value = new Xpp3Dom(parameter.getName());
    String property = "ferror." + parameter.getName();
    boolean isSet =
        Stream.of(
                session.getUserProperties(), session.getSystemProperties(), module.getProperties())
            .anyMatch(each -> each.containsKey(property));
    boolean isBelow = module.getBasedir().toPath().startsWith(start().getBasedir().toPath());
    value.setValue(
        isSet || !isBelow
            ? parameter.getValue(null)
            : start().getProperties().getProperty(property, parameter.getValue(null)));
    String otherwise = parameter.getAttribute("default-value", null);
    if (otherwise != null) {
      value.setAttribute("default-value", otherwise);
    }
    return value;
  }
}
