package dev.ferror.checks.settings;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.base.Splitter;
import dev.ferror.checks.host.Fingerprint;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An entry whose mistake is reported elsewhere today. */
class UnusedEntriesTest {
  private static final String TEXT = "if (at + n <= end) { buffer.limit(n); use(n); use(other); }";

  private final UnusedEntries unused = holding("UncheckedEof A.m() at+n");

  @Test
  void acceptsOneFindingOfItsMember() {
    assertThat(take(unused, "UncheckedEof", "A.other()", "use(n)", TEXT)).isFalse();
    assertThat(take(unused, "UncheckedEof", "A.m()", "buffer.limit(n)", TEXT)).isTrue();
    assertThat(take(unused, "UncheckedEof", "A.m()", "use(n)", TEXT)).isFalse();
  }

  @Test
  void acceptsNothingOnceItsCodeHasChanged() {
    assertThat(take(unused, "UncheckedEof", "A.m()", "use(n)", TEXT.replace("at + n", "at")))
        .isFalse();
  }

  @Test
  void acceptsNoMistakeAboutAnotherValue() {
    assertThat(take(unused, "UncheckedEof", "A.m()", "use(other)", TEXT)).isFalse();
  }

  @Test
  void aMendedLeakDoesNotAcceptTheNextOne() {
    UnusedEntries mended = holding("ResourceLeak A.m() open(a)");

    assertThat(
            take(mended, "ResourceLeak", "A.m()", "wrap(a)", "try (var in = open(a)) { wrap(a); }"))
        .isFalse();
  }

  private static boolean take(
      UnusedEntries entries, String check, String member, String code, String text) {
    return entries.takeFormer(
        check, new Fingerprint(member, code, code), code, text, entry -> true);
  }

  private static UnusedEntries holding(String fields) {
    List<String> parts = Splitter.on(' ').splitToList(fields);
    return new UnusedEntries(
        new Baseline(
            List.of(),
            List.of(new Baseline.Entry("A.java", parts.get(0), parts.get(1), parts.get(2), 1))));
  }
}
