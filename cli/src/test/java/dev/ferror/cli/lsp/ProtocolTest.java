package dev.ferror.cli.lsp;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Samples.faulty;
import static dev.ferror.cli.Samples.write;
import static dev.ferror.cli.lsp.Editor.next;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.cli.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** What the protocol demands, and what differs from one client to the next. */
class ProtocolTest {
  private static final String FILE = "src/main/java/p/A.java";
  private static final String IMPORTS_LIBRARY =
      faulty("A").replace("package p;", "package p;\nimport lib.Tape;");

  @TempDir Path folder;

  private static int errorOf(Executable request) {
    Throwable cause = assertThrows(ExecutionException.class, request).getCause();
    return ((ResponseErrorException) cause).getResponseError().getCode();
  }

  @Test
  void requestsFailBeforeInitializeAndAfterShutdown() throws Exception {
    try (Editor editor = new Editor(folder)) {
      TextDocumentItem early = new TextDocumentItem(editor.uri(FILE), "java", 0, faulty("A"));
      editor.server.getTextDocumentService().didOpen(new DidOpenTextDocumentParams(early));
      assertThat(errorOf(() -> editor.actions(FILE, 7))).isEqualTo(-32002);
      assertThat(errorOf(() -> editor.server.shutdown().get())).isEqualTo(-32002);

      editor.initialize("{}", Editor.TAKES_ACTIONS);
      assertThat(editor.actions(FILE, 7)).isEmpty();
      assertThat(errorOf(() -> editor.initialize("{}", "{}"))).isEqualTo(-32600);

      editor.server.shutdown().get();
      assertThat(errorOf(() -> editor.actions(FILE, 7))).isEqualTo(-32600);
    }
  }

  @Test
  void aClientWithoutCodeActionLiteralsGetsCommands() throws Exception {
    try (Editor editor = new Editor(folder)) {
      InitializeResult result = editor.initialize("{}", "{workspace: {applyEdit: true}}");
      editor.open(FILE, faulty("A"));

      Command fix = editor.offers(FILE, 7).get(0).getLeft();
      editor
          .server
          .getWorkspaceService()
          .executeCommand(new ExecuteCommandParams(fix.getCommand(), fix.getArguments()))
          .get();

      assertThat(result.getCapabilities().getCodeActionProvider().getLeft()).isTrue();
      assertThat(result.getCapabilities().getExecuteCommandProvider().getCommands())
          .contains(fix.getCommand());
      assertThat(next(editor.applied).getChanges().get(editor.uri(FILE)).toString())
          .contains("== 0");
      assertThat(editor.watched).isEmpty();
    }
  }

  @Test
  void anUnsafeFixSaysSoAndIsNeverPreferred() throws Exception {
    try (Editor editor = new Editor(folder, "{}")) {
      editor.open(FILE, Samples.type("A", "in.skip(1);\nin.skip(13);"));

      CodeAction unsafe = editor.actions(FILE, 8).get(0);

      assertThat(unsafe.getTitle())
          .isEqualTo("Test the count (unsafe: It throws at the end of input.)");
      assertThat(unsafe.getIsPreferred()).isFalse();
      assertThat(editor.actions(FILE, 7).get(0).getIsPreferred()).isTrue();
    }
  }

  @Test
  void followsABaselineTheSettingsFileAndHelpersOnDisk() throws Exception {
    write(folder, "ferror.properties", "version = 1\nbaseline = accepted.txt");
    write(
        folder,
        "src/main/java/q/Tape.java",
        "package q; public abstract class Tape extends java.io.InputStream {}");
    try (Editor editor = new Editor(folder)) {
      editor.initialize("{}", "{workspace: {didChangeWatchedFiles: {dynamicRegistration: true}}}");
      assertThat(
              editor.open(
                  FILE, Samples.type("A", "in.skip(4); in.skip(5); ((q.Tape) null).skip(1);")))
          .hasSize(3);
      assertThat(next(editor.shown)).contains("accepted.txt: cannot read the baseline");
      for (String name : List.of("*.java", "ferror.properties", "pom.xml", "accepted.txt")) {
        assertThat(editor.watched.toString()).contains("**/" + name);
      }

      write(
          folder,
          "accepted.txt",
          "ferror-baseline 1\nA.java DroppedSkip p.A.m(InputStream,int,int,int,int,int) in.skip(4)");
      editor.changedOnDisk("accepted.txt");
      assertThat(editor.latest()).hasSize(2);

      write(
          folder,
          "src/main/java/q/Tape.java",
          "package q; public class Tape { public void skip(int n) {} }");
      editor.changedOnDisk("src/main/java/q/Tape.java");
      assertThat(editor.latest()).hasSize(1);

      write(folder, "ferror.properties", "version = 1\nexclude = src");
      editor.changedOnDisk("ferror.properties");
      assertThat(editor.latest()).isEmpty();
    }
  }

  @Test
  void saysThatFindingsMayBeMissingWhenImportsDoNotResolve() throws Exception {
    write(folder, "pom.xml", "<project>");
    try (Editor editor = new Editor(folder, "{baseline: 'gone'}")) {
      assertThat(editor.open(FILE, IMPORTS_LIBRARY)).hasSize(1);

      assertThat(next(editor.shown)).containsMatch("findings may be missing.*'runMaven'");
      assertThat(next(editor.shown)).contains("gone: cannot read the baseline");
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void runsTheBuildOnceTheUserAgrees() throws Exception {
    write(folder, "build.gradle", "");
    write(folder, "gradlew", "echo the wrapper ran; exit 1");
    try (Editor editor = new Editor(folder)) {
      editor.initialize("{}", "{window: {showMessage: {}}}");
      editor.open(FILE, IMPORTS_LIBRARY);

      assertThat(next(editor.shown)).contains("'runBuild'");
      assertThat(next(editor.shown)).contains("Gradle failed: the wrapper ran");
    }
  }

  @Test
  void usesTheProjectsBaselineUnasked() throws Exception {
    write(
        folder,
        "ferror.baseline",
        "ferror-baseline 1\nA.java DroppedSkip p.A.m(InputStream,int,int,int,int,int) in.skip(4)");
    try (Editor editor = new Editor(folder, "{}")) {
      assertThat(editor.open(FILE, Samples.type("A", "in.skip(4); in.skip(5);"))).hasSize(1);
    }
  }
}
