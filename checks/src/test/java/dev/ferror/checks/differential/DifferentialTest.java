package dev.ferror.checks.differential;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.ferror.checks.differential.Subject.Sample;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Holds the checks to what execution shows. {@link Differential} does so on more methods. */
class DifferentialTest {
  @Test
  void resourceLeak() {
    Fixes fixes = compareWithExecution(new Leaks());

    // 150 leaks give the share only to seven points either way; the benchmark has 2,500.
    assertWithMessage(fixes.examples(2)).that(fixes.mendedShare()).isAtLeast(0.33);
  }

  @Test
  void noSafeFixChangesARunWithHardCloses() {
    Subject subject = Leaks.withHardCloses();
    List<Sample> samples = subject.samples(300, 1);
    Check check = Check.named(subject.checkName, false);
    Fixes fixes =
        new Fixes(
            subject, check, samples, check.run(samples.stream().map(Sample::source).toList()));
    assertWithMessage(Complaint.shortest("broken", fixes.broken, 2))
        .that(fixes.broken.size())
        .isEqualTo(0);
    assertWithMessage(fixes.summary()).that(fixes.mendedShare()).isAtLeast(0.1);
  }

  @Test
  void eofNarrowing() {
    compareWithExecution(new Narrowing());
  }

  private static Fixes compareWithExecution(Subject subject) {
    List<Sample> samples = subject.samples(300, 1);
    Check check = Check.named(subject.checkName, false);
    List<Source> sources = samples.stream().map(Sample::source).toList();
    Map<String, Check.Result> results = check.run(sources);
    Accuracy accuracy = new Accuracy(samples, results);
    String report = accuracy.summary() + "\n" + accuracy.examples(2);
    assertWithMessage(report).that(accuracy.crashes.size()).isEqualTo(0);
    assertWithMessage(report).that(accuracy.foundShare()).isAtLeast(0.98);
    assertWithMessage(report).that(accuracy.falseAlarmShare()).isAtMost(0.02);

    Fixes fixes = new Fixes(subject, check, samples, results);
    Check unsafe = Check.named(subject.checkName, true);
    for (Fixes each : List.of(fixes, new Fixes(subject, unsafe, samples, unsafe.run(sources)))) {
      assertWithMessage(Complaint.shortest("broken", each.broken, 2))
          .that(each.broken.size())
          .isEqualTo(0);
    }
    return fixes;
  }
}
