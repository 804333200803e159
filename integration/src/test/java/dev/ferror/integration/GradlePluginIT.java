package dev.ferror.integration;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the {@code gradle} on the PATH, which in CI is Gradle 4.4. */
class GradlePluginIT {
  @Test
  void twoCommandsMakeItFailOnANewLeakAlone(@TempDir Path folder) throws Exception {
    Shop shop = Shop.create(folder, "gradle");
    shop.applyGradlePlugin();

    shop.gradle("ferrorBaseline").passed();
    assertThat(shop.gradle("ferrorCheck").passed().text()).doesNotContain("in part");
    shop.addNewLeak();

    assertThat(shop.gradle("ferrorCheck").failed().findings()).containsExactly(Shop.NEW_LEAK);
    assertThat(shop.read("build/reports/ferror/ferror.sarif"))
        .contains("\"web/src/main/java/shop/web/Upload.java\"");
    assertThat(Files.exists(shop.root().resolve("core/build/classes"))).isFalse();
    assertThat(shop.gradle("ferrorFix").passed().text()).contains("Fixed 1 file");
  }

  @Test
  void resolvesThroughItsMarkerAndTakesTheBlockThatTheDocsShow(@TempDir Path folder)
      throws Exception {
    Shop shop = Shop.create(folder, "gradle");
    shop.applyGradlePlugin();
    shop.write(
        "build.gradle",
        shop.read("build.gradle").replace("ferror-gradle-plugin", "dev.ferror.gradle.plugin")
            + Shop.snippet("docs/builds.md", "ferror {"));

    assertThat(shop.gradle("ferrorCheck").passed().findings())
        .containsAtLeastElementsIn(Shop.expected());
  }

  @Test
  void eachProjectsCheckFailsOnItsLeakBesideAPluginsBlockAndIsUpToDateOnceItPasses(
      @TempDir Path folder) throws Exception {
    Shop shop = Shop.create(folder, "gradle");
    shop.write("build.gradle", "plugins { id 'idea' }\n" + shop.read("build.gradle"));
    shop.applyGradlePlugin();

    String[] check = {"check", "-x", "test", "--console=plain"};

    assertThat(shop.gradle(check).failed().findings()).isEqualTo(Shop.expected());
    shop.gradle("ferrorBaseline", "ferrorCheck").passed();
    assertThat(shop.gradle(check).passed().text()).contains(":web:ferrorAnalyze UP-TO-DATE");
  }
}
