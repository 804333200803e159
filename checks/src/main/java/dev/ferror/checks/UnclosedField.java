package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import dev.ferror.checks.analysis.resource.FieldLeak;
import dev.ferror.checks.analysis.resource.FieldLeaks;
import dev.ferror.checks.analysis.resource.Ownership;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** See docs/checks/UnclosedField.md. */
@AutoService(BugChecker.class)
@BugPattern(
    altNames = "resource",
    summary = "A class opens a field, and releasing the object leaves it open",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "UnclosedField")
public final class UnclosedField extends FlowCheck<FieldLeak> {
  private static final long serialVersionUID = 1;

  public UnclosedField() {
    super(Topic.GETS_RESOURCE, Topic.USES_RESOURCE);
  }

  @Override
  Pass<FieldLeak> pass(Analyses analyses) {
    return analyses.pass(FieldLeaks.class, FieldLeaks::new);
  }

  @Override
  @Nullable Finding describe(FieldLeak leak, Body body, Words words, VisitorState state) {
    String name = "'" + leak.field().name + "'";
    if (leak instanceof FieldLeak.Overwritten overwritten) {
      String message = name + " is still open when it is assigned here; close the old one first";
      return new Finding(overwritten.assignment(), message, List.of());
    }
    Program program = Analyses.of(state).program();
    Tree declaration = program.sources().declaration(leak.field());
    if (declaration == null) {
      return null;
    }
    if (leak instanceof FieldLeak.Skipped skipped) {
      Trail failure = skipped.failure();
      String message =
          (program.resourceTypes().isResource(leak.field().type)
                  ? "%s stays open if %s in %s() (line %d); close it in a finally or a try-with-resources"
                  : "The rest of %s stays open if %s in %s() (line %d); close each in a try of its own")
              .formatted(
                  name,
                  words.describe(failure),
                  skipped.release().name,
                  words.line(failure.tree()));
      return new Finding(
          declaration, message, List.of(words.step(failure.tree(), words.describe(failure))));
    }
    if (leak instanceof FieldLeak.Unforwarded wrapped) {
      String message =
          "this stream wraps %s, and the close() inherited from %s does not close it; override close()"
              .formatted(name, wrapped.inherited().owner.name);
      return new Finding(declaration, message, List.of());
    }
    FieldLeak.Missed missed = (FieldLeak.Missed) leak;
    MethodSymbol release = missed.release();
    Tree open = missed.open().tree();
    String other = Ownership.of(program).otherRelease(leak.field().type);
    String method =
        release.owner.equals(leak.field().owner)
            ? release.name + "()"
            : "the " + release.name + "() inherited from " + release.owner.name;
    String message =
        "%s is opened on line %d, and %s does not %s it"
            .formatted(
                name,
                words.line(open),
                method,
                other == null ? "close" : "call " + other + "() on");
    return new Finding(declaration, message, List.of(words.step(open, name + " is opened")));
  }

  @Override
  Harm harm(FieldLeak found) {
    return found.harm();
  }
}
