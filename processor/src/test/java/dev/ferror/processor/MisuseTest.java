package dev.ferror.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each line of the {@code misuse} fixtures that ends in "// error: words" must get just that. */
class MisuseTest {
  private static final Pattern MARKER = Pattern.compile("// (error|warning): (.*)");

  @ParameterizedTest
  @ValueSource(strings = {"javac", "ecj"})
  void oneMessageOnTheElementAtFault(String compiler, @TempDir Path folder) throws Exception {
    Build build = new Build(folder).fixtures("misuse");
    Build.Result result =
        compiler.equals("javac")
            ? build.javac()
            : build.options("-source", "17", "-warn:-unused").ecj();

    List<Build.Message> unexplained = new ArrayList<>(result.messages());
    for (Path file : Build.javaFiles(folder.resolve("src"))) {
      List<String> lines = Files.readAllLines(file);
      for (int i = 0; i < lines.size(); i++) {
        Matcher marker = MARKER.matcher(lines.get(i));
        if (marker.find()) {
          int line = i + 1;
          Optional<Build.Message> found =
              unexplained.stream()
                  .filter(m -> file.endsWith(m.file()) && m.line() == line)
                  .filter(
                      m ->
                          m.isError() == marker.group(1).equals("error")
                              && m.text().contains(marker.group(2)))
                  .findFirst();
          assertWithMessage("%s among %s", lines.get(i), unexplained).that(found).isPresent();
          unexplained.remove(found.get());
        }
      }
    }
    assertThat(unexplained).isEmpty();
    assertThat(result.succeeded()).isFalse();
    assertThat(
            Build.javaFiles(result.generated()).stream().map(file -> file.getFileName().toString()))
        .containsExactly(
            "StickyMisuse_Fine.java", "StickyMisuse_Warned.java", "StickyMisuse_Twin_One.java");
  }
}
