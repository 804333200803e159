package dev.ferror.cli.report;

import java.util.function.UnaryOperator;

/**
 * What a report tells the user to do next, in the terms of the tool that the user ran.
 *
 * @param page says where to read about a check
 * @param fix applies the safe fixes
 * @param unsafeFix applies all fixes
 * @param unresolved a sentence on names that did not resolve
 * @param listSkipped lists what was not checked
 * @param minPriority sets the least priority that is shown, if a priority follows it
 * @param prune removes the stale entries of a baseline
 */
public record Advice(
    UnaryOperator<String> page,
    String fix,
    String unsafeFix,
    String unresolved,
    String listSkipped,
    String minPriority,
    String prune) {
  private static final String GENERATED = "If the build generates them, build the project once.";

  public static Advice forCommand(boolean knowsDependencies) {
    return new Advice(
        check -> "ferror explain " + check,
        "--fix",
        "--fix --unsafe-fixes",
        knowsDependencies ? GENERATED : "Name the missing dependencies with --classpath.",
        "--list-skipped",
        "--min-priority ",
        "--prune-baseline");
  }

  /**
   * For a build plugin.
   *
   * @param property what sets a property on the tool's command line, such as {@code -D}
   */
  public static Advice forPlugin(
      UnaryOperator<String> page, String fix, String prune, String property) {
    return new Advice(
        page,
        fix,
        fix + " " + property + "ferror.unsafeFixes",
        GENERATED,
        property + "ferror.listSkipped",
        property + "ferror.minPriority=",
        prune);
  }
}
