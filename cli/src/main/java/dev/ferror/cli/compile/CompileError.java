package dev.ferror.cli.compile;

import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;

/** An error that javac found in a checked file. The code around it is checked only in part. */
public record CompileError(Source source, int offset, Kind kind, String message) {
  /** The cause, as far as it changes what the user should do. */
  public enum Kind {
    SYNTAX,
    UNRESOLVED,
    OTHER
  }

  private static final List<String> UNRESOLVED_CODES =
      List.of(
          "compiler.err.cant.resolve",
          "compiler.err.doesnt.exist",
          "compiler.err.cant.access",
          "compiler.err.package.not.visible");

  static CompileError of(Source source, Diagnostic<?> diagnostic, boolean whileParsing) {
    boolean unresolved = UNRESOLVED_CODES.stream().anyMatch(diagnostic.getCode()::startsWith);
    Kind kind = whileParsing ? Kind.SYNTAX : unresolved ? Kind.UNRESOLVED : Kind.OTHER;
    return new CompileError(source, (int) diagnostic.getPosition(), kind, oneLine(diagnostic));
  }

  static String oneLine(Diagnostic<?> diagnostic) {
    return diagnostic
        .getMessage(Locale.ROOT)
        .lines()
        .limit(2)
        .map(line -> line.strip().replaceAll(" +", " "))
        .collect(Collectors.joining("; "));
  }

  /** A missing dependency is no fault of the source, and causes errors of every other kind. */
  public Problem toProblem() {
    return kind == Kind.SYNTAX
        ? Problem.at(source, offset, Severity.ERROR, "syntax error: " + message)
        : Problem.at(source, offset, Severity.NOTE, message);
  }
}
