package dev.ferror.gradle;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.gradle.api.Action;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.jvm.toolchain.JavaInstallationMetadata;
import org.gradle.util.GradleVersion;

/** What differs between versions of Gradle. */
final class Compatibility {
  private Compatibility() {}

  static boolean isAtLeast(String version) {
    return GradleVersion.current().getBaseVersion().compareTo(GradleVersion.version(version)) >= 0;
  }

  @SuppressWarnings("deprecation") // Its replacement came after Gradle 4.4.
  static Path buildFolder(Project project) {
    return project.getBuildDir().toPath();
  }

  /** They are an extension now, and were a convention before. */
  static Collection<SourceSet> sourceSets(Project project) {
    return project.getPlugins().hasPlugin("java-base")
        ? (SourceSetContainer) requireNonNull(project.property("sourceSets"))
        : List.of();
  }

  static List<JavaCompile> compileTasks(Project project) {
    return sourceSets(project).stream()
        .map(set -> (JavaCompile) project.getTasks().getByName(set.getCompileJavaTaskName()))
        .collect(Collectors.toList());
  }

  static boolean isIsolated(Project project) {
    return isAtLeast("8.8") && Isolation.isOn(project);
  }

  @SuppressWarnings("deprecation") // Gradle 4.4 cannot register a task lazily.
  static <T extends Task> void register(
      Project project, String name, Class<T> type, Action<T> setUp) {
    if (isAtLeast("4.9")) {
      project.getTasks().register(name, type, setUp);
    } else {
      project.getTasks().create(name, type, setUp);
    }
  }

  static void configure(Project project, String task, Action<Task> action) {
    if (isAtLeast("5.0")) {
      project.getTasks().named(task, action);
    } else {
      action.execute(project.getTasks().getByName(task));
    }
  }

  static Optional<Integer> release(JavaCompile compile) {
    return isAtLeast("6.6")
        ? Optional.ofNullable(compile.getOptions().getRelease().getOrNull())
        : Optional.empty();
  }

  /** Adds the home of the JDK that a task compiles with, under its version. */
  static void addToolchain(JavaCompile compile, Map<Integer, String> homes) {
    if (isAtLeast("6.7") && compile.getJavaCompiler().isPresent()) {
      JavaInstallationMetadata jdk = compile.getJavaCompiler().get().getMetadata();
      homes.put(jdk.getLanguageVersion().asInt(), jdk.getInstallationPath().getAsFile().toString());
    }
  }
}
