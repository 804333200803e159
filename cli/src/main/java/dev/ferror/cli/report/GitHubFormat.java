package dev.ferror.cli.report;

import dev.ferror.checks.host.Step;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.source.Source;
import java.util.stream.Collectors;

/** A report as the workflow commands that annotate a pull request in GitHub Actions. */
public final class GitHubFormat {
  private GitHubFormat() {}

  /** The harmful findings come first, since GitHub shows only a step's first few. */
  public static String format(Report report) {
    return report.harmfulFirst().stream()
        .map(GitHubFormat::annotation)
        .collect(Collectors.joining());
  }

  private static String annotation(Finding finding) {
    Source source = finding.source();
    StringBuilder message =
        new StringBuilder(finding.message()).append('\n').append(finding.rank().line());
    for (Step step : finding.steps()) {
      message.append("\nline ").append(source.line(step.start())).append(": ").append(step.text());
    }
    return "::"
        + (finding.isNote() ? "notice" : finding.severity().label())
        + " file="
        + property(source.origin().relativePath())
        + ",line="
        + finding.line()
        + ",endLine="
        + finding.line()
        + ",col="
        + source.column(finding.start())
        + ",endColumn="
        + source.column(finding.end())
        + ",title="
        + property(finding.check())
        + "::"
        + data(message.toString())
        + "\n";
  }

  private static String data(String text) {
    return TextFormat.printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"));
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
