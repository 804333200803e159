package dev.ferror.integration;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MavenPluginIT {
  private Shop shop;

  @BeforeEach
  void checkOut(@TempDir Path folder) throws IOException {
    shop = Shop.create(folder, "maven");
  }

  @Test
  void twoCommandsAndNoEditMakeItFailOnANewLeakAlone() throws Exception {
    shop.goal("baseline").passed();
    assertThat(shop.goal("check").passed().text()).doesNotContain("in part");
    shop.addNewLeak();

    Shop.Output check = shop.goal("check").failed();

    assertThat(check.findings()).containsExactly(Shop.NEW_LEAK);
    assertThat(check.text()).contains("target/ferror/ResourceLeak.md");
    assertThat(shop.read("target/ferror/ResourceLeak.md")).startsWith("# ResourceLeak");
    assertThat(shop.read("target/ferror.sarif"))
        .contains("\"web/src/main/java/shop/web/Upload.java\"");
    assertThat(Files.exists(shop.root().resolve("core/target"))).isFalse();

    assertThat(shop.goal("fix").passed().text()).contains("Fixed 1 file");
    assertThat(shop.read("web/src/main/java/shop/web/Upload.java")).contains("try (InputStream in");
  }

  @Test
  void oneModuleSeesItsSiblingsAndSharesTheirBaseline() throws Exception {
    assertThat(shop.in("web").goal("check").failed().findings()).isEqualTo(Shop.expected());
    assertThat(
            shop.goal("check", "-pl", "web", "-Dferror.failOnFindings=false").passed().findings())
        .isEqualTo(Shop.expected());

    shop.in("core").goal("baseline").passed();

    assertThat(shop.read("ferror.baseline")).contains("web/src/main/java/shop/web/Pages.java");
  }

  @Test
  void boundToVerifyItLeavesTheCompilerSetUpAlone() throws Exception {
    String plugin = Shop.snippet("README.md", "<artifactId>ferror-maven-plugin");
    shop.write(
        "pom.xml",
        shop.read("pom.xml")
            .replace("</project>", "<build><plugins>" + plugin + "</plugins></build></project>"));
    shop.maven("ferror:baseline").passed();
    shop.addNewLeak();

    Shop.Output verify = shop.maven("verify", "-DskipTests").failed();

    assertThat(verify.findings()).containsExactly(Shop.NEW_LEAK);
    assertThat(verify.text()).containsMatch("ferror:ignore.*mvn ferror:baseline");
    assertThat(shop.read("core/target/classes/META-INF/spring-configuration-metadata.json"))
        .contains("shop.folder");
    assertThat(shop.read("target/ferror.sarif")).contains("Upload.java");
  }

  @Test
  void readsTheSettingsFileUnderItsOwnParameters() throws Exception {
    shop.write(
        "ferror.properties",
        "version = 1\ncheck.ResourceLeak = off\ncheck.EofNarrowing = off\nexclude = **/test");

    assertThat(shop.goal("check", "-Dferror.enable=ResourceLeak").failed().findings())
        .containsExactly("Pages.java:19 ResourceLeak", "Pages.java:24 ResourceLeak");
  }

  @Test
  void explainsACheckWithNoProjectAsACompilersMessageSays(@TempDir Path empty) throws Exception {
    Shop.Output page =
        new Shop(empty).maven("dev.ferror:ferror-maven-plugin:explain", "-Dcheck=ResourceLeak");

    assertThat(page.passed().text()).contains("# ResourceLeak");
  }
}
