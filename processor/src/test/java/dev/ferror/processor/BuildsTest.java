package dev.ferror.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The processor in different kinds of build. */
class BuildsTest {
  private static final String PAGE =
      """
      package lib;
      @dev.ferror.ErrorState
      public interface Page { int size() throws java.io.IOException; }
      """;
  private static final String BOOK =
      """
      package app;
      @dev.ferror.ErrorState
      public interface Book { lib.Page first() throws java.io.IOException; }
      """;

  @TempDir Path folder;

  @Test
  void sourceReadsAsExpected() throws Exception {
    Compilation compilation =
        Compiler.javac()
            .withProcessors(new ErrorStateProcessor())
            .compile(JavaFileObjects.forResource("wrappers/tape/Tape.java"));
    assertThat(compilation).succeededWithoutWarnings();
    assertThat(compilation)
        .generatedSourceFile("tape.StickyTape")
        .contentsAsUtf8String()
        .isEqualTo(
            JavaFileObjects.forResource("expected/StickyTape.java")
                .getCharContent(false)
                .toString());
  }

  @Test
  void marksWhatTheChecksNeed() throws Exception {
    String source =
        new Build(folder)
            .source(
                "In.java",
                """
                import dev.ferror.*;
                @ErrorState interface In {
                  int read() throws java.io.IOException;
                  @Fallback("-1") long size();
                  @Fallback("true") boolean atEnd();
                  int count();
                }
                """)
            .javac()
            .assertClean()
            .source("StickyIn.java")
            .replaceAll("\\s+", " ");
    assertThat(source).contains("*/ @MayReturnEof public int read()");
    assertThat(source).contains("*/ @Fallback(\"-1\") @MayReturnEof public long size()");
    assertThat(source).contains("*/ @Fallback(\"true\") public boolean atEnd()");
    assertThat(source).contains("*/ public int count()");
    assertThat(source).doesNotContainMatch("Owning|(?i)close");
  }

  @Test
  void namedModuleThatReadsOnlyTheRuntime() throws Exception {
    new Build(folder)
        .source("module-info.java", "module library { requires dev.ferror; exports lib; }")
        .source("lib/Page.java", PAGE.replace("public", "@SuppressWarnings(\"exports\") public"))
        .classPath()
        .options("--module-path", Build.runtime().toString())
        .strict()
        .javac()
        .assertClean()
        .source("lib/StickyPage.java");
  }

  @Test
  void sealedInterfacesAndRecords() throws Exception {
    new Build(folder)
        .source(
            "Shape.java",
            """
            @dev.ferror.ErrorState
            sealed interface Shape {
              Shape scaled(int factor) throws java.io.IOException;
              record Dot() implements Shape {
                public Shape scaled(int factor) { return this; }
              }
              @dev.ferror.ErrorState(of = Dot.class, capture = ArithmeticException.class)
              interface Point {}
              static StickyShape use() { return StickyShape_Point.wrap(new Dot()).scaled(2); }
            }
            """)
        .strict()
        .javac()
        .assertClean();
  }

  @Test
  void childFromALibrary(@TempDir Path other) throws Exception {
    Path library = new Build(other).source("lib/Page.java", PAGE).javac().assertClean().classes();
    Build.Result result =
        new Build(folder)
            .source("app/Book.java", BOOK)
            .classPath(Build.runtime(), library)
            .strict()
            .javac();
    assertThat(result.assertClean().source("app/StickyBook.java"))
        .contains("public StickyPage first()");
  }

  @Test
  void libraryBuiltWithoutTheProcessorGivesNoChild(@TempDir Path other) throws Exception {
    Path library =
        new Build(other).source("lib/Page.java", PAGE).options("-proc:none").javac().classes();
    Build.Result result =
        new Build(folder).source("app/Book.java", BOOK).classPath(Build.runtime(), library).javac();
    assertThat(result.errors()).isEmpty();
    assertThat(result.messages().toString()).contains("first() returns null after a failure");
    assertThat(result.source("app/StickyBook.java")).contains("public Page first()");
  }

