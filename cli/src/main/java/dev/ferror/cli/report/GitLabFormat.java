package dev.ferror.cli.report;

import com.google.common.collect.ImmutableMap;
import dev.ferror.cli.compile.Finding;
import java.util.Map;

/** A report as GitLab's Code Quality artifact. */
public final class GitLabFormat {
  private GitLabFormat() {}

  public static String format(Report report) {
    Fingerprints fingerprints = new Fingerprints();
    return Json.format(
        report.findings().stream()
            .map(finding -> issue(finding, fingerprints.next(finding)))
            .toList());
  }

  private static Object issue(Finding finding, String fingerprint) {
    return ImmutableMap.of(
        "description", finding.message(),
        "check_name", finding.check(),
        "fingerprint", fingerprint,
        "severity", severity(finding),
        "location",
            ImmutableMap.of(
                "path",
                finding.source().origin().relativePath(),
                "lines",
                Map.of("begin", finding.line())));
  }

  private static String severity(Finding finding) {
    return switch (finding.priority()) {
      case HIGH -> "critical";
      case MEDIUM -> "major";
      case LOW -> finding.isNote() ? "info" : "minor";
    };
  }
}
