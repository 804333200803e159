package dev.ferror.samples.mistakes;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each program keeps its data, throws the I/O error, or draws a finding on its faulty line. */
class WrapperProgramsTest {
  private static final List<Path> PROGRAMS =
      Javac.sourcesIn("src/test/resources/wrappers/programs");

  @TempDir static Path classes;
  private static List<Finding> findings = List.of();

  @BeforeAll
  static void compile() throws IOException {
    findings = Javac.checkWrappers(PROGRAMS, classes);
  }

  @Test
  void drawJustTheMarkedFindings() throws IOException {
    assertThat(findings).containsExactlyElementsIn(Finding.markedIn(PROGRAMS));
  }

  @Test
  void carryingOnWithoutClearErrorThrows() throws Exception {
    assertThat(run("CaughtThenDead"))
        .containsMatch("(?s)plain returned normally; rows: 4.*threw .*SQLException.*clearError");
    assertThat(run("LoggedThenRead")).containsMatch("threw .*IOException.*NoSuchFileException");
  }

  @Test
  void aRetryThatLostBytesThrows() throws Exception {
    assertThat(run("RetryLosesBytes")).containsMatch("threw .*bytes at offset 0 were lost");
  }

  @Test
  void chainsStayUnderTheState() throws Exception {
    assertThat(run("FluentLeak")).contains("full; closed = true");
    assertThat(run("FluentEscapes").lines().toList())
        .containsExactly("[1", "threw java.io.IOException: full");
  }

  @Test
  void aCutLineIsAnError() throws Exception {
    assertThat(run("LineProtocol")).containsMatch("^null\\s+threw java.io.EOFException");
  }

  @Test
  void faultsGivesTheRightVerdicts() throws Exception {
    assertThat(run("FaultsVerdicts").lines().toList())
        .containsExactly(
            "should fail, / by zero: failed",
            "should fail, NumberFormatException: failed",
            "should pass, seeks back: passed",
            "should fail, closes a borrowed stream: failed");
  }

  @Test
  void theWrapperThatClosesFirstCarriesTheError() throws Exception {
    assertThat(run("WrongCatch")).startsWith("I/O handler, cause JdbcSQL");
  }

  /** What a program prints, and then what it throws. */
  private static String run(String name) throws Exception {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream console = System.out;
    System.setOut(new PrintStream(printed, /* autoFlush= */ true, UTF_8));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } catch (InvocationTargetException e) {
      System.out.println("threw " + e.getCause());
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8);
  }
}
