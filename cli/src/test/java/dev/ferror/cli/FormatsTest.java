package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Run.check;
import static dev.ferror.cli.Samples.leaky;
import static dev.ferror.cli.Samples.write;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The formats beside text and SARIF. {@code .ci/html-report} tries the page in a browser. */
class FormatsTest {
  private static final String ODD = "a,b: 100%<i>/p/A.java";

  @TempDir Path folder;

  @BeforeEach
  void writeSources() throws IOException {
    write(folder, ODD, leaky("A").replace("(f)", "(\"</pre><script>alert(1)</script>\")"));
    write(folder, "web/src/main/java/p/B.java", leaky("B"));
  }

  @Test
  void gitHubGetsOneEscapedLineForEachFinding() {
    List<String> lines = check(folder, "--format", "github").out().lines().toList();

    assertThat(lines).hasSize(2);
    assertThat(lines.get(0))
        .matches(
            "::warning file=a%2Cb%3A 100%25<i>/p/A.java,line=3,endLine=3,col=\\d+,endColumn=\\d+,title=ResourceLeak::'in' .*%0A\\w+ priority: .*");
  }

  @Test
  void gitLabFollowsAFindingWhoseLineMoves() throws IOException {
    JsonObject before = gitLabIssue(1);
    write(folder, "web/src/main/java/p/B.java", "\n" + leaky("B"));
    JsonObject after = gitLabIssue(1);

    assertThat(before.keySet())
        .containsExactly("description", "check_name", "fingerprint", "severity", "location");
    assertThat(before.get("severity").getAsString()).isAnyOf("critical", "major");
    assertThat(after.get("location").toString())
        .isEqualTo("{\"path\":\"web/src/main/java/p/B.java\",\"lines\":{\"begin\":4}}");
    assertThat(after.get("fingerprint")).isEqualTo(before.get("fingerprint"));
    assertThat(gitLabIssue(0).get("fingerprint")).isNotEqualTo(before.get("fingerprint"));
    assertThat(check(folder, "--format", "gitlab", "--disable", "ResourceLeak").out())
        .isEqualTo("[]\n");
  }

  private JsonObject gitLabIssue(int index) {
    return JsonParser.parseString(check(folder, "--format", "gitlab").out())
        .getAsJsonArray()
        .get(index)
        .getAsJsonObject();
  }

  @Test
  void thePageHasCodePathAndFixAndKeepsTheUsersTextAsText() throws IOException {
    write(
        folder,
        "C.java",
        "class C {\n void m() throws Exception {\n var in = new java.io.FileReader(\"c\");\n in.read();\n in.close(); } }");
    String page = check(folder, "--format", "html").out();

    assertThat(page).contains("<mark>new java.io.FileInputStream(f)</mark>");
    assertThat(page).contains("<li><span>line 3</span>");
    assertThat(page).containsMatch("class=\"line added\">\\+ *try \\(");
    assertThat(page).contains("data-module=\"web\"");
    assertThat(page).contains("&lt;/pre&gt;&lt;script&gt;alert(1)");
    assertThat(page).doesNotContain("<i>");
    assertThat(page).doesNotContainMatch("<script>alert| src=\"|href=\"[^#]|url\\(");
  }

  @Test
  void sarifNamesThePartThatWasChecked() {
    assertThat(check(folder, "--format", "sarif").sarifRun().get("automationDetails").toString())
        .isEqualTo("{\"id\":\"ferror/\"}");
    assertThat(
            check(folder, "--format", "sarif", "web")
                .sarifRun()
                .get("automationDetails")
                .toString())
        .isEqualTo("{\"id\":\"ferror/web/\"}");
  }
}
