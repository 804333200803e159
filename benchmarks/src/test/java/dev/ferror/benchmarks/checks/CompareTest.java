package dev.ferror.benchmarks.checks;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
  @Test
  void changedFindingsAreListedAndRewordedOnesAreNot() {
    List<String> expected = List.of("A.java:1: [X]", "A.java:1: [X]", "A.java:5: [X]");
    List<String> findings = List.of("A.java:1: [X] any [words]", "A.java:5: [Y] new");

    assertThat(Corpus.changes(expected, findings))
        .containsExactly("+ A.java:5: [Y] new", "- A.java:1: [X]", "- A.java:5: [X]");
  }

  @Test
  void onlyFindingsOfTheRightKindCount() {
    String output =
        """
        /a/Case1.java:9: warning: Potential resource leak: 'in' may not be closed
        /a/Case1.java:12: warning: Resource leak: 'out' is never closed
        /a/Case2.java:9: warning: Resource 'in' should be managed by try-with-resource
        """;

    assertThat(Accuracy.cases(output, Tool.ECLIPSE.leaks)).containsExactly("Case1.java");
  }

  @Test
  void recordingOneToolKeepsTheOthers(@TempDir Path root) throws IOException {
    Workspace workspace = new Workspace(root);
    Table first = new Table("cost", "seconds");
    first.add("a", 1.0);
    first.add("b", 2.0);
    first.record(workspace);
    Table second = new Table("cost", "seconds");
    second.add("a", 3.0);
    second.record(workspace);

    assertThat(Table.recorded(workspace, "cost"))
        .containsExactly(List.of("a", "3.0"), List.of("b", "2.0"));
  }

  @Test
  void aCommandsWordsAreNotExpanded() throws IOException {
    Command.Result result = new Command("sh", "-c", "echo \"$0\"; exit 3", "$HOME *").attempt();

    assertThat(result.output()).isEqualTo("$HOME *\n");
    assertThat(result.status()).isEqualTo(3);
  }

  @Test
  void aTestThatChangesEitherWayIsADifference() {
    assertThat(LibraryTests.differences(Set.of("always", "mended"), Set.of("always", "broken")))
        .containsExactly("now passes: mended", "now fails: broken");
  }

  @Test
  void aReplayReadsEachFindingsRank() {
    String output =
        "a/B.java:7: warning: [ResourceLeak] 'in' is never closed\n\tin = open();\n\t^\n    low priority: it is in test code\n";
    assertThat(Replay.ranks(output))
        .containsExactly("a/B.java:7:ResourceLeak", new Replay.Rank("low", "it is in test code"));
  }
}
