package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.resource.Leak;
import dev.ferror.checks.analysis.resource.Leaks;
import dev.ferror.checks.analysis.resource.Ownership;
import dev.ferror.checks.analysis.resource.ParameterLeak;
import dev.ferror.checks.analysis.resource.PossibleLeak;
import dev.ferror.checks.analysis.resource.Unclosed;
import dev.ferror.checks.analysis.write.swallowed.UncheckedWrappers;
import dev.ferror.checks.fixes.leaks.LeakFixes;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.host.Step;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Repair;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** See docs/checks/ResourceLeak.md. */
@AutoService(BugChecker.class)
@BugPattern(
    altNames = "resource",
    summary = "A resource that this code owns is still open on some exit",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "ResourceLeak")
public final class ResourceLeak extends FlowCheck<Unclosed> {
  private static final long serialVersionUID = 1;

  public ResourceLeak() {
    super(Topic.GETS_RESOURCE, Topic.TAKES_RESOURCE);
  }

  @Override
  Pass<Unclosed> pass(Analyses analyses) {
    return analyses.pass(Leaks.class, Leaks::new);
  }

  @Override
  Finding describe(Unclosed found, Body body, Words words, VisitorState state) {
    if (found instanceof ParameterLeak leak) {
      String subject = "'" + leak.parameter().name + "'";
      String why = leak.closes().isEmpty() ? "" : "; this method closes it otherwise";
      return new Finding(
          leak.at(),
          subject + " " + fate(leak, words) + why,
          steps(leak, subject + " is handed in", words));
    }
    if (found instanceof PossibleLeak leak) {
      return describe(leak, body, words);
    }
    Leak leak = (Leak) found;
    Ownership ownership = Ownership.of(Analyses.of(state).program());
    String subject = subject(leak, body, words, ownership);
    String release = ownership.otherRelease(leak.open().resultType());
    String fate = fate(leak, words);
    return new Finding(
        leak.open().tree(),
        subject
            + " "
            + (release == null
                ? fate
                : fate.replace("closed", "released") + "; it needs " + release + "()"),
        steps(leak, subject + " is opened", words),
        () -> fix(leak, body, state));
  }

  private static Finding describe(PossibleLeak leak, Body body, Words words) {
    Tree open = leak.open().tree();
    String subject = words.subject(open, body);
    Call borrower = leak.borrower();
    String message =
        borrower == null
            ? "%s is closeable, and this code does not close it, keep it or pass it on"
                .formatted(subject)
            : "%s is not closed here, and is only lent to %s"
                .formatted(subject, words.codeAndLine(borrower.tree()));
    return new Finding(open, message, steps(leak, subject + " comes from here", words));
  }

  private static String subject(Leak leak, Body body, Words words, Ownership ownership) {
    Tree open = leak.open().tree();
    if (leak.open().method() != null
        && !leak.open().isConstructorChain()
        && !ownership.isResource(leak.open().resultType())) {
      return (leak.open().isOnThis() ? "the field that " : "what ") + words.code(open) + " opens";
    }
    // While a wrapper's constructor is failing, no variable has the resource yet.
    Trail thrown = leak.paths().get(0).cause();
    boolean unnamed =
        thrown != null
            && body.enclosing(open, thrown.tree()::equals) != null
            && !thrown.tree().equals(open);
    return unnamed ? words.code(open) : words.subject(open, body);
  }

  private static List<Step> steps(Unclosed leak, String start, Words words) {
    Leak.Loss loss = leak.paths().get(0);
    // Where no path closes it, one is as good as another.
    if (loss.overwrite() == null
        && loss.thrown() == null
        && leak.closes().isEmpty()
        && leak.handovers().isEmpty()) {
      return List.of();
    }
    List<Step> steps = new ArrayList<>(words.steps(loss.trail(), start));
    if (loss.overwrite() != null) {
      steps.add(words.step(loss.overwrite(), "the last reference to it is overwritten"));
    }
    return steps;
  }

  private static Optional<Repair> fix(Leak leak, Body body, VisitorState state) {
    Analyses analyses = Analyses.of(state);
    // That fix comes first: it adds a use of a variable that this one might put out of scope.
    boolean needsFinalCheck =
        analyses.program().hasStickyTypes()
            && !analyses
                .pass(UncheckedWrappers.class, UncheckedWrappers::new)
                .foundIn(body)
                .isEmpty();
    return needsFinalCheck
        ? Optional.empty()
        : LeakFixes.of(leak, body, analyses.program(), Ownership.of(analyses.program()), state);
  }

  private static String fate(Unclosed leak, Words words) {
    Leak.Loss loss = leak.paths().get(0);
    if (loss.overwrite() != null) {
      return "is still open when it is overwritten (line %d)"
          .formatted(words.line(loss.overwrite()));
    }
    Trail trail = loss.trail();
    Trail cause = loss.cause();
    if (cause == null && leak.closes().isEmpty() && leak.handovers().isEmpty()) {
      return "is never closed";
    }
    cause = cause == null ? trail.last(Trail.Event.JUMPS) : cause;
    if (cause == null && leak.closes().isEmpty()) {
      return "is never closed, and is handed on only on some paths (line %d)"
          .formatted(words.line(leak.handovers().get(0)));
    }
    cause = cause == null ? trail : cause;
    return cause.event() == Trail.Event.START
        ? "is not closed on every path"
        : "stays open if %s (line %d)".formatted(words.describe(cause), words.line(cause.tree()));
  }

  @Override
  Harm harm(Unclosed found) {
    return found.harm();
  }
}
