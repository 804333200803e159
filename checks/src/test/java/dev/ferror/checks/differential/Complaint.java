package dev.ferror.checks.differential;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** A method on which the check and the execution disagree, with the evidence. */
record Complaint(Source source, String evidence) {
  static List<Complaint> shortest(List<Complaint> complaints, int limit) {
    return complaints.stream()
        .sorted(Comparator.comparingInt(complaint -> complaint.source.text.length()))
        .limit(limit)
        .toList();
  }

  static String shortest(String title, List<Complaint> complaints, int limit) {
    return shortest(complaints, limit).stream()
        .map(each -> "=== " + title + "\n" + each.source.numbered() + each.evidence + "\n")
        .collect(Collectors.joining());
  }

  /** The source, with the evidence in comments at its end so that line numbers hold. */
  String asJava() {
    return source.text
        + evidence.lines().map(line -> "// " + line + "\n").collect(Collectors.joining());
  }
}
