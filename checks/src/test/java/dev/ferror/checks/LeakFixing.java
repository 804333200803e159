package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;

import com.google.errorprone.bugpatterns.BugChecker;
import dev.ferror.checks.fixes.proof.Doubt;
import java.util.List;

/** Applies the fixes of {@link ResourceLeak} to cases that are written as for {@link Fixing}. */
final class LeakFixing {
  private static final List<Class<? extends BugChecker>> CHECK = List.of(ResourceLeak.class);

  private LeakFixing() {}

  /** Asserts the result of one pass of safe fixes, and that it compiles and leaves no finding. */
  static void mends(String diff) {
    mendsAt(8, diff);
  }

  static void mendsAt(int release, String diff) {
    Fixing.assertPatch(release, diff, CHECK, /* isSafe= */ true);
  }

  /** Asserts that the fix is made only if unsafe ones are asked for. */
  static void mendsUnsafely(String diff) {
    Fixing.assertPatch(8, diff, CHECK, /* isSafe= */ false);
  }

  static void mendsFile(int release, String before, String after) {
    assertThat(Compiled.of(before, release, CHECK).patched()).isEqualTo(after);
    assertThat(Compiled.of(after, release, CHECK).findings()).isEmpty();
  }

  /** Asserts that two passes of all checks' fixes each compile, and together leave no finding. */
  static void settles(String members) {
    Compiled original = Compiled.of(Compiled.inClass(members), 17, Compiled.CHECKS);
    assertThat(original.findings()).isNotEmpty();
    Compiled once = Compiled.of(original.patched(), 17, Compiled.CHECKS);
    assertThat(Compiled.of(once.patched(), 17, Compiled.CHECKS).findings()).isEmpty();
  }

  /** Asserts that the one unsafe fix has this doubt about a variable. */
  static void doubts(Doubt doubt, String variable, String members) {
    assertThat(Compiled.risks(Compiled.inClass(members), CHECK))
        .containsExactly(doubt.about(variable));
  }

  /** Asserts that there is a leak, and that the safe fixes change nothing. */
  static void leavesAlone(String members) {
    Compiled compiled = Compiled.withSafeFixes(Compiled.inClass(members), 17, CHECK);
    assertThat(compiled.findings()).isNotEmpty();
    assertThat(compiled.patched()).isEqualTo(compiled.source());
  }

  static void refuses(String members) {
    Fixing.refusesAt(17, Compiled.inClass(members), CHECK);
  }
}
