package dev.ferror.benchmarks.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/** Fetches artifacts with the user's own Maven and its settings. */
final class Maven {
  private static final List<String> TAGS =
      List.of("groupId", "artifactId", "version", "classifier");
  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>dev.ferror</groupId>
        <artifactId>fetch</artifactId>
        <version>0</version>
        <dependencies>%s</dependencies>
      </project>
      """;

  private Maven() {}

  /** The artifacts, each {@code GROUP:ARTIFACT:VERSION[:CLASSIFIER]}, and what they depend on. */
  static String classPath(Workspace workspace, List<String> artifacts) throws IOException {
    return resolve(workspace, artifacts, "");
  }

  /** The artifacts, without what they depend on. */
  static String jarsAlone(Workspace workspace, List<String> artifacts) throws IOException {
    return resolve(
        workspace,
        artifacts,
        "<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>");
  }

  private static String resolve(Workspace workspace, List<String> artifacts, String exclusions)
      throws IOException {
    if (artifacts.isEmpty()) {
      return "";
    }
    Path folder =
        workspace.cache(
            "maven/" + UUID.nameUUIDFromBytes((artifacts + exclusions).getBytes(UTF_8)));
    Path saved = folder.resolve("classpath");
    if (!Files.exists(saved)) {
      Path pom = folder.resolve("pom.xml");
      Files.writeString(
          pom,
          POM.formatted(
              artifacts.stream()
                  .map(one -> dependency(one, exclusions))
                  .collect(Collectors.joining())));
      new Command("mvn", "-B", "-q", "-f", pom, "-Dmdep.outputFile=" + saved)
          .add("org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath")
          .run();
    }
    return Files.readString(saved).strip();
  }

  private static String dependency(String artifact, String exclusions) {
    String[] parts = artifact.split(":", -1);
    StringBuilder xml = new StringBuilder("<dependency>");
    for (int i = 0; i < parts.length; i++) {
      xml.append("<%1$s>%2$s</%1$s>".formatted(TAGS.get(i), parts[i]));
    }
    return xml.append(exclusions).append("</dependency>").toString();
  }
}
