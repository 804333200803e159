package dev.ferror.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the Gradle 9 that the variable {@code GRADLE9} names, which {@code .ci/run} sets. */
@EnabledIfEnvironmentVariable(named = "GRADLE9", matches = ".+")
class ModernGradleIT {
  private static final String LEAK = "Leak.java:4 ResourceLeak";
  private static final String OPENS = "return new java.io.FileInputStream(name);";

  private Shop build;

  /** A root with no Java, and a project "app" that drops what a helper in "lib" gives it. */
  @BeforeEach
  void checkOut(@TempDir Path folder) throws IOException {
    build = checkOutIn(folder.resolve("first build"));
  }

  private static Shop checkOutIn(Path folder) throws IOException {
    Shop build = new Shop(folder);
    // No plugin here is on the portal.
    String snippet =
        Shop.snippet("README.md", "pluginManagement").replace("gradlePluginPortal", "mavenCentral");
    build.write(
        "settings.gradle",
        snippet
            + "rootProject.name = 'shop'\ninclude 'app', 'lib', 'other'\nbuildCache.local.directory = new File(rootDir, '../cache')\n");
    build.write(
        "gradle.properties", "org.gradle.configuration-cache=true\norg.gradle.warning.mode=fail\n");
    build.write("lib/build.gradle", "plugins { id 'java-library' }");
    build.write("other/build.gradle.kts", "plugins { java }\nferror { isFailOnFindings = true }");
    build.write(
        "app/build.gradle",
        "plugins { id 'java' }\ndependencies { implementation project(':lib') }");
    build.write("other/src/main/java/Other.java", "class Other {}");
    build.write(
        "app/src/main/java/Leak.java",
        """
        class Leak {
          int first(String name) throws java.io.IOException {

            java.io.InputStream in = lib.Store.fetch(name);
            return in.read();
          }
        }
        """);
    writeHelper(build, OPENS);
    return build;
  }

  private static void writeHelper(Shop build, String body) throws IOException {
    build.write(
        "lib/src/main/java/lib/Store.java",
        "package lib; public class Store { public static java.io.InputStream fetch(String name) throws java.io.IOException { "
            + body
            + " } }");
  }

  private void applyToTheRootInstead() throws IOException {
    String settings = build.read("settings.gradle");
    String plugins =
        settings.lines().filter(line -> line.startsWith("plugins")).findFirst().orElseThrow();
    build.write("settings.gradle", settings.replace(plugins, ""));
    build.write("build.gradle", plugins + "\n");
    build.write("other/build.gradle.kts", "plugins { java }");
  }

  private void isolateProjects() throws IOException {
    build.append("gradle.properties", "org.gradle.unsafe.isolated-projects=true\n");
  }

