package dev.ferror.checks.differential;

import dev.ferror.checks.differential.Subject.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A check's findings against the truth. A method counts as reported if it has any finding. */
final class Accuracy {
  final List<Complaint> missed = new ArrayList<>();
  final List<Complaint> falseAlarms = new ArrayList<>();
  final List<Complaint> crashes = new ArrayList<>();
  private final long faulty;
  private final long correct;

  Accuracy(List<Sample> samples, Map<String, Check.Result> results) {
    faulty = samples.stream().filter(sample -> sample.failingRun().isPresent()).count();
    correct = samples.size() - faulty;
    for (Sample sample : samples) {
      Check.Result result = results.get(sample.source().className);
      result.error().ifPresent(error -> crashes.add(new Complaint(sample.source(), error)));
      if (result.findings().isEmpty()) {
        sample.failingRun().ifPresent(run -> missed.add(new Complaint(sample.source(), run)));
      } else if (sample.failingRun().isEmpty()) {
        falseAlarms.add(new Complaint(sample.source(), String.join("\n", result.findings())));
      }
    }
  }

  double foundShare() {
    return (double) (faulty - missed.size()) / faulty;
  }

  double falseAlarmShare() {
    return (double) falseAlarms.size() / correct;
  }

  String examples(int limit) {
    return Complaint.shortest("crash", crashes, limit)
        + Complaint.shortest("missed", missed, limit)
        + Complaint.shortest("false alarm", falseAlarms, limit);
  }

  String summary() {
    return String.format(
        Locale.ROOT,
        "found %d of %d (%.1f%%), false alarms %d of %d (%.1f%%), crashes %d",
        faulty - missed.size(),
        faulty,
        100 * foundShare(),
        falseAlarms.size(),
        correct,
        100 * falseAlarmShare(),
        crashes.size());
  }
}
