package dev.ferror.cli.lsp;

import dev.ferror.checks.host.Step;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.compile.Fix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The findings in one version of a document, in the protocol's terms. */
record Checked(Document document, List<Finding> findings) {
  List<Diagnostic> diagnostics() {
    return findings.stream().map(this::diagnostic).toList();
  }

  /** The fixes and then the suppressions for the findings on the lines of a range. */
  List<CodeAction> actions(Range range, Abilities client) {
    boolean versioned = client.versionedEdits();
    List<CodeAction> fixes = new ArrayList<>();
    List<CodeAction> suppressions = new ArrayList<>();
    for (Finding finding : findings) {
      int line = finding.line() - 1;
      if (range.getStart().getLine() <= line && line <= range.getEnd().getLine()) {
        for (Fix fix : finding.fixes()) {
          CodeAction action = action(finding, fix, versioned);
          if (client.preferredActions()) {
            // Editors apply a preferred action without showing it.
            action.setIsPreferred(fix.isSafe() && fix.equals(finding.fixes().get(0)));
          }
          fixes.add(action);
        }
        if (finding.suppression() != null) {
          CodeAction action = action(finding, finding.suppression(), versioned);
          if (suppressions.stream().noneMatch(other -> other.getEdit().equals(action.getEdit()))) {
            suppressions.add(action);
          }
        }
      }
    }
    fixes.addAll(suppressions);
    return fixes;
  }

  private Diagnostic diagnostic(Finding finding) {
    DiagnosticSeverity severity =
        switch (finding.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case NOTE -> DiagnosticSeverity.Hint;
        };
    Range range = document.range(finding.start(), finding.end());
    String message = finding.message() + "\n" + finding.rank().line();
    Diagnostic diagnostic = new Diagnostic(range, message, severity, "ferror", finding.check());
    diagnostic.setRelatedInformation(finding.steps().stream().map(this::related).toList());
    return diagnostic;
  }

  private DiagnosticRelatedInformation related(Step step) {
    Location location = new Location(document.uri(), document.range(step.start(), step.end()));
    return new DiagnosticRelatedInformation(location, step.text());
  }

  private CodeAction action(Finding finding, Fix fix, boolean versioned) {
    List<TextEdit> edits =
        fix.edits().stream()
            .map(
                e ->
                    new TextEdit(
                        document.range(e.start(), e.end()), document.source().replacement(e)))
            .toList();
    VersionedTextDocumentIdentifier target =
        new VersionedTextDocumentIdentifier(document.uri(), document.version());
    CodeAction action = new CodeAction(fix.label());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(diagnostic(finding)));
    action.setEdit(
        versioned
            ? new WorkspaceEdit(List.of(Either.forLeft(new TextDocumentEdit(target, edits))))
            : new WorkspaceEdit(Map.of(document.uri(), edits)));
    return action;
  }
}
