package dev.ferror.gradle;

import java.io.File;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gradle.api.JavaVersion;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.FileCollection;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.api.tasks.util.PatternFilterable;
import org.jspecify.annotations.Nullable;

/** How one project's source sets compile, as the command's describe.gradle says it too. */
final class Description {
  private final Message known = new Message();
  private final Map<String, FileCollection> classPaths = new LinkedHashMap<>();

  private Description() {}

  static Description of(Project project) {
    Description description = new Description();
    description.known.set("name", project.getPath());
    description.known.set("buildDirectory", Compatibility.buildFolder(project));
    NavigableMap<Integer, String> jdks = new TreeMap<>();
    for (SourceSet set : Compatibility.sourceSets(project)) {
      JavaCompile compile =
          (JavaCompile) project.getTasks().getByName(set.getCompileJavaTaskName());
      description.add(set, compile, project.getTasks().findByName(set.getJarTaskName()));
      Compatibility.addToolchain(compile, jdks);
    }
    if (!jdks.isEmpty()) {
      description.known.set("jdk.version", jdks.lastKey());
      description.known.set("jdk.home", jdks.lastEntry().getValue());
    }
    return description;
  }

  /** The source folders that the build does not generate. */
  static List<File> writtenRoots(Project project) {
    return Compatibility.sourceSets(project).stream()
        .flatMap(set -> set.getJava().getSrcDirs().stream())
        .filter(root -> !root.toPath().startsWith(Compatibility.buildFolder(project)))
        .collect(Collectors.toList());
  }

  private void add(SourceSet set, JavaCompile compile, @Nullable Task jar) {
    String key = set.getName() + ".";
    known.add("sourceSets", List.of(set.getName()));
    known.add(key + "roots", set.getJava().getSrcDirs());
    for (PatternFilterable patterns : List.<PatternFilterable>of(set.getJava(), compile)) {
      known.add(key + "includes", patterns.getIncludes());
      known.add(key + "excludes", patterns.getExcludes());
    }
    classPaths.put(key + "classPath", compile.getClasspath());
    known.add(key + "outputs", set.getOutput().getClassesDirs());
    known.add(key + "outputs", jar == null ? List.of() : jar.getOutputs().getFiles());
    // Gradle gives its own JVM's version for a project that states none.
    if (JavaVersion.toVersion(compile.getSourceCompatibility()) != JavaVersion.current()) {
      known.add(key + "arguments", List.of("-source", compile.getSourceCompatibility()));
    }
    Compatibility.release(compile)
        .ifPresent(release -> known.add(key + "arguments", List.of("--release", release)));
    known.add(key + "arguments", compile.getOptions().getCompilerArgs());
    known.set(key + "encoding", compile.getOptions().getEncoding());
  }

  Collection<FileCollection> classPaths() {
    return classPaths.values();
  }

  /** Resolves the class paths, which only a task of their own project may do. */
  Message resolve() {
    Message whole = known.copy();
    classPaths.forEach(whole::add);
    return whole;
  }
}