  @Test
  void aRootWithNoJavaStillFailsTheBuildAndItsBlockCoversAll() throws Exception {
    applyToTheRootInstead();

    Shop.Output failed = build.gradle9("build").failed();
    assertThat(failed.findings()).containsExactly(LEAK);
    assertThat(failed.text()).containsMatch("ferror:ignore.*ferrorBaseline");
    assertThat(build.read("app/build/reports/ferror/ferror.sarif")).contains("\"ferror/app/\"");

    build.append("build.gradle", "ferror { failOn = 'error' }");
    assertThat(build.gradle9("build").passed().findings()).containsExactly(LEAK);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSecondCheckReusesTheConfigurationAndIsUpToDate(boolean isolated) throws Exception {
    if (isolated) {
      isolateProjects();
    }
    writeHelper(build, "return System.in;");
    build.gradle9("check").passed();

    String again = build.gradle9("check").passed().text();
    assertThat(again).contains("Reusing configuration cache");
    assertThat(again).containsMatch("(\\d+) actionable tasks: \\1 up-to-date");

    writeHelper(build, OPENS);
    Shop.Output changed = build.gradle9("check", "--continue").failed();
    assertThat(changed.findings()).containsExactly(LEAK);
    assertThat(changed.text()).contains("Reusing configuration cache");
    assertThat(changed.text()).contains(":other:ferrorAnalyze UP-TO-DATE");
    assertThat(build.gradle9("check").failed().findings()).containsExactly(LEAK);
  }

  @Test
  void anotherCheckoutTakesTheResultsFromTheBuildCache() throws Exception {
    build.gradle9("ferrorCheck", "--build-cache").failed();
    Shop second = checkOutIn(build.root().resolveSibling("second"));

    Shop.Output cached = second.gradle9("ferrorCheck", "--build-cache").failed();

    assertThat(cached.text()).contains(":app:ferrorAnalyze FROM-CACHE");
    assertThat(cached.findings()).containsExactly(LEAK);
    assertThat(cached.text()).doesNotContain("first build");
    assertThat(second.read("build/reports/ferror/ferror.html")).contains("3 files checked");
    assertThat(Files.exists(second.root().resolve("lib/build/classes"))).isFalse();
  }

  @Test
  void followsTheSettingsFileAndTheBaselineThatItNames() throws Exception {
    build.write(
        "other/src/main/java/Other.java",
        build
            .read("app/src/main/java/Leak.java")
            .replace("Leak", "Other")
            .replace("lib.Store.fetch", "new java.io.FileInputStream"));
    build.write("ferror.properties", "version = 1\nbaseline = \\\n  accepted list.txt # ours\n");
    build.gradle9("ferrorBaseline").passed();
    build.gradle9("ferrorCheck").passed();
    String both = build.read("accepted list.txt");
    assertThat(both).containsMatch("(?s)app/src.*other/src");

    build.write("accepted list.txt", both.replaceFirst("app/.*\n", ""));
    assertThat(build.gradle9("ferrorCheck").failed().findings()).containsExactly(LEAK);

    build.write(
        "accepted list.txt", both + "gone/src/main/java/Gone.java ResourceLeak Gone.m() open()\n");
    writeHelper(build, "return System.in;");
    assertThat(build.gradle9("ferrorCheck", "-Pferror.failOnStale").failed().text())
        .contains("stale entry: app/");
    build.gradle9("ferrorPrune").passed();
    assertThat(build.read("accepted list.txt")).isEqualTo(both.replaceFirst("app/.*\n", ""));
  }

  @Test
  void aKotlinSettingsScriptConfiguresIsolatedProjectsAndARootWithSources() throws Exception {
    isolateProjects();
    String snippet = build.read("settings.gradle").replaceFirst("(?s)rootProject.*", "");
    Files.delete(build.root().resolve("settings.gradle"));
    build.write(
        "settings.gradle.kts",
        snippet + "include(\"app\", \"lib\")\nferror { failOn = \"error\" }\n");
    build.write("build.gradle", "plugins { id 'java' }");
    build.write("src/main/java/Top.java", "class Top {}");

    assertThat(build.gradle9("ferrorCheck").passed().findings()).containsExactly(LEAK);
    assertThat(build.read("build/reports/ferror/ferror.html")).contains("3 files checked");
  }

  @Test
  void isLazyAndLeavesUnrelatedProjectsAlone() throws Exception {
    build.append("lib/build.gradle", "\ntasks.configureEach { println 'made ' + it.name }");
    build.append("other/build.gradle.kts", "\ndependencies { implementation(\"no:such:1\") }");

    assertThat(build.gradle9("help").passed().text()).doesNotContain("made ferror");
    assertThat(build.gradle9(":app:ferrorCheck").failed().findings()).containsExactly(LEAK);
  }

  @Test
  void keepsAClassPathThatTheBuildEmptiesAndItsResultsAcrossVersions() throws Exception {
    build.append("lib/build.gradle", "\nversion = findProperty('commit')");
    build.append(
        "app/build.gradle",
        "\ndef none = files()\ncompileJava.doFirst { options.compilerArgs += ['-cp', classpath.asPath]; classpath = none }");
    assertThat(
            build
                .gradle9(":app:check", "--no-configuration-cache", "-Pcommit=1")
                .failed()
                .findings())
        .containsExactly(LEAK);
    assertThat(
            build.gradle9(":app:check", "--no-configuration-cache", "-Pcommit=2").failed().text())
        .contains(":app:ferrorAnalyze UP-TO-DATE");
  }

  @Test
  void anIsolatedRootSaysThatItCannotReachTheOthers() throws Exception {
    applyToTheRootInstead();
    isolateProjects();
    assertThat(build.gradle9("help").passed().text())
        .contains("Apply dev.ferror in the settings script");

    build.write(
        "app/build.gradle",
        build.read("app/build.gradle").replace("id 'java'", "id 'java'; id 'dev.ferror'"));
    build.write(
        "app/src/main/java/Leak.java",
        build
            .read("app/src/main/java/Leak.java")
            .replace(
                "lib.Store.fetch(name)", "new java.io.FileInputStream(lib.Store.class.getName())"));
    Shop.Output own = build.gradle9("check").failed();
    assertThat(own.findings()).containsExactly(LEAK);
    assertThat(own.text()).doesNotContain("in part");
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "JDK25_HOME", matches = ".+")
  void checksWithTheProjectsToolchain() throws Exception {
    build.append("gradle.properties", "org.gradle.java.installations.fromEnv=JDK25_HOME\n");
    build.append(
        "other/build.gradle.kts", "\njava.toolchain.languageVersion = JavaLanguageVersion.of(25)");
    build.write("other/src/main/java/Other.java", "class Other { void m() { int _ = 1; } }");

    assertThat(build.gradle9(":other:ferrorCheck").passed().text())
        .contains("Checked 1 file: no findings.");
  }

  @Test
  void theCommandCanAskAnIsolatedBuild() throws Exception {
    isolateProjects();
    build.write(
        "gradlew",
        "exec \"$GRADLE9\" --no-daemon -Dmaven.repo.local='" + Shop.REPOSITORY + "' \"$@\"");
    build.write(
        "gradle.properties",
        build.read("gradle.properties").replace("org.gradle.warning.mode=fail", ""));

    Shop.Output output = build.ferror("check", "--run-build");

    assertThat(output.findings()).containsExactly(LEAK);
    assertThat(output.text()).doesNotContain("Gradle failed");
  }
}
