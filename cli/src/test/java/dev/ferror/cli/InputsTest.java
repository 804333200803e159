package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.cli.Run.ferror;
import static dev.ferror.cli.Samples.faulty;
import static dev.ferror.cli.Samples.type;
import static dev.ferror.cli.Samples.write;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trees as they are found in the wild. */
class InputsTest {
  private static final String TAPE =
      "package q; public abstract class Tape extends java.io.InputStream {}";
  private static final String USES_TAPE = type("A", "((q.Tape) null).skip(1);\nin.skip(2);");

  @TempDir Path folder;

  @Test
  void aSyntaxErrorIsNamedAndTheRestIsChecked() throws IOException {
    write(folder, "p/A.java", faulty("A"));
    write(folder, "p/B.java", "package p;\nclass B { void m( { ) }");
    write(folder, "p/C.java", new byte[] {(byte) 0xCA, (byte) 0xFE, 0, 0, 1});
    write(folder, "p/Empty.java", "");

    Run run = ferror(folder, "check", ".");

    assertThat(run.places()).containsExactly("p/A.java:8");
    assertThat(run.err()).contains("p/B.java:2: error: syntax error: ");
    assertThat(run.err()).contains("2 files with syntax errors");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void aFileThatCrashesJavacDoesNotSilenceItsUsers() throws IOException {
    write(folder, "p/A.java", type("A", "B b = new B();\nin.skip(1);"));
    write(folder, "p/B.java", "package p; class B { private final switch String name; }");

    Run run = ferror(folder, "check", ".");

    assertThat(run.places()).containsExactly("p/A.java:9");
    assertThat(run.err()).contains("p/B.java:1: error: syntax error");
    assertThat(ferror(folder, "check", "p/A.java").places()).containsExactly("p/A.java:9");
  }

  @Test
  void saysHowMuchDidNotResolveUntilTheClassPathIsGiven() throws IOException {
    write(folder, "src/p/A.java", USES_TAPE);
    Path classes = compile(write(folder, "Tape.java", TAPE));
    byte[] tape = Files.readAllBytes(classes.resolve("q/Tape.class"));
    Samples.jar(folder.resolve("lib/tape.jar"), Map.of("q/Tape.class", tape));
    write(folder, "lib/corrupt.jar", "not a zip");

    Run without = ferror(folder, "check", "src");
    Run with = ferror(folder, "check", "src", "--classpath", "lib/*");

    assertThat(without.places()).containsExactly("src/p/A.java:9");
    assertThat(without.err()).contains("1 file, where 1 reference did not resolve");
    assertThat(without.status()).isEqualTo(0);
    assertThat(with.places()).hasSize(2);
    assertThat(with.err()).contains("corrupt.jar: note: left off the class path");
  }

  @Test
  void oneFileSeesItsNeighboursButReportsOnlyItself() throws IOException {
    write(folder, "src/p/A.java", USES_TAPE);
    write(folder, "src/p/B.java", faulty("B"));
    write(folder, "src/q/Tape.java", TAPE);

    assertThat(ferror(folder, "check", "src/p/A.java").places())
        .containsExactly("src/p/A.java:8", "src/p/A.java:9");
  }

  @Test
  void classesOfOneNameEachResolveInTheirOwnModule() throws IOException {
    write(folder, "one/main/q/Tape.java", TAPE);
    write(folder, "one/test/p/A.java", USES_TAPE);
    write(folder, "one/test/p/A copy.java", faulty("A"));
    write(folder, "one/main/module-info.java", "module one { requires absent; }");
    write(
        folder,
        "two/main/q/Tape.java",
        "package q; public class Tape { public void skip(int n) {} }");
    write(folder, "two/test/p/A.java", USES_TAPE);
    write(folder, "two/main/module-info.java", "module two {}");

    Run run = ferror(folder, "check", ".");

    assertThat(run.places())
        .containsExactly(
            "one/test/p/A copy.java:8",
            "one/test/p/A.java:8",
            "one/test/p/A.java:9",
            "two/test/p/A.java:9");
    assertThat(run.err())
        .isEqualTo(
            "Checked 7 files: 4 warnings.\nPriorities: 0 high, 4 medium, 0 low.\nFixes: 4 safe (--fix).\n");
  }

  @Test
  void readsSourcesJarsAndSkipsHiddenFilesAndBuildOutput() throws IOException {
    Samples.jar(
        folder.resolve("a-sources.jar"),
        Map.of("p/A.java", USES_TAPE.getBytes(UTF_8), "q/Tape.java", TAPE.getBytes(UTF_8)));
    write(folder, "app/.git/B.java", faulty("B"));
    write(folder, "app/._C.java", "junk");
    write(folder, "app/build.gradle", "");
    write(folder, "app/build/D.java", faulty("D"));

    Run run = ferror(folder, "check", "a-sources.jar", "app");

    assertThat(run.places())
        .containsExactly("a-sources.jar!/p/A.java:8", "a-sources.jar!/p/A.java:9");
    assertThat(run.status()).isEqualTo(0);
  }

  @Test
  void aLegacyCodePageIsNamedUnlessItWasGiven() throws IOException {
    write(folder, "A.java", type("A", "in.skip(4); // 表示").getBytes("Shift_JIS"));

    assertThat(ferror(folder, "check", ".").err()).contains("A.java: note: not valid UTF-8");
    Run given = ferror(folder, "check", ".", "--encoding", "Shift_JIS");
    assertThat(given.out()).contains("// 表示");
    assertThat(given.err()).doesNotContain("note");
  }

  @Test
  void wrappersResolveEvenBesideASyntaxError() throws IOException {
    write(
        folder,
        "q/Tape.java",
        """
        package q;
        @dev.ferror.ErrorState
        public interface Tape { int next() throws java.io.IOException; }
        """);
    write(folder, "q/Broken.java", "package q; class Broken { int }");
    write(folder, "p/A.java", type("A", "q.StickyTape tape = null; tape.next(); tape.hasError();"));

    assertThat(ferror(folder, "check", ".").err()).doesNotContain("resolve");
    assertThat(ferror(folder, "check", "p").err()).isEqualTo("Checked 1 file: no findings.\n");
    assertThat(Files.exists(folder.resolve("q/StickyTape.java"))).isFalse();
  }

  @Test
  void theCommandsOwnLibrariesStayOutOfSight() throws IOException {
    write(folder, "A.java", "class A { com.google.gson.Gson gson; dev.ferror.Sticky<?> sticky; }");

    assertThat(ferror(folder, "check", ".").err()).contains("1 reference did not resolve");
  }

  @Test
  void runsNoProcessorOrPluginFromTheClassPath() throws IOException {
    Path classes =
        compile(
            write(
                folder,
                "Spy.java",
                """
                public class Spy extends javax.annotation.processing.AbstractProcessor
                    implements com.sun.source.util.Plugin {
                  static { System.setProperty("spy.ran", "yes"); }
                  public String getName() { return "Spy"; }
                  public boolean autoStart() { return true; }
                  public void init(com.sun.source.util.JavacTask task, String... args) {}
                  public boolean process(
                      java.util.Set<? extends javax.lang.model.element.TypeElement> annotations,
                      javax.annotation.processing.RoundEnvironment round) { return false; }
                }
                """));
    write(classes, "META-INF/services/javax.annotation.processing.Processor", "Spy");
    write(classes, "META-INF/services/com.sun.source.util.Plugin", "Spy");
    write(
        folder, "src/T.java", "@dev.ferror.ErrorState interface T { void m() throws Exception; }");

    Run run = ferror(folder, "check", "src", "--classpath", classes.toString());

    assertThat(run.status()).isEqualTo(0);
    assertThat(System.getProperty("spy.ran")).isNull();
  }

  @Test
  void codeThatUsesTheJdksInternalsResolves() throws IOException {
    write(
        folder,
        "A.java",
        "import jdk.internal.misc.VM;\n"
            + "class A { Object copy = new int[VM.initLevel()].clone(); }");

    assertThat(ferror(folder, "check", ".").err()).isEqualTo("Checked 1 file: no findings.\n");
  }

  private Path compile(Path source) throws IOException {
    Path classes = Files.createDirectories(folder.resolve("classes"));
    String[] arguments = {"-proc:none", "-d", classes.toString(), source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isEqualTo(0);
    return classes;
  }
}
