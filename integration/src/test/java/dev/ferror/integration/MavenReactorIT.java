package dev.ferror.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** The Maven plugin in a build of several modules that have settings of their own. */
class MavenReactorIT {
  private static final String PLUGIN =
      "<groupId>dev.ferror</groupId><artifactId>ferror-maven-plugin</artifactId>";
  private static final String[] ALL = {
    "A.java:3 ResourceLeak", "B.java:3 ResourceLeak", "C.java:3 ResourceLeak"
  };

  private Shop build;

  @BeforeEach
  void checkOut(@TempDir Path folder) throws IOException {
    build = new Shop(folder);
    String early =
        Shop.snippet("README.md", "<artifactId>ferror-maven-plugin")
            .replace("<goals>", "<phase>validate</phase><goals>");
    build.write(
        "pom.xml",
        """
        <project><modelVersion>4.0.0</modelVersion>
          <groupId>demo</groupId><artifactId>top</artifactId><version>1</version><packaging>pom</packaging>
          <modules><module>a</module><module>b</module><module>c</module></modules>
          <properties><maven.compiler.release>17</maven.compiler.release></properties>
          <build><plugins>%s</plugins></build>
        </project>
        """
            .formatted(early));
    for (String name : List.of("a", "b", "c")) {
      module(name, "");
      String type = name.toUpperCase(Locale.ROOT);
      build.write(name + "/src/main/java/" + type + ".java", leaky(type));
    }
  }

  private static String leaky(String name) {
    return "class "
        + name
        + " {\n  int first(String name) throws java.io.IOException {\n    java.io.InputStream in = new java.io.FileInputStream(name);\n    return in.read();\n  }\n}\n";
  }

  private void module(String name, String content) throws IOException {
    build.write(
        name + "/pom.xml",
        "<project><modelVersion>4.0.0</modelVersion><parent><groupId>demo</groupId><artifactId>top</artifactId><version>1</version></parent><artifactId>%s</artifactId>%s</project>"
            .formatted(name, content));
  }

  private static String execution(String content) {
    return "<build><plugins><plugin>"
        + PLUGIN
        + "<executions><execution>"
        + content
        + "</execution></executions></plugin></plugins></build>";
  }

  @Test
  void aParallelBuildRunsTheCommandOnceAndGetsOneReport() throws Exception {
    Shop.Output output = build.maven("-T3", "validate").failed();

    assertThat(output.findings()).containsExactlyElementsIn(ALL);
    assertThat(output.text().lines().filter(line -> line.contains("Checked "))).hasSize(1);
    assertThat(output.text()).doesNotContain("aggregator");
    assertThat(build.read("target/ferror.html")).contains("Ferror: 3 findings");
    assertThat(build.read("target/ferror.sarif")).containsMatch("(?s)a/src.*b/src.*c/src");
  }

  @Test
  void resumingFromTheLastModuleStillChecksTheOthers() throws Exception {
    assertThat(build.maven("validate", "-rf", ":c").failed().findings())
        .containsExactlyElementsIn(ALL);
    assertThat(build.read("target/ferror.html")).contains("Ferror: 3 findings");
  }

  @Test
  void noModuleThatOptsOutIsWaitedFor() throws Exception {
    module("b", "<properties><ferror.skip>true</ferror.skip></properties>");
    module("c", execution("<phase>none</phase>"));
    assertThat(build.maven("validate").failed().findings()).containsExactly(ALL[0]);

    module("c", execution("<phase>verify</phase>"));
    assertThat(build.maven("validate").failed().findings()).containsExactly(ALL[0]);
  }

  @Test
  void theRootCoversModulesThatInheritNothingFromIt() throws Exception {
    for (String name : List.of("a", "b", "c")) {
      build.write(
          name + "/pom.xml",
          build
              .read(name + "/pom.xml")
              .replaceFirst("<parent>.*</parent>", "<groupId>demo</groupId><version>1</version>"));
    }
    Shop.Output failed = build.maven("validate").failed();
    assertThat(failed.findings()).containsExactlyElementsIn(ALL);
    assertThat(failed.text()).containsMatch("mvn dev.ferror:ferror-maven-plugin:.*:baseline");

    build.write(
        "pom.xml",
        build
            .read("pom.xml")
            .replace("<properties>", "<properties><ferror.failOn>error</ferror.failOn>"));
    assertThat(build.maven("validate").passed().findings()).containsExactlyElementsIn(ALL);

    build.write(
        "pom.xml",
        build
            .read("pom.xml")
            .replace(
                "<executions>",
                "<configuration><disable>ResourceLeak</disable></configuration><executions>"));
    assertThat(build.goal("check").passed().findings()).isEmpty();
  }

  @Test
  void aModuleIsCheckedBeforeItIsDeployed() throws Exception {
    Shop.Output output =
        build.maven("deploy", "-Dmaven.deploy.skip", "-Dmaven.install.skip").failed();

    assertThat(output.findings()).containsExactly(ALL[0]);
  }

