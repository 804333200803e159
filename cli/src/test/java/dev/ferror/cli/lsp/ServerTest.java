package dev.ferror.cli.lsp;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Samples.faulty;
import static dev.ferror.cli.Samples.type;
import static dev.ferror.cli.Samples.write;
import static dev.ferror.cli.lsp.Editor.next;
import static dev.ferror.cli.lsp.Editor.range;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServerTest {
  private static final String FILE = "my app/src/main/java/p/A.java";
  private static final String STREAM =
      "package q; public abstract class Tape extends java.io.InputStream {}";
  private static final String USES_TAPE = type("A", "((q.Tape) null).skip(1);");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void reportsUnsavedTextInUtf16Columns(String lineEnd) throws Exception {
    write(folder, FILE, type("A", ""));
    try (Editor editor = new Editor(folder, "{}")) {
      String text = type("A", "/* 😀 */ in.skip(4);").replace("\n", lineEnd);

      Diagnostic found = editor.open(FILE, text).get(0);

      assertThat(found.getRange()).isEqualTo(range(7, 13, 23));
      assertThat(found.getCode().getLeft()).isEqualTo("DroppedSkip");
      assertThat(found.getSeverity()).isEqualTo(DiagnosticSeverity.Warning);
      assertThat(found.getRelatedInformation().get(0).getMessage()).isEqualTo("it may skip less");
      editor.type(FILE, range(7, 13, 13), "long n = ");
      assertThat(editor.latest()).isEmpty();
    }
  }

  @Test
  void aLowFindingIsAHint() throws Exception {
    try (Editor editor = new Editor(folder, "{}")) {
      Diagnostic found = editor.open(FILE, type("A", "in.skip(0);")).get(0);

      assertThat(found.getSeverity()).isEqualTo(DiagnosticSeverity.Hint);
      assertThat(found.getMessage()).endsWith("\nlow priority: it skips nothing");
    }
  }

  @Test
  void quickFixRemovesTheWarning() throws Exception {
    try (Editor editor = new Editor(folder, "{}")) {
      editor.open(FILE, faulty("A"));
      assertThat(editor.actions(FILE, 2)).isEmpty();
      List<CodeAction> actions = editor.actions(FILE, 7);

      assertThat(actions.stream().map(CodeAction::getTitle))
          .containsExactly("Test the count", "Suppress DroppedSkip in 'm'")
          .inOrder();
      editor.apply(FILE, actions.get(0));
      assertThat(editor.latest()).isEmpty();
      assertThat(editor.logged).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "@Deprecated",
        "@SuppressWarnings(\"a\")",
        "@SuppressWarnings(value = \"a\")",
        "@SuppressWarnings({})",
        "@java.lang.SuppressWarnings({\"a\", \"b\",})"
      })
  void suppressSilencesOneMethod(String annotation) throws Exception {
    String text =
        faulty("A")
            .replace("void m(", annotation + " void m(")
            .replaceFirst("}\n$", "void n(InputStream in) throws IOException { in.skip(1); }}");
    try (Editor editor = new Editor(folder, "{}")) {
      assertThat(editor.open(FILE, text)).hasSize(2);

      editor.apply(FILE, editor.actions(FILE, 7).get(1));

      assertThat(editor.latest().stream().map(Diagnostic::getMessage))
          .containsExactly("the count of in.skip(1) is dropped\nmedium priority: it may matter");
    }
  }

  @Test
  void survivesEveryStageOfTypingAMethod() throws Exception {
    String method =
        "void n(int[] a) { for (var x : a) new Thread(() -> { switch (x) { case 1 -> \"";
    try (Editor editor = new Editor(folder, "{}")) {
      editor.open(FILE, faulty("A"));
      for (int i = 0; i < method.length(); i += 2) {
        editor.type(FILE, range(9, i, i), method.substring(i, Math.min(i + 2, method.length())));
        assertThat(editor.latest()).hasSize(1);
      }
      assertThat(editor.shown).isEmpty();
    }
  }

  @Test
  void dropsStaleResultsAndClearsOnClose() throws Exception {
    try (Editor editor = new Editor(folder, "{}")) {
      editor.open(FILE, type("A", ""));
      for (int lines = 1; lines <= 200; lines++) {
        editor.type(FILE, null, "\n".repeat(lines) + faulty("A"));
      }
      int count = 0;
      for (int version = 1; version < 201; count++) {
        PublishDiagnosticsParams params = next(editor.published);
        assertThat(params.getVersion()).isGreaterThan(version);
        version = params.getVersion();
        assertThat(params.getDiagnostics().get(0).getRange().getStart().getLine())
            .isEqualTo(6 + version);
      }
      assertThat(count).isLessThan(200);

      editor.type(FILE, null, faulty("A"));
      TextDocumentIdentifier id = new TextDocumentIdentifier(editor.uri(FILE));
      editor.server.getTextDocumentService().didClose(new DidCloseTextDocumentParams(id));
      PublishDiagnosticsParams last = next(editor.published);
      assertThat((last.getVersion() == null ? last : next(editor.published)).getDiagnostics())
          .isEmpty();
    }
  }

  @Test
  void seesOtherModulesAndTheirUnsavedText() throws Exception {
    String tape = "lib/src/main/java/q/Tape.java";
    write(folder, tape, STREAM);
    try (Editor editor = new Editor(folder, "{}")) {
      assertThat(editor.open(FILE, USES_TAPE)).hasSize(1);

      editor.open(tape, "package q; public class Tape { public void skip(int n) {} }");

      PublishDiagnosticsParams again = next(editor.published);
      assertThat(again.getUri()).isEqualTo(editor.uri(FILE));
      assertThat(again.getDiagnostics()).isEmpty();
    }
  }

  @Test
  void followsTheSettings() throws Exception {
    write(folder, "odd/q/Tape.java", STREAM);
    try (Editor editor = new Editor(folder, "{}")) {
      assertThat(editor.open(FILE, USES_TAPE)).isEmpty();

      configure(editor, "{ferror: {sourceRoots: ['odd'], options: {Message: 'hi'}}}");
      assertThat(editor.latest().get(0).getMessage()).startsWith("hi\n");

      configure(editor, "{ferror: {disable: ['Nope']}}");
      assertThat(next(editor.shown)).contains("no check named 'Nope'");
      editor.type(FILE, null, USES_TAPE);
      assertThat(editor.latest()).hasSize(1);
    }
  }

  @Test
  void runsMavenOnlyWhenAllowed() throws Exception {
    write(folder, "my app/pom.xml", "<project>");
    try (Editor editor = new Editor(folder, "{}")) {
      assertThat(editor.open(FILE, faulty("A"))).hasSize(1);
      assertThat(editor.logged).isEmpty();

      configure(editor, "{ferror: {runMaven: true}}");

      assertThat(next(editor.logged)).startsWith("Running Maven");
      assertThat(next(editor.shown)).contains("Maven failed");
      editor.type(FILE, null, faulty("A"));
      assertThat(editor.latest()).hasSize(1);
    }
  }

  @Test
  void checksABufferWithNoFileAndExitsAsAsked() throws Exception {
    try (Editor editor = new Editor(folder, "null")) {
      assertThat(editor.open("untitled:Untitled-1", "\uFEFF" + faulty("A"))).hasSize(1);

      editor.server.shutdown().get();
      editor.server.exit();

      assertThat(editor.status.get()).isEqualTo(0);
    }
  }

  private static void configure(Editor editor, String json) {
    editor
        .server
        .getWorkspaceService()
        .didChangeConfiguration(new DidChangeConfigurationParams(JsonParser.parseString(json)));
  }
}
