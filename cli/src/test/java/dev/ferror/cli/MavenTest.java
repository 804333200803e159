package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Run.ferror;
import static dev.ferror.cli.Samples.faulty;
import static dev.ferror.cli.Samples.type;
import static dev.ferror.cli.Samples.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the real Maven. */
class MavenTest {
  private static final String PARENT =
      "<parent><groupId>t</groupId><artifactId>root</artifactId><version>1</version></parent>";

  @TempDir Path folder;

  @Test
  void readsAProjectThatWasNeverBuiltAndLeavesItUntouched() throws IOException {
    Path root = folder.resolve("my project");
    pom(
        root,
        "root",
        """
        <groupId>t</groupId><version>1</version><packaging>pom</packaging>
        <modules><module>lib</module><module>app</module></modules>
        <properties><maven.compiler.release>8</maven.compiler.release></properties>
        """);
    pom(
        root.resolve("lib"),
        "lib",
        PARENT
            + "<build><sourceDirectory>code</sourceDirectory></build><dependencies>"
            + dependency("com.google.guava", "guava", "33.5.0-jre", "")
            + "</dependencies>");
    String gone = "<scope>system</scope><systemPath>${basedir}/gone.jar</systemPath>";
    pom(
        root.resolve("app"),
        "app",
        PARENT
            + "<dependencies>"
            + dependency("t", "lib", "1", "")
            + dependency("t", "gone", "1", gone)
            + "</dependencies>");
    write(
        root,
        "lib/code/q/Tape.java",
        "package q; public class Tape { public static com.google.common.io.CountingInputStream in; }");
    write(root, "app/src/main/java/p/A.java", type("A", "q.Tape.in.skip(1);"));
    write(root, "app/src/test/java/p/B.java", type("B", "in.skip(1); in.readAllBytes();"));
    write(root, "app/src/test/resources/C.java", faulty("C"));
    List<Path> before = files(root);

    Run run = ferror(root, "check", ".");

    assertThat(run.places())
        .containsExactly("app/src/main/java/p/A.java:8", "app/src/test/java/p/B.java:8");
    assertThat(run.err()).startsWith("Running Maven");
    assertThat(run.err()).containsMatch("some dependencies are missing: .*t:gone");
    assertThat(run.err()).contains("readAllBytes"); // It is not in Java 8.
    assertThat(run.err()).doesNotContain("--classpath");
    assertThat(run.err()).contains("C.java: note: this file is in no module's source folders");
    assertThat(files(root)).isEqualTo(before);

    assertThat(ferror(root.resolve("app"), "check", "src/main/java/p/A.java").places())
        .containsExactly("src/main/java/p/A.java:8");
    assertThat(ferror(root.resolve("lib"), "check").places()).hasSize(2);
  }

  @Test
  void compilesEachModuleAsItsPomSays() throws IOException {
    pom(
        folder,
        "root",
        """
        <groupId>t</groupId><version>1</version><packaging>pom</packaging>
        <modules><module>tests</module><module>preview</module><module>excluded</module><module>old</module></modules>
        """);
    module("tests", "<release>8</release><testRelease>17</testRelease>");
    write(folder, "tests/src/test/java/T.java", "record T(int n) {}");
    module(
        "preview", "<release>17</release><compilerArgs><arg>--enable-preview</arg></compilerArgs>");
    write(
        folder,
        "preview/src/main/java/P.java",
        "class P { int m(Object o) { return switch (o) { case String s -> 1; default -> 0; }; } }");
    module("excluded", "<excludes><exclude>**/Template.java</exclude></excludes>");
    write(folder, "excluded/src/main/java/p/Template.java", "package ${package};");
    module("old", "<source>1.8</source><target>1.8</target>");
    write(
        folder,
        "old/src/main/java/p/A.java",
        type("A", "InputStream.nullInputStream().skip(1); int _ = 0;"));

    Run run = ferror(folder, "check");

    assertThat(run.places()).containsExactly("old/src/main/java/p/A.java:8");
    assertThat(run.err())
        .endsWith(
            "\nChecked 3 files: 1 warning.\nPriorities: 0 high, 1 medium, 0 low.\nFixes: 1 safe (--fix).\n");
    assertThat(run.status()).isEqualTo(0);
  }

  private void module(String name, String compiler) throws IOException {
    pom(
        folder.resolve(name),
        name,
        PARENT
            + "<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version><configuration>"
            + compiler
            + "</configuration></plugin></plugins></build>");
  }

