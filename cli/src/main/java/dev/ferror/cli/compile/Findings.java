package dev.ferror.cli.compile;

import com.google.errorprone.matchers.Description;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.host.Enclosing;
import dev.ferror.checks.host.Fingerprint;
import dev.ferror.checks.host.Positions;
import dev.ferror.checks.host.Rank;
import dev.ferror.checks.host.Step;
import dev.ferror.cli.source.Edit;
import dev.ferror.cli.source.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns Error Prone's descriptions of one file into findings. */
record Findings(Positions positions, Source source) {
  Finding convert(
      Description description, Rank rank, int series, List<Step> steps, @Nullable String risk) {
    JCTree tree = description.position.getTree();
    int caret = within(description.position.getPreferredPosition());
    int treeStart = description.position.getStartPosition();
    int start = treeStart < 0 ? caret : Math.min(treeStart, caret);
    int end = within(positions.end(tree));
    if (end <= caret) {
      end = source.lineEnd(caret);
    }
    Enclosing enclosing = new Enclosing(positions, caret);
    return new Finding(
        description.checkName,
        Checks.severity(description.severity()),
        rank,
        series,
        description.getRawMessage(),
        source,
        start < source.lineStart(caret) ? caret : start,
        Math.min(end, source.lineEnd(caret)),
        Fingerprint.of(tree, positions, source.text()),
        steps.stream().map(this::onOneLine).toList(),
        description.fixes.stream().map(fix -> convert(fix, description.checkName, risk)).toList(),
        enclosing
            .annotatable()
            .map(target -> Suppression.of(description.checkName, target, positions, source))
            .orElse(null));
  }

  private Fix convert(com.google.errorprone.fixes.Fix fix, String check, @Nullable String risk) {
    // The Error Prone in this jar needs the table itself, so Main turns a JDK without one away.
    return new Fix(
        fix.getShortDescription().isEmpty() ? "Fix " + check : fix.getShortDescription(),
        risk,
        fix.getReplacements(positions.unit().endPositions).stream()
            .map(r -> new Edit(within(r.startPosition()), within(r.endPosition()), r.replaceWith()))
            .toList(),
        new Imports(positions, source).edits(fix.getImportsToAdd(), fix.getImportsToRemove()));
  }

  private Step onOneLine(Step step) {
    int start = within(step.start());
    int end = Math.min(Math.max(step.end(), start), source.lineEnd(start));
    return new Step(start, end, step.text());
  }

  /** Trees that the parser repaired can have positions outside the text. */
  private int within(int offset) {
    return Math.min(Math.max(offset, 0), source.text().length());
  }
}
