package dev.ferror.cli.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A copy of a project that has its dependencies and nothing else. Maven resolves a module's
 * siblings only after building them, which would run the project's plugins; here they are mere
 * poms, which need no build.
 */
record StandIn(List<Pom> modules, Path folder) {
  /** Where Maven should leave each module's class path, relative to the module. */
  static final String CLASS_PATH_FILE = "class-path.txt";

  Path classPathFile(int module) {
    return folder.resolve("m" + module).resolve(CLASS_PATH_FILE);
  }

  /** Whether a group and artifact are one of the modules'. */
  boolean holds(String id) {
    return modules.stream().map(Pom::id).anyMatch(id::equals);
  }

  /** Writes the poms without some dependencies, direct or not, given by group and artifact. */
  Path write(Set<String> leftOut) throws IOException {
    Xml root = project(modules.get(0).xml(), "dev.ferror", "stand-in", "1");
    Xml listed = root.add("modules");
    for (int i = 0; i < modules.size(); i++) {
      listed.add("module", "m" + i);
      Path moduleFolder = Files.createDirectories(folder.resolve("m" + i));
      module(modules.get(i), leftOut).write(moduleFolder.resolve("pom.xml"));
    }
    Path pom = folder.resolve("pom.xml");
    root.write(pom);
    return pom;
  }

  private Xml module(Pom pom, Set<String> leftOut) {
    Xml real = pom.xml();
    Xml copy = project(real, real.text("groupId"), real.text("artifactId"), real.text("version"));
    real.all("repositories").forEach(copy::addCopy);
    real.all("dependencyManagement").forEach(copy::addCopy);

    Set<String> added = new HashSet<>();
    Xml dependencies = copy.add("dependencies");
    for (Xml dependency : pom.dependencies()) {
      if (!holds(Pom.id(dependency))) {
        if (!leftOut.contains(Pom.id(dependency))) {
          exclude(leftOut, dependencies.addCopy(dependency));
        }
      } else if (!Pom.id(dependency).equals(pom.id()) && added.add(Pom.id(dependency))) {
        Xml sibling = dependencies.addCopy(dependency);
        sibling.remove("classifier");
        sibling.remove("type");
        sibling.add("type", "pom");
      }
    }
    return copy;
  }

  private static void exclude(Set<String> ids, Xml dependency) {
    Xml exclusions =
        dependency.all("exclusions").stream()
            .findFirst()
            .orElseGet(() -> dependency.add("exclusions"));
    for (String id : ids) {
      Xml exclusion = exclusions.add("exclusion");
      exclusion.add("groupId", id.substring(0, id.indexOf(':')));
      exclusion.add("artifactId", id.substring(id.indexOf(':') + 1));
    }
  }

  private static Xml project(Xml document, String group, String artifact, String version) {
    Xml project = document.create("project");
    project.add("modelVersion", "4.0.0");
    project.add("groupId", group);
    project.add("artifactId", artifact);
    project.add("version", version);
    project.add("packaging", "pom");
    return project;
  }
}