  @Test
  void aBrokenPomStillLetsTheFolderBeChecked() throws IOException {
    write(folder, "pom.xml", "<project>");
    write(folder, "src/main/java/p/A.java", faulty("A"));

    Run run = ferror(folder, "check", ".");

    assertThat(run.places()).hasSize(1);
    assertThat(run.err()).containsMatch("pom.xml: warning: .*Maven failed: Non-readable POM");
    assertThat(ferror(folder, "check", ".", "--classpath", "").err()).doesNotContain("Maven");
  }

  private static void pom(Path folder, String name, String content) throws IOException {
    write(
        folder,
        "pom.xml",
        "<project><modelVersion>4.0.0</modelVersion><artifactId>%s</artifactId>%s</project>"
            .formatted(name, content));
  }

  private static String dependency(String group, String name, String version, String more) {
    return "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>%s</dependency>"
        .formatted(group, name, version, more);
  }

  private static List<Path> files(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.sorted().toList();
    }
  }

  @Test
  void findsTheFoldersOfOtherExecutionsOfBuildHelperAndOfGenerators() throws IOException {
    pom(
        folder,
        "roots",
        """
        <groupId>t</groupId><version>1</version>
        <properties><maven.compiler.release>8</maven.compiler.release></properties>
        <build><directory>${project.basedir}/build/maven</directory><plugins>
          <plugin><groupId>org.codehaus.mojo</groupId><artifactId>build-helper-maven-plugin</artifactId><version>3.6.0</version>
            <executions><execution><goals><goal>add-source</goal></goals>
              <configuration><sources><source>src/extra/java</source></sources></configuration>
            </execution></executions></plugin>
          <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version>
            <executions><execution><id>java11</id><goals><goal>compile</goal></goals><configuration><release>11</release>
              <compileSourceRoots><root>${project.basedir}/src/main/java11</root></compileSourceRoots>
            </configuration></execution></executions></plugin>
        </plugins></build>
        """);
    write(
        folder,
        "build/maven/generated-sources/protobuf/java/q/wire/Note.java",
        "/* package x; */\npackage q.wire; public class Note { public static java.io.InputStream in; }");
    write(folder, "src/main/java/p/A.java", type("A", "q.wire.Note.in.skip(1);"));
    write(
        folder,
        "src/main/java11/p/A.java",
        type("A", "var b = new B(); InputStream.nullInputStream().skip(1);"));
    write(folder, "src/extra/java/p/B.java", faulty("B"));

    Run run = ferror(folder, "check");

    assertThat(run.places())
        .containsExactly(
            "src/main/java/p/A.java:8", "src/main/java11/p/A.java:8", "src/extra/java/p/B.java:8");
    assertThat(run.err()).doesNotContain("in part");
  }

  @ParameterizedTest
  @CsvSource({"1.5, false", "1.6, false", "1.7, true"})
  void aFixUsesNoJavaNewerThanABuildThatIsTooOldForJavac(String source, boolean hasTry)
      throws IOException {
    pom(
        folder,
        "app",
        "<groupId>t</groupId><version>1</version><properties><maven.compiler.source>%s</maven.compiler.source></properties>"
            .formatted(source));
    Path file =
        write(
            folder,
            "src/main/java/A.java",
            """
            import java.io.*;

            class A {
              int first(File file) throws IOException {
                InputStream in = new FileInputStream(file);
                return in.read();
              }
            }
            """);

    Run run = Run.check(folder, "--fix");

    assertThat(Files.readString(file).contains("try (")).isEqualTo(hasTry);
    assertThat(run.out().contains("[ResourceLeak]")).isEqualTo(!hasTry);
  }

  @Test
  void aMissingTransitiveJarIsNamedAndTheOthersStay() throws IOException {
    Path repository = Files.createDirectories(folder.resolve("repository"));
    String coordinates = "<groupId>dev.ferror.test</groupId><version>1</version>";
    pom(
        repository,
        "parent",
        coordinates
            + "<packaging>pom</packaging><dependencies>"
            + dependency("com.google.guava", "guava", "33.5.0-jre", "")
            + dependency("dev.ferror.test", "gone", "1", "")
            + "</dependencies>");
    write(
        repository,
        "dev/ferror/test/parent/1/parent-1.pom",
        Files.readString(repository.resolve("pom.xml")));
    pom(
        folder,
        "app",
        "<groupId>t</groupId><version>1</version><repositories><repository><id>here</id><url>"
            + repository.toUri()
            + "</url></repository></repositories><dependencies>"
            + dependency("dev.ferror.test", "parent", "1", "<type>pom</type>")
            + "</dependencies>");
    write(
        folder,
        "src/main/java/p/A.java",
        type("A", "new com.google.common.io.CountingInputStream(in).skip(1);"));

    Run run = ferror(folder, "check");

    assertThat(run.err()).contains("some dependencies are missing: dev.ferror.test:gone:jar:1\n");
    assertThat(run.places()).hasSize(1);
  }
}
