package dev.ferror.checks;

import com.google.auto.service.AutoService;
import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.eof.EofFinding;
import dev.ferror.checks.analysis.read.eof.Mistake;
import dev.ferror.checks.fixes.reads.EofFixes;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.host.Step;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Repair;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** See docs/checks/EofNarrowing.md. */
@AutoService(BugChecker.class)
@BugPattern(
    summary =
        "A read's value is narrowed while it may still be -1, so the end of input looks like data",
    severity = BugPattern.SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.CUSTOM,
    link = FlowCheck.EXPLAIN + "EofNarrowing")
public final class EofNarrowing extends EofCheck {
  private static final long serialVersionUID = 1;

  @Override
  @Nullable Finding describe(EofFinding found, Body body, Words words, VisitorState state) {
    Mistake mistake = found.mistake();
    Tree use = mistake.use();
    if (!mistake.kind().narrows()) {
      return null;
    }
    Supplier<Optional<Repair>> fix =
        () -> EofFixes.of(found, Analyses.of(state).program(), body, state);
    if (mistake.kind() == Mistake.Kind.SIGNED_RESULT) {
      String message =
          "%s is a signed byte, so callers take the data byte 0xFF for the end of input; mask it with & 0xFF";
      return new Finding(use, message.formatted(words.code(use)), List.of(), fix);
    }
    List<Step> steps = new ArrayList<>(steps(mistake, words));
    String message = "%s, and %s".formatted(source(mistake, words), effect(found, words));
    Tree test = found.defeatedTest();
    if (test == null) {
      message += "; test for -1 first";
    } else {
      steps.add(words.step(test, "this test sees the narrowed value"));
      message +=
          ", so %s (line %d) cannot tell them apart; test the int instead"
              .formatted(words.code(test), words.line(test));
    }
    return new Finding(use, message, steps, fix);
  }

  private static String effect(EofFinding found, Words words) {
    Tree use = found.mistake().use();
    Long becomes = found.becomes();
    if (becomes == null || found.mistake().kind() == Mistake.Kind.COMPOUND_ASSIGNMENT) {
      return words.code(use) + " narrows that to the same bits as real data, such as 0xFF";
    }
    Type type = Nodes.type(use);
    String data =
        Nodes.hasTag(type, TypeTag.BYTE)
            ? "byte 0xFF"
            : Nodes.hasTag(type, TypeTag.CHAR) || Nodes.hasTag(type, TypeTag.SHORT)
                ? "char U+FFFF"
                : "value 0x%02X".formatted(becomes);
    String operation = found.mistake().kind() == Mistake.Kind.CAST ? "the cast" : "the mask";
    return operation + " merges that with the real " + data;
  }
}
