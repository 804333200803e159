package dev.ferror.cli;

import dev.ferror.checks.host.Priority;
import dev.ferror.checks.settings.KnownOption;
import dev.ferror.cli.source.CannotRunException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@code ferror check}. */
final class CheckOptions {
  enum Format {
    TEXT,
    SARIF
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

  @Option(names = "--format", paramLabel = "text|sarif", description = "The default is text.")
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
      description = "Report and fix only findings that are not in FILE.")
  @Nullable Path baseline;

  @Option(names = "--ignore-baseline", description = "Report and fix accepted findings too.")
  boolean ignoreBaseline;

  @Option(names = "--werror", description = "Count warnings as errors.")
  boolean werror;

  @Option(
      names = "--list-skipped",
      description = "List every compile error, and every method that was too complex to check.")
  boolean listSkipped;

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
    if (diff && format == Format.SARIF) {
      throw new CannotRunException("--diff and --format sarif both need standard output");
    }
    // A forgotten FILE makes the first PATH the baseline.
    if (newBaseline != null && newBaseline.toString().matches("(?s).*\\.(java|jar)")) {
      throw new CannotRunException("--write-baseline would overwrite " + newBaseline);
    }
  }
}
