package dev.ferror.cli.lsp;

import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import java.util.List;
import java.util.Objects;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** What the server says to the editor. A message is not repeated with every keystroke. */
final class Client {
  private volatile @Nullable LanguageClient remote;
  private String lastShown = "";
  private List<String> lastLogged = List.of();

  void connect(LanguageClient client) {
    remote = client;
  }

  void publish(String uri, @Nullable Integer version, List<Diagnostic> diagnostics) {
    remote().publishDiagnostics(new PublishDiagnosticsParams(uri, diagnostics, version));
  }

  /** Interrupts the user. */
  void show(String message) {
    if (!message.equals(lastShown)) {
      lastShown = message;
      remote().showMessage(new MessageParams(MessageType.Warning, "Ferror: " + message));
    }
  }

  void report(Problem problem) {
    if (problem.severity() == Severity.NOTE) {
      log(List.of(problem.toString()));
    } else {
      show(problem.where() + ": " + problem.message());
    }
  }

  /** Writes to the editor's log. */
  void log(List<String> messages) {
    if (!messages.equals(lastLogged)) {
      lastLogged = messages;
      messages.forEach(text -> remote().logMessage(new MessageParams(MessageType.Info, text)));
    }
  }

  private LanguageClient remote() {
    return Objects.requireNonNull(remote);
  }
}
