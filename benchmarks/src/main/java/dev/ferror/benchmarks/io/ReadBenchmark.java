package dev.ferror.benchmarks.io;

import dev.ferror.io.ByteReader;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import okio.BufferedSource;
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

/** Nanoseconds per read, over records of a 1-, a 2- and a 4-byte number. Opening is included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(3 * ReadBenchmark.RECORDS)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(2)
public class ReadBenchmark {
  static final int RECORDS = 30_000;

  private final byte[] data = new byte[7 * RECORDS];

  public ReadBenchmark() {
    new Random(1).nextBytes(data);
  }

  @Benchmark
  public long byteReaderOnArray() throws IOException {
    try (ByteReader in = ByteReader.of(data)) {
      return sum(in);
    }
  }

  @Benchmark
  public long byteReaderOnStream() throws IOException {
    try (ByteReader in = ByteReader.of(new ByteArrayInputStream(data))) {
      return sum(in);
    }
  }

  @Benchmark
  public long byteReaderSharingState() throws IOException {
    try (ByteReader other = ByteReader.of(data);
        ByteReader in = ByteReader.of(new ByteArrayInputStream(data), other)) {
      return sum(in);
    }
  }

  private static long sum(ByteReader in) {
    long sum = 0;
    for (int i = 0; i < RECORDS; i++) {
      sum += in.readUnsignedByte();
      sum += in.readUnsignedShort();
      sum += in.readInt();
    }
    return sum;
  }

  @Benchmark
  public long byteBuffer() {
    ByteBuffer in = ByteBuffer.wrap(data);
    long sum = 0;
    for (int i = 0; i < RECORDS; i++) {
      sum += in.get() & 0xFF;
      sum += in.getShort() & 0xFFFF;
      sum += in.getInt();
    }
    return sum;
  }

  @Benchmark
  public long dataInputStream() throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(new ByteArrayInputStream(data)))) {
      long sum = 0;
      for (int i = 0; i < RECORDS; i++) {
        sum += in.readUnsignedByte();
        sum += in.readUnsignedShort();
        sum += in.readInt();
      }
      return sum;
    }
  }

  @Benchmark
  public long okio() throws IOException {
    try (BufferedSource in = Okio.buffer(Okio.source(new ByteArrayInputStream(data)))) {
      long sum = 0;
      for (int i = 0; i < RECORDS; i++) {
        sum += in.readByte() & 0xFF;
        sum += in.readShort() & 0xFFFF;
        sum += in.readInt();
      }
      return sum;
    }
  }
}
