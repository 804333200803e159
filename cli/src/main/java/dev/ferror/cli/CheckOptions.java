package dev.ferror.cli;

import dev.ferror.checks.host.Priority;
import dev.ferror.checks.settings.FailOn;
import dev.ferror.checks.settings.KnownOption;
import dev.ferror.cli.source.CannotRunException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@code ferror check}. */
final class CheckOptions {
  enum Format {
    TEXT,
    HTML,
    SARIF,
    GITHUB,
    GITLAB
  }

  /** What {@code --enable} and {@code --disable} said, in order, as {@code -Xep} spells it. */
  final List<String> levels = new ArrayList<>();

  @Parameters(
      paramLabel = "PATH",
      arity = "0..*",
      description = "Folders, .java files, or sources jars. The default is the current project.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = {"--classpath", "--class-path", "-cp"},
      paramLabel = "CP",
      description = "Dependencies, as for javac. With it, no build tool is run.")
  @Nullable String classPath;

  @Option(
      names = "--run-build",
      description = "Ask gradle, gradlew or mvnw for the class path. They run the project's code.")
  boolean runBuild;

  @Option(names = "--release", paramLabel = "N", description = "The Java release, as for javac.")
  @Nullable String release;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files with no byte-order mark. The default is UTF-8.")
  @Nullable Charset encoding;

  @Option(
      names = "--since",
      paramLabel = "REF",
      description = "Check only the files that differ from a git revision, new ones included.")
  @Nullable String since;

  @Option(
      names = "--format",
      paramLabel = "text|sarif|html|github|gitlab",
      description = "The default is text.")
  Format format = Format.TEXT;

  @Option(
      names = "--min-priority",
      paramLabel = "high|medium|low",
      description = "The least priority that is shown and fixed. The default is medium.")
  @Nullable Priority minPriority;

  @Option(
      names = "--enable",
      paramLabel = "CHECK",
      description = "Turn a check on, as -Xep does. CHECK:ERROR or CHECK:WARN sets its level.")
  void enable(String checks) {
    levels.addAll(List.of(checks.split(",", -1)));
  }

  @Option(names = "--disable", paramLabel = "CHECK", description = "Turn a check off.")
  void disable(String checks) {
    List.of(checks.split(",", -1)).forEach(check -> levels.add(check + ":OFF"));
  }

  @Option(
      names = "--option",
      paramLabel = "KEY=VALUE",
      description = "Set an option of the checks, as -XepOpt does. 'Ferror:' may be left out.")
  List<String> settings = new ArrayList<>();

  @Option(names = "--fix", description = "Apply the safe fixes, and report what is left.")
  boolean fix;

  @Option(names = "--diff", description = "Print the safe fixes as a patch, and change nothing.")
  boolean diff;

  @Option(
      names = "--unsafe-fixes",
      description = "With --fix or --diff, add the fixes that may change what working code does.")
  boolean unsafeFixes;

  @Option(
      names = "--write-baseline",
      paramLabel = "FILE",
      description = "Accept today's findings by writing them to FILE.")
  @Nullable Path newBaseline;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description =
          "Report and fix only findings that are not in FILE. The default is the project's ferror.baseline.")
  @Nullable Path baseline;

  @Option(names = "--ignore-baseline", description = "Report and fix accepted findings too.")
  boolean ignoreBaseline;

  @Option(
      names = "--prune-baseline",
      description =
          "Remove the baseline's entries for mistakes that are gone, and accept nothing new.")
  boolean pruneBaseline;

  @Option(names = "--fail-on-stale", description = "Count such entries as errors.")
  boolean failOnStale;

  @Option(
      names = "--fail-on",
      paramLabel = "high|medium|low|error",
      description = "The least priority that fails the run. By default, only errors do.")
  @Nullable FailOn failOn;

  @Option(names = "--werror", description = "Count warnings as errors.")
  boolean werror;

  @Option(
      names = "--list-skipped",
      description = "List every compile error, and every method that was too complex to check.")
  boolean listSkipped;

  @Option(
      names = "--list-unused-suppressions",
      description = "Warn of each suppression that silences nothing.")
  boolean listUnusedSuppressions;

  /** The options of the checks, with those that have a flag of their own. */
  List<String> allSettings() {
    List<String> all = new ArrayList<>(settings);
    if (unsafeFixes) {
      all.add(KnownOption.UNSAFE_FIXES.key());
    }
    if (minPriority != null) {
      all.add(KnownOption.MIN_PRIORITY.key() + "=" + minPriority.word());
    }
    if (listSkipped) {
      all.add(KnownOption.LIST_SKIPPED.key());
    }
    return all;
  }

  CheckRun.Fixes fixes() {
    return fix ? CheckRun.Fixes.WRITE : diff ? CheckRun.Fixes.COLLECT : CheckRun.Fixes.OFFER;
  }

  void validate() {
    if (diff && fix) {
      throw new CannotRunException("choose --fix to apply the fixes or --diff to print them");
    }
    if (diff && format != Format.TEXT) {
      throw new CannotRunException(
          "--diff and --format "
              + format.name().toLowerCase(Locale.ROOT)
              + " both need standard output");
    }
    if (pruneBaseline && (newBaseline != null || ignoreBaseline)) {
      throw new CannotRunException(
          "choose --prune-baseline or "
              + (ignoreBaseline ? "--ignore-baseline" : "--write-baseline"));
    }
    // A forgotten FILE makes the first PATH the baseline.
    if (newBaseline != null && newBaseline.toString().matches("(?s).*\\.(java|jar)")) {
      throw new CannotRunException("--write-baseline would overwrite " + newBaseline);
    }
  }
}