  @Test
  void goalsFromTheRootObeyEachModulesSettings() throws Exception {
    module("a", "<properties><ferror.skip>true</ferror.skip></properties>");
    module(
        "b",
        execution("<configuration><enable><check>MissingTimeout</check></enable></configuration>"));
    module("c", "<properties><ferror.enable>MissingTimeout</ferror.enable></properties>");
    for (String name : List.of("b", "c")) {
      build.write(
          name + "/src/main/java/Fetch.java",
          "class Fetch { int first(java.net.URL url) throws Exception { java.net.URLConnection c = url.openConnection(); try (var in = c.getInputStream()) { return in.read(); } } }");
    }

    build.maven("ferror:fix", "-Dferror.unsafeFixes").passed();
    assertThat(build.read("a/src/main/java/A.java")).isEqualTo(leaky("A"));
    assertThat(build.read("b/src/main/java/B.java")).contains("try (");
    build.in("b").maven("ferror:baseline").passed();
    assertThat(build.read("ferror.baseline"))
        .containsMatch("^.*\nb/.* MissingTimeout .*\nc/.* MissingTimeout .*\n$");
    build.maven("validate").passed();
  }

  @Test
  void aModuleThatMayNotFailDoesNotFailTheOthers() throws Exception {
    module("a", "<properties><ferror.failOnFindings>false</ferror.failOnFindings></properties>");
    build.write("a/src/main/java/Broken.java", "class Broken {");
    module("b", "<properties><ferror.failOn>error</ferror.failOn></properties>");

    assertThat(build.maven("validate", "-pl", "!c").passed().findings())
        .containsExactly(ALL[0], ALL[1]);
    build.maven("validate").failed();
  }

  @Test
  void failsOnAStaleEntryIfAskedAndPrunesIt() throws Exception {
    build.maven("ferror:baseline").passed();
    build.write("b/src/main/java/B.java", "class B {}");

    assertThat(build.maven("validate", "-Dferror.failOnStale").failed().text())
        .containsMatch("1 stale entry.*mvn ferror:prune");
    build.maven("ferror:prune").passed();
    assertThat(build.read("ferror.baseline")).containsMatch("^.*\na/.*\nc/.*\n$");
  }

  @Test
  void aMissingJarIsNamedAndTheOthersStay() throws Exception {
    String guava =
        "<dependency><groupId>com.google.guava</groupId><artifactId>guava</artifactId><version>33.5.0-jre</version></dependency>";
    String gone =
        "<dependency><groupId>demo</groupId><artifactId>gone</artifactId><version>1</version><scope>system</scope><systemPath>${basedir}/gone.jar</systemPath></dependency>";
    module("a", "<dependencies>" + gone + guava + "</dependencies>");
    build.write(
        "a/src/main/java/A.java",
        leaky("A").replace("(name);", "(com.google.common.base.Strings.nullToEmpty(name));"));

    Shop.Output output = build.maven("validate").failed();

    assertThat(output.text()).contains("some dependencies are missing: demo:gone:jar:1");
    assertThat(output.text()).doesNotContain("in part");
    assertThat(output.findings()).containsExactlyElementsIn(ALL);

    // A range with no version in it fails before Maven has fetched any jar.
    String range = gone.replaceFirst("1</version>.*</systemPath>", "[1,)</version>");
    module("a", "<dependencies>" + range + guava + "</dependencies>");
    String offline = build.maven("--offline", "validate").failed().text();
    assertThat(offline).containsMatch("some dependencies are missing: .*demo:gone");
    assertThat(offline).doesNotContain("in part");
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "JDK25_HOME", matches = ".+")
  void checksWithTheToolchain() throws Exception {
    build.write(
        "toolchains.xml",
        "<toolchains><toolchain><type>jdk</type><provides><version>25</version></provides><configuration><jdkHome>${env.JDK25_HOME}</jdkHome></configuration></toolchain></toolchains>");
    module(
        "a",
        """
        <properties><maven.compiler.release>25</maven.compiler.release></properties>
        <build><plugins><plugin><artifactId>maven-toolchains-plugin</artifactId><version>3.2.0</version>
          <executions><execution><goals><goal>toolchain</goal></goals></execution></executions>
          <configuration><toolchains><jdk><version>25</version></jdk></toolchains></configuration>
        </plugin></plugins></build>
        """);
    build.write("a/src/main/java/New.java", "class New { void m() { int _ = 1; } }");

    for (String goal : List.of("validate", "ferror:check")) {
      assertThat(build.maven("-t", "toolchains.xml", goal).failed().text())
          .doesNotContainMatch("in part|written for Java");
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "MAVEN4", matches = ".+")
  void readsTheSourcesOfMaven4() throws Exception {
    build.write(".mvn/maven.config", "");
    build.write(
        "a/pom.xml",
        """
        <project xmlns="http://maven.apache.org/POM/4.1.0"><modelVersion>4.1.0</modelVersion>
          <parent><groupId>demo</groupId><artifactId>top</artifactId><version>1</version></parent><artifactId>a</artifactId>
          <build><sources>
            <source><directory>src/core/java</directory></source>
            <source/>
            <source><lang>resources</lang><directory>src/templates</directory></source>
          </sources></build>
        </project>
        """);
    build.write("a/src/core/java/Core.java", leaky("Core"));
    build.write("a/src/templates/Template.java", leaky("Template"));

    assertThat(build.mavenAt(System.getenv("MAVEN4"), "validate").failed().findings())
        .containsExactly(ALL[0], ALL[1], ALL[2], "Core.java:3 ResourceLeak");
  }
}
