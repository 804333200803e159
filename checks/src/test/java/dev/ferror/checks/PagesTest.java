package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the examples in docs/checks to what their pages say. */
class PagesTest {
  private static final Path PAGES = Path.of("../docs/checks");
  private static final Pattern EXAMPLE = Pattern.compile("(?s)## (\\w+)\n\n```java\n(.*?)```");

  static List<String> checks() {
    return Compiled.CHECKS.stream().map(Class::getSimpleName).toList();
  }

  @Test
  void eachCheckHasAPageAndEachPageACheck() throws IOException {
    try (Stream<Path> pages = Files.list(PAGES)) {
      assertThat(pages.map(page -> page.getFileName().toString()).toList())
          .containsExactlyElementsIn(checks().stream().map(name -> name + ".md").toList());
    }
  }

  @ParameterizedTest
  @MethodSource("checks")
  void faultyExampleIsReportedOnItsMarkedLine(String check) throws IOException {
    String source = example(check, "Faulty");
    List<String> lines = source.lines().toList();
    List<String> marked =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).contains("// reported"))
            .mapToObj(i -> check + ":" + (i + 1))
            .toList();
    assertThat(marked).isNotEmpty();
    assertThat(Compiled.of(source, 17, Compiled.CHECKS).findings()).isEqualTo(marked);
  }

  @ParameterizedTest
  @MethodSource("checks")
  void mendedExampleIsSilent(String check) throws IOException {
    assertThat(Compiled.of(example(check, "Mended"), 17, Compiled.CHECKS).findings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("checks")
  void pageFitsATerminal(String check) throws IOException {
    assertThat(page(check)).startsWith("# " + check + "\n");
    assertThat(page(check).lines().filter(line -> line.length() > 80).toList()).isEmpty();
  }

  private static String page(String check) throws IOException {
    return Files.readString(PAGES.resolve(check + ".md"));
  }

  private static String example(String check, String heading) throws IOException {
    return EXAMPLE
        .matcher(page(check))
        .results()
        .filter(example -> example.group(1).equals(heading))
        .map(example -> Compiled.inClass(example.group(2)))
        .findFirst()
        .orElseThrow();
  }
}
