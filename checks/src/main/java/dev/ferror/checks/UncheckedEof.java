package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.eof.EofFinding;
import dev.ferror.checks.analysis.read.eof.Mistake;
import dev.ferror.checks.fixes.reads.EofFixes;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** See docs/checks/UncheckedEof.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "The -1 or null that marks the end of input is used as data",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "UncheckedEof")
public final class UncheckedEof extends EofCheck {
  private static final long serialVersionUID = 1;

  @Override
  @Nullable Finding describe(EofFinding found, Body body, Words words, VisitorState state) {
    Mistake mistake = found.mistake();
    if (mistake.kind().narrows()) {
      return null;
    }
    String use = words.code(mistake.use());
    if (mistake.kind() == Mistake.Kind.TAKEN_FOR_ZERO) {
      String message =
          "%s gives -1 once the peer has closed, and that is treated like 0, so the key stays ready and the selector spins; close the channel on -1";
      return new Finding(mistake.use(), message.formatted(use), List.of());
    }
    ReadKind read = mistake.source().kind();
    String effect =
        switch (mistake.kind()) {
          case ARITHMETIC -> use + " computes with it";
          case INDEX -> use + " uses it as an index";
          case LENGTH -> use + " uses it as a length";
          case DEREFERENCE -> "it is dereferenced here";
          default ->
              use
                  + (read == ReadKind.LINE
                      ? " cannot take null"
                      : read == ReadKind.COUNT
                          ? " takes it for a count"
                          : " takes it for data or a length");
        };
    String value = read == ReadKind.LINE ? "null" : "-1";
    String message =
        "%s, and %s; test for %s first".formatted(source(mistake, words), effect, value);

    return new Finding(
        mistake.use(),
        message,
        steps(mistake, words),
        () -> EofFixes.of(found, Analyses.of(state).program(), body, state));
  }
}
