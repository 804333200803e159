package dev.ferror.benchmarks.io;

import dev.ferror.io.ByteWriter;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import okio.BufferedSink;
import okio.Okio;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds per write, over records of a 1-, a 2- and a 4-byte number. Closing is included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(3 * WriteBenchmark.RECORDS)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(2)
public class WriteBenchmark {
  static final int RECORDS = 30_000;

  private final ByteArrayOutputStream sink = new ByteArrayOutputStream(7 * RECORDS);

  @Benchmark
  public long byteWriterOnStream() throws IOException {
    sink.reset();
    try (ByteWriter out = ByteWriter.of(sink)) {
      for (int i = 0; i < RECORDS; i++) {
        out.writeByte(i);
        out.writeShort(i);
        out.writeInt(i);
      }
    }
    return sink.size();
  }

  @Benchmark
  public long dataOutputStream() throws IOException {
    sink.reset();
    try (var out = new DataOutputStream(new BufferedOutputStream(sink))) {
      for (int i = 0; i < RECORDS; i++) {
        out.writeByte(i);
        out.writeShort(i);
        out.writeInt(i);
      }
    }
    return sink.size();
  }

  @Benchmark
  public long okio() throws IOException {
    sink.reset();
    try (BufferedSink out = Okio.buffer(Okio.sink(sink))) {
      for (int i = 0; i < RECORDS; i++) {
        out.writeByte(i);
        out.writeShort(i);
        out.writeInt(i);
      }
    }
    return sink.size();
  }
}
