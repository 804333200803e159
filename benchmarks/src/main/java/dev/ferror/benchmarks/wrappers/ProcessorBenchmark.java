package dev.ferror.benchmarks.wrappers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Compiles annotated interfaces and their wrappers with javac, in memory. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgs = {"-Xms2g", "-Xmx2g", "-XX:+UseParallelGC"})
@Warmup(iterations = 8, time = 5)
@Measurement(iterations = 8, time = 4)
public class ProcessorBenchmark {
  /** Each interface returns the next, so that all of them form one cycle of children. */
  private static final String SOURCE =
      """
      package formats;

      @dev.ferror.ErrorState
      public interface Format%d extends java.io.Closeable {
        int read(byte[] buffer) throws java.io.IOException;
        void skip(long bytes) throws java.io.IOException;
        java.util.List<String> names();
        @dev.ferror.Fallback("true") boolean atEnd();
        Format%d next() throws java.io.IOException;
      }
      """;

  private static final List<String> OPTIONS =
      List.of("-processor", "dev.ferror.processor.ErrorStateProcessor");

  @Param({"100", "1000"})
  public int interfaces;

  private final List<JavaFileObject> sources = new ArrayList<>();

  @Setup
  public void setUp() throws IOException {
    for (int i = 0; i < interfaces; i++) {
      MemoryFile file = new MemoryFile("formats.Format" + i, JavaFileObject.Kind.SOURCE);
      file.content.write(SOURCE.formatted(i, (i + 1) % interfaces).getBytes(UTF_8));
      sources.add(file);
    }
  }

  @Benchmark
  public void compile() throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (MemoryOutput files = new MemoryOutput(javac.getStandardFileManager(null, null, UTF_8))) {
      JavaCompiler.CompilationTask task = javac.getTask(null, files, null, OPTIONS, null, sources);

      if (!task.call() || files.classes != 2 * interfaces) {
        throw new IllegalStateException("Expected an interface and a wrapper from each source");
      }
    }
  }

  private static final class MemoryOutput extends ForwardingJavaFileManager<JavaFileManager> {
    int classes;

    MemoryOutput(JavaFileManager files) {
      super(files);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      classes += kind == JavaFileObject.Kind.CLASS ? 1 : 0;
      return new MemoryFile(name, kind);
    }
  }

  private static final class MemoryFile extends SimpleJavaFileObject {
    final ByteArrayOutputStream content = new ByteArrayOutputStream();

    MemoryFile(String name, Kind kind) {
      super(URI.create("memory:///" + name.replace('.', '/') + kind.extension), kind);
    }

    @Override
    public OutputStream openOutputStream() {
      return content;
    }

    @Override
    public Writer openWriter() {
      return new OutputStreamWriter(content, UTF_8);
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return content.toString(UTF_8);
    }
  }
}
