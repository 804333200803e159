package dev.ferror.checks.settings;

import static com.google.common.truth.Truth.assertThat;

import dev.ferror.checks.host.Encoding;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Any input is either read, and then written back stably, or rejected with its name. */
class BaselineFuzzTest {
  @Property(tries = 5000, seed = "1")
  void textThatIsNearlyABaseline(@ForAll("nearBaselines") String text) {
    readsOrRejects(text);
  }

  @Property(tries = 2000, seed = "2")
  void anyBytes(@ForAll byte[] bytes) {
    readsOrRejects(Encoding.detect(bytes, StandardCharsets.UTF_8).decode(bytes));
  }

  @Provide
  Arbitrary<String> nearBaselines() {
    Arbitrary<String> piece =
        Arbitraries.oneOf(
            Arbitraries.of("a/B.java Check a.B.m() in.read()\n", "a Check m ", "x\n"),
            Arbitraries.of("ferror-baseline", " 1", " ", "\t", "\r", "\n", "#", "%s", "\032"),
            Arbitraries.strings().ofMaxLength(3));
    return Arbitraries.of("", "ferror-baseline 1\n", "ferror-baseline 1\n")
        .flatMap(head -> piece.list().ofMaxSize(6).map(rest -> head + String.join("", rest)));
  }

  private static void readsOrRejects(String text) {
    try {
      String written = rewritten(Baseline.parse(text, "base"));
      assertThat(rewritten(Baseline.parse(written, "again"))).isEqualTo(written);
    } catch (Baseline.UnreadableException e) {
      assertThat(e).hasMessageThat().containsMatch("^base(:\\d+)?: ");
    }
  }

  private static String rewritten(Baseline baseline) {
    return String.join("\n", baseline.linesFor(baseline.entries())) + "\n";
  }
}
