package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;

import dev.ferror.checks.refactoring.Cases;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * In each case, {@code // expect: Check} marks a finding that is shown, and {@code // low: Check}
 * one that is not.
 */
class CasesTest {
  private static final Pattern MARK = Pattern.compile("// (expect|low): (\\w+)");

  @Test
  void reportsExactlyTheMarkedLines() throws IOException {
    Map<String, String> cases = Cases.all();
    List<String> expected = new ArrayList<>();
    cases.forEach(
        (name, text) -> {
          List<String> lines = text.lines().toList();
          for (int i = 0; i < lines.size(); i++) {
            Matcher mark = MARK.matcher(lines.get(i));
            while (mark.find()) {
              expected.add(name + ":" + (i + 1) + " " + mark.group());
            }
          }
        });
    assertThat(expected).isNotEmpty();
    assertThat(Cases.check(cases).stream().map(CasesTest::asMark).toList())
        .containsExactlyElementsIn(expected);
  }

  private static String asMark(Cases.Found found) {
    return "%s:%d // %s: %s"
        .formatted(
            found.file(),
            found.line(),
            found.priority().equals("low") ? "low" : "expect",
            found.check());
  }
}
