package dev.ferror.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles the {@code wrappers} fixtures with each compiler, and runs every public method of their
 * {@code *Cases} classes as a test.
 */
class GeneratedCodeTest {
  @TempDir Path folder;

  @TestFactory
  List<DynamicTest> javac() throws Exception {
    // Truth's class files name annotations that are not on the class path.
    return cases(
        fixtures()
            .strict()
            .options("-Xlint:-classfile,-path", "--release", "11")
            .javac()
            .assertClean());
  }

  @TestFactory
  List<DynamicTest> ecj() throws Exception {
    Build.Result result =
        fixtures().options("-source", "11", "-target", "11", "-encoding", "UTF-8").ecj();
    assertThat(result.errors()).isEmpty();
    assertThat(result.messages().stream().filter(m -> m.file().startsWith("Sticky")).toList())
        .isEmpty();
    return cases(result);
  }

  @Test
  void errorProneAndDoclintFindNothing() throws Exception {
    Build.Result result =
        fixtures()
            .options(
                "-XDcompilePolicy=simple",
                "--should-stop=ifError=FLOW",
                "-XDaddTypeAnnotationsToSymbol=true")
            .options(
                "-Xplugin:ErrorProne -XepAllErrorsAsWarnings",
                "-Xmaxwarns",
                "10000",
                "-Xdoclint:all,-missing")
            .javac();
    assertThat(result.errors()).isEmpty();
    assertThat(result.messages().stream().filter(m -> m.file().startsWith("Sticky")).toList())
        .isEmpty();
    assertWithMessage("Error Prone's findings on the fixtures, which show that it ran")
        .that(result.messages().toString())
        .contains("errorprone.info");
  }

  private Build fixtures() throws Exception {
    return new Build(folder).fixtures("wrappers");
  }

  private List<DynamicTest> cases(Build.Result result) throws Exception {
    ClassLoader loader = result.loader();
    List<DynamicTest> tests = new ArrayList<>();
    Path sources = folder.resolve("src");
    for (Path file : Build.javaFiles(sources)) {
      String name =
          sources.relativize(file).toString().replace(".java", "").replace(File.separatorChar, '.');
      if (name.endsWith("Cases")) {
        Class<?> cases = loader.loadClass(name);
        Stream.of(cases.getDeclaredMethods())
            .filter(method -> Modifier.isPublic(method.getModifiers()))
            .forEach(
                method -> tests.add(dynamicTest(name + "." + method.getName(), () -> run(method))));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static void run(Method method) throws Throwable {
    try {
      method.invoke(method.getDeclaringClass().getConstructor().newInstance());
    } catch (InvocationTargetException e) {
      throw new AssertionError(method.getName() + ": " + e.getCause(), e.getCause());
    }
  }
}
