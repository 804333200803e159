package dev.ferror.gradle;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.concurrent.Callable;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.testfixtures.ProjectBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plugin on today's Gradle API. The integration tests run it in Gradle 4.4 and 9. */
class FerrorPluginTest {
  @TempDir Path folder;
  @TempDir File gradleHome;

  private Project root;
  private Project core;
  private Project web;

  @BeforeEach
  void makeTwoProjectsOfWhichOneLeaksWhatTheOtherOpens() throws IOException {
    root =
        ProjectBuilder.builder()
            .withProjectDir(folder.toFile())
            .withGradleUserHomeDir(gradleHome)
            .build();
    core = child("core");
    web = child("web");
    // Resolving a dependency needs an installed Gradle, so these are the files that it would give.
    for (SourceSet set : Compatibility.sourceSets(web)) {
      set.setCompileClasspath(
          web.files(core.file("build/classes/java/main"))
              .builtBy(core.getTasks().getByName("compileJava")));
    }
    write(
        "core/src/main/java/q/Store.java",
        "package q; public class Store { public static java.io.InputStream fetch(String name) throws java.io.IOException { return new java.io.FileInputStream(name); } }");
    write("web/src/main/java/p/Old.java", leaky("Old"));
  }

  private Project child(String name) {
    Project child = ProjectBuilder.builder().withParent(root).withName(name).build();
    child.getPluginManager().apply("java-library");
    return child;
  }

  private static String leaky(String name) {
    return "package p;\nclass "
        + name
        + " {\n  int first() throws java.io.IOException {\n"
        + "    java.io.InputStream in = q.Store.fetch(\"a\");\n    return in.read();\n  }\n}\n";
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  /** Runs a task after those that it depends on. */
  private static void run(Project project, String name) throws Exception {
    Task task = project.getTasks().getByName(name);
    // Gradle would configure a project to find a task by its path, which needs an installed Gradle.
    for (Object later : task.getDependsOn()) {
      for (Object path : (Collection<?>) ((Callable<?>) later).call()) {
        int colon = path.toString().lastIndexOf(':');
        run(
            project.project(path.toString().substring(0, Math.max(colon, 1))),
            path.toString().substring(colon + 1));
      }
    }
    if (task instanceof DescribeTask) {
      ((DescribeTask) task).describe();
    } else if (task instanceof AnalyzeTask) {
      Files.createDirectories(((AnalyzeTask) task).getResults().toPath());
      ((AnalyzeTask) task).analyze();
    } else if (task instanceof CheckTask) {
      ((CheckTask) task).check();
    } else {
      ((ChangeTask) task).change();
    }
  }

  private static String sarif(Project project) throws IOException {
    return Files.readString(project.file("build/reports/ferror/ferror.sarif").toPath());
  }

  @Test
  void failsOnANewLeakAloneAndFixesIt() throws Exception {
    root.getPluginManager().apply("dev.ferror");
    run(root, "ferrorBaseline");
    run(root, "ferrorCheck");
    assertThat(Files.readString(folder.resolve("ferror.baseline")))
        .contains("web/src/main/java/p/Old.java ResourceLeak");

    write("web/src/main/java/p/Young.java", leaky("Young"));

    assertThat(assertThrows(GradleException.class, () -> run(root, "ferrorCheck")))
        .hasMessageThat()
        .contains("ferrorBaseline");
    assertThat(sarif(root)).contains("web/src/main/java/p/Young.java");
    assertThat(sarif(root)).doesNotContain("Old.java");

    root.getExtensions().getExtraProperties().set("ferror.unsafeFixes", "");
    run(root, "ferrorFix");
    run(root, "ferrorCheck");
    assertThat(Files.readString(folder.resolve("web/src/main/java/p/Old.java")))
        .isEqualTo(leaky("Old"));
  }

  @Test
  void eachProjectThatAppliesItChecksItselfAsItCompiles() throws Exception {
    core.getPluginManager().apply("dev.ferror");
    web.getPluginManager().apply("dev.ferror");
    write("core/src/main/java/q/Template.java", "package ${name};");
    write("core/src/main/java/q/Java8.java", "package q; class Java8 { int _; }");
    JavaCompile compile = (JavaCompile) core.getTasks().getByName("compileJava");
    compile.exclude("**/Template.java");
    compile.getOptions().getRelease().set(8);
    web.getExtensions().getByType(FerrorExtension.class).setFailOnFindings(false);

    run(core, "ferrorCheck");
    run(web, "ferrorCheck");

    assertThat(sarif(core)).doesNotContain("Old.java");
    assertThat(sarif(web)).contains("Old.java");
    Task check = web.getTasks().getByName("check");
    assertThat(check.getDependsOn()).contains("ferrorCheck");
    assertThat(root.getTasks().getNames()).contains("ferrorBaseline");
  }

  @Test
  void aBadSettingFailsWithItsCause() {
    root.getPluginManager().apply("dev.ferror");
    FerrorExtension settings = root.getExtensions().getByType(FerrorExtension.class);
    settings.setFailOnFindings(false);
    settings.getDisable().add("Nope");

    assertThat(assertThrows(GradleException.class, () -> run(root, "ferrorCheck")))
        .hasMessageThat()
        .contains("no check named 'Nope'");
  }
}
