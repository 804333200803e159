package dev.ferror.benchmarks.checks;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What is compared, and which lines of its output report a leak or a narrowed EOF. */
enum Tool {
  JAVAC("javac", "", ""),
  NO_CHECKS("Error Prone, no checks", "", ""),
  FERROR("Ferror", "\\[ResourceLeak]", "\\[EofNarrowing]"),
  ERRORPRONE(
      "Stock Error Prone",
      "\\[(StreamResourceLeak|MustBeClosedChecker)]",
      "\\[ComparisonOutOfRange]"),
  SPOTBUGS(
      "SpotBugs",
      " (OS_OPEN_STREAM|OBL_|ODR_)",
      " (EOS_|INT_BAD_COMPARISON_WITH_(SIGNED_BYTE|NONNEGATIVE_VALUE))"),
  PMD("PMD", "\\bCloseResource:", ""),
  ECLIPSE("Eclipse", "warning: (Potential r|R)esource leak", ""),
  RLC("Resource Leak Checker", "required\\.method\\.not\\.called", "");

  final String title;

  /** A regular expression; empty if the tool has no such rule. */
  final String leaks;

  /** A regular expression; empty if the tool has no such rule. */
  final String narrowing;

  Tool(String title, String leaks, String narrowing) {
    this.title = title;
    this.leaks = leaks;
    this.narrowing = narrowing;
  }

  static List<Tool> analysers() {
    return Stream.of(values()).filter(tool -> !tool.leaks.isEmpty()).toList();
  }

  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
