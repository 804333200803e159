package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.io.MoreFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs programs that a careless fix would break, before and after the safe fixes. */
class FixedProgramsTest {

  /** On JDK 21 and later, an executor has a close(), which waits. */
  private static final int RELEASE = Runtime.version().feature();

  private static final Path PROGRAMS = Path.of("src/test/resources/fixes");

  private static final String LEAKS = "KeptFlagLeavesLeak";

  @TempDir Path folder;

  static List<String> programs() throws IOException {
    try (Stream<Path> files = Files.list(PROGRAMS)) {
      return files
          .map(MoreFiles::getNameWithoutExtension)
          .filter(name -> !name.equals(LEAKS))
          .sorted()
          .toList();
    }
  }

  /** One that the fixes leave alone need not run: some wait, and one needs a cloud account. */
  @ParameterizedTest
  @MethodSource("programs")
  void printsTheSame(String name) throws Exception {
    String source = program(name);
    String fixed = fixed(source);
    if (!fixed.equals(source)) {
      String before = output(name, source);
      assertThat(before).isNotEmpty();
      assertThat(output(name, fixed)).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ExecutorWaits25, pool.shutdown()",
    "ExecutorFailWaits25, pool.shutdownNow()",
    "JedisReturn, pool.returnResource(jedis)",
    "PooledConnection, pool.returnObject(connection)",
    "SpringTransaction, DataSourceUtils.releaseConnection("
  })
  void anUnsafeFixPutsTheSameReleaseInAFinallyBlock(String name, String release)
      throws IOException {
    assertThat(Compiled.of(program(name), RELEASE, Compiled.CHECKS).patched())
        .containsMatch("finally \\{\\s*" + Pattern.quote(release));
  }

  @Test
  void aCloseThatPublishesIsOnlyAnUnsafeFix() throws IOException {
    String source = program("CloudUpload");
    assertThat(fixed(source)).isEqualTo(source);
    assertThat(Compiled.of(source, RELEASE, Compiled.CHECKS).patched())
        .contains("try (WriteChannel");
  }

  @Test
  void aLeakIsMended() throws Exception {
    assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")));
    String source = program(LEAKS);
    assertThat(output(LEAKS, source).strip()).isEqualTo("open");
    assertThat(output(LEAKS, fixed(source)).strip()).isEqualTo("closed");
  }

  /** The class is not public, so that it compiles in a file of any name. */
  private static String program(String name) throws IOException {
    return Files.readString(PROGRAMS.resolve(name + ".java")).replace("public class", "class");
  }

  private static String fixed(String source) {
    String patched = Compiled.withSafeFixes(source, RELEASE, Compiled.CHECKS).patched();
    return patched.equals(source) ? source : fixed(patched);
  }

  private String output(String name, String source) throws Exception {
    Path classes = Files.createTempDirectory(folder, name);
    Path file = Files.writeString(classes.resolve(name + ".java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", file.toString()))
        .isEqualTo(0);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream console = System.out;
    System.setOut(new PrintStream(printed, true, UTF_8));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      Method main = loader.loadClass(name).getMethod("main", String[].class);
      main.setAccessible(true);
      main.invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8);
  }
}
