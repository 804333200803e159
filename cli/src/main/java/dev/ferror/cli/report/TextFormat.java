package dev.ferror.cli.report;

import com.google.common.base.CharMatcher;
import dev.ferror.checks.host.Step;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.source.Source;

/** Findings for people. The first line of each is javac's, which editors and CI servers parse. */
public record TextFormat(boolean colour, Advice advice) {
  private static final String BOLD = "1";
  private static final String DIM = "2";
  private static final String RED = "1;31";
  private static final String YELLOW = "1;33";
  private static final String CYAN = "1;36";
  private static final int MAX_SHOWN = 160;
  private static final CharMatcher CONTROL =
      CharMatcher.javaIsoControl().and(CharMatcher.noneOf("\t\n"));

  /** Text from the checked tree, made safe for a terminal. */
  public static String printable(String text) {
    return CONTROL.replaceFrom(text, '?');
  }

  public String format(Finding finding) {
    String tint =
        switch (finding.severity()) {
          case ERROR -> RED;
          case WARNING -> YELLOW;
          case NOTE -> CYAN;
        };
    StringBuilder text = new StringBuilder();
    text.append(paint(BOLD, finding.source().origin().name() + ":" + finding.line() + ":"))
        .append(' ')
        .append(paint(tint, finding.severity().label() + ":"))
        .append(printable(" [" + finding.check() + "] " + finding.message()))
        .append('\n');
    appendCode(text, finding, tint);
    text.append("    ").append(printable(finding.rank().line())).append('\n');
    for (Step step : finding.steps()) {
      String line = "line " + finding.source().line(step.start()) + ":";
      text.append("    ").append(paint(DIM, line)).append(' ');
      text.append(printable(step.text())).append('\n');
    }
    finding
        .firstFix()
        .filter(fix -> !fix.isSafe())
        .ifPresent(
            fix ->
                text.append("    ")
                    .append(paint(DIM, "fix:"))
                    .append(printable(" " + fix.label()))
                    .append('\n'));
    String fixable =
        finding
            .firstFix()
            .filter(fix -> !finding.isNote())
            .map(fix -> fix.isSafe() ? advice.fix() : advice.unsafeFix())
            .map(flags -> "; " + flags + " can repair this")
            .orElse("");
    text.append(paint(DIM, "    (see " + advice.page().apply(finding.check()) + fixable + ")"));
    return text.append('\n').toString();
  }

  private void appendCode(StringBuilder text, Finding finding, String tint) {
    Source source = finding.source();
    int from = Math.max(source.lineStart(finding.start()), finding.start() - MAX_SHOWN);
    int to = Math.min(source.lineEnd(finding.start()), finding.start() + MAX_SHOWN);
    text.append(printable(source.text().substring(from, to))).append('\n');
    // Tabs are copied so that the marker lines up at any tab width.
    source
        .text()
        .substring(from, finding.start())
        .codePoints()
        .forEach(c -> text.append(c == '\t' ? '\t' : ' '));
    int width = source.text().codePointCount(finding.start(), Math.min(finding.end(), to));
    text.append(paint(tint, "^" + "~".repeat(Math.max(width - 1, 0)))).append('\n');
  }

  private String paint(String style, String text) {
    return colour ? "\033[" + style + "m" + printable(text) + "\033[0m" : printable(text);
  }
}