  @ParameterizedTest
  @ValueSource(strings = {"javac", "ecj"})
  void waitsForTypesOfALaterRound(String compiler) throws Exception {
    Build build =
        new Build(folder)
            .source("app/Book.java", BOOK)
            .source(
                "lib/Users.java",
                """
                package lib;
                import dev.ferror.*;
                public interface Users {
                  @ErrorState interface Heir extends Page {}
                  @ErrorState(of = Page.class) interface Foreign {}
                  @ErrorState(capture = Torn.class) interface Capturing { void run(); }
                  @ErrorState interface Throwing { void run() throws Torn; }
                  @ErrorState interface Taking { void add(java.util.List<Page> pages) throws Torn; }
                  @ErrorState interface Parent { Heir heir() throws java.io.IOException; }
                  @ErrorState interface Copier { void copy(app.StickyBook book) throws java.io.IOException; }
                }
                """)
            .processor(
                new Generator(
                    Map.of(
                        "lib.Page",
                        PAGE,
                        "lib.Torn",
                        "package lib; @SuppressWarnings(\"serial\") public class Torn extends Exception {}")));
    Build.Result result =
        (compiler.equals("javac") ? build.javac() : build.options("-source", "17").ecj())
            .assertClean();
    assertThat(Build.javaFiles(result.generated())).hasSize(11);
    assertThat(result.source("app/StickyBook.java")).contains("public StickyPage first()");
    assertThat(result.source("lib/StickyUsers_Parent.java"))
        .contains("public StickyUsers_Heir heir()");
  }

  @Test
  void namesATypeThatNeverComes() throws Exception {
    Build.Result result = new Build(folder).source("app/Book.java", BOOK).javac();
    assertThat(result.errors().toString())
        .contains("Cannot wrap Book, because lib.Page cannot be found");
  }

  @Test
  void earlierOutputAmongTheSourcesIsLeftAlone(@TempDir Path other) throws Exception {
    String wrapper =
        new Build(other).source("lib/Page.java", PAGE).javac().source("lib/StickyPage.java");
    new Build(folder)
        .source("lib/Page.java", PAGE)
        .source("lib/StickyPage.java", wrapper)
        .strict()
        .javac()
        .assertClean();
  }

  @Test
  void isRegisteredAsAServiceAndWithGradle() throws Exception {
    assertThat(
            ServiceLoader.load(Processor.class).stream().map(provider -> provider.type().getName()))
        .contains(ErrorStateProcessor.class.getName());
    Path classes =
        Path.of(
            ErrorStateProcessor.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    assertThat(
            Files.readAllLines(
                classes.resolve("META-INF/gradle/incremental.annotation.processors")))
        .containsExactly(ErrorStateProcessor.class.getName() + ",isolating");
  }

  /** Gradle wraps the environment, and wants exactly one originating element per file. */
  @Test
  void keepsTheRulesOfAnIsolatingProcessor() throws Exception {
    List<String> created = new ArrayList<>();
    Processor real = new ErrorStateProcessor();
    Processor watched =
        proxy(
            Processor.class,
            (unused, method, arguments) ->
                method.getName().equals("init")
                    ? method.invoke(real, recording((ProcessingEnvironment) arguments[0], created))
                    : method.invoke(real, arguments));
    Compilation compilation =
        Compiler.javac()
            .withProcessors(watched)
            .compile(
                JavaFileObjects.forSourceString("lib.Page", PAGE),
                JavaFileObjects.forSourceString("app.Book", BOOK));
    assertThat(compilation).succeeded();
    assertThat(created)
        .containsExactly("[lib.StickyPage, [lib.Page]]", "[app.StickyBook, [app.Book]]");
  }

  private static ProcessingEnvironment recording(ProcessingEnvironment env, List<String> created) {
    Filer filer =
        proxy(
            Filer.class,
            (unused, method, arguments) -> {
              created.add(Arrays.deepToString(arguments));
              return method.invoke(env.getFiler(), arguments);
            });
    return proxy(
        ProcessingEnvironment.class,
        (unused, method, arguments) ->
            method.getName().equals("getFiler") ? filer : method.invoke(env, arguments));
  }

  private static <T> T proxy(Class<T> type, java.lang.reflect.InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(BuildsTest.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /** Another processor, which writes its files in the first round. */
  @SupportedAnnotationTypes("*")
  private static final class Generator extends AbstractProcessor {
    private final Map<String, String> pending;

    Generator(Map<String, String> sources) {
      this.pending = new HashMap<>(sources);
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      pending.forEach(
          (name, source) -> {
            try (Writer out = processingEnv.getFiler().createSourceFile(name).openWriter()) {
              out.write(source);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      pending.clear();
      return false;
    }
  }
}
