package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.sticky.WrapperMistake;
import dev.ferror.checks.analysis.write.swallowed.SwallowedError;
import dev.ferror.checks.analysis.write.swallowed.SwallowedErrors;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.host.Step;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.List;
import java.util.Locale;

/** See docs/checks/SwallowedIoError.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary = "A failure to read or write goes unnoticed",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "SwallowedIoError")
public final class SwallowedIoError extends FlowCheck<SwallowedError> {
  private static final long serialVersionUID = 1;

  public SwallowedIoError() {
    super(Topic.GETS_RESOURCE, Topic.USES_RESOURCE, Topic.GETS_VERDICT, Topic.STICKY);
  }

  @Override
  Pass<SwallowedError> pass(Analyses analyses) {
    return analyses.pass(SwallowedErrors.class, SwallowedErrors::new);
  }

  @Override
  Finding describe(SwallowedError found, Body body, Words words, VisitorState state) {
    Tree call = found.call();
    if (found.lost() != null) {
      return describe(found.lost(), body, words);
    }
    if (found.kind() == SwallowedError.Kind.PRINTER_NEVER_ASKED) {
      String message =
          "%s hides write errors and is never asked for them, so a full disk cuts the file short unnoticed; %s";
      return new Finding(
          call,
          message.formatted(
              words.subject(call, body), adviceFor(call, Analyses.of(state).program())),
          List.of());
    }
    if (found.kind() == SwallowedError.Kind.SCANNER_NEVER_ASKED) {
      String message =
          "%s takes a failure to read or decode the file for its end, so the rest is lost unnoticed; throw ioException() at the end if it is not null";
      return new Finding(call, message.formatted(words.subject(call, body)), List.of());
    }
    if (found.kind() == SwallowedError.Kind.FALSE_DROPPED) {
      String message =
          "%s tells of a failure only by giving false, and that is dropped; test the result";
      return new Finding(call, message.formatted(words.code(call)), List.of());
    }
    String fate = found.kind() == SwallowedError.Kind.CLOSE_ONLY_LOGGED ? "only logged" : "ignored";
    String message =
        "If %s%s fails, the end of the output may be lost, but the failure is %s; let it reach the caller";
    boolean isHelper =
        Call.is(call, helper -> !helper.name().toLowerCase(Locale.ROOT).contains("close"));
    return new Finding(
        call,
        message.formatted(isHelper ? "the close in " : "", words.code(call), fate),
        List.of());
  }

  private static String adviceFor(Tree printer, Program program) {
    if (program.isA(Nodes.type(printer), "java.beans.XMLEncoder")) {
      return "give it a listener with setExceptionListener()";
    }
    boolean isFormatter = program.isA(Nodes.type(printer), "java.util.Formatter");
    return "call %s at the end".formatted(isFormatter ? "ioException()" : "checkError()");
  }

  private static Finding describe(WrapperMistake.Lost lost, Body body, Words words) {
    String subject = words.subject(lost.made(), body);
    String place = "%s (line %d)".formatted(words.code(lost.at()), words.line(lost.at()));
    String message =
        switch (lost.how()) {
          case ASSERTED ->
              "%s is only checked by the assertion on line %d, so a failure passes as a result when assertions are off; call throwIfError()"
                  .formatted(subject, words.line(lost.at()));
          case DISARMED ->
              "%s takes the error of %s and drops it, so closing does not throw it; test with hasError(), or throw the error"
                  .formatted(place, subject);
          case ONLY_STOPS ->
              "%s sees that %s has failed, but its fallbacks are returned as data; end with throwIfError()"
                  .formatted(place, subject);
          case CLEARED ->
              "%s forgets an error of %s that nobody has looked at; check before clearing"
                  .formatted(place, subject);
          case SWALLOWED ->
              "The error of %s is thrown away on line %d, so a failure passes as a result; let it reach the caller"
                  .formatted(subject, words.line(lost.at()));
          case LAZY ->
              "%s is still used by a lambda or lazy stream after its check, in %s; check after that has run"
                  .formatted(subject, place);
          case UNCHECKED ->
              "%s may go unchecked after %s, so a failure would pass as a result; end with throwIfError()"
                  .formatted(subject, place);
          case IN_FIELD ->
              "No code checks the field %s, so a failure would pass as a result; call throwIfError() after using it"
                  .formatted(subject);
          case IN_PIPELINE ->
              "The wrappers from %s are used by %s and never checked, so a failure would pass as a result; make, use and check each in one method"
                  .formatted(subject, place);
          case UNCLEARED ->
              "%s does nothing once line %d has got an error, since that stays in force; call clearError() there to carry on, or else stop"
                  .formatted(words.code(lost.made()), words.line(lost.at()));
        };
    if (lost.how() == WrapperMistake.Loss.UNCLEARED) {
      return new Finding(
          lost.made(),
          message,
          List.of(
              words.step(lost.at(), "the code gets the error, and does not clear it"),
              words.step(lost.made(), "the call is skipped")));
    }
    List<Step> steps =
        lost.at().equals(lost.made())
            ? List.of()
            : List.of(
                words.step(lost.made(), subject + " is made"),
                words.step(lost.at(), "a failure is lost here"));
    return new Finding(lost.made(), message, steps);
  }

  @Override
  Harm harm(SwallowedError found) {
    return found.harm();
  }
}
