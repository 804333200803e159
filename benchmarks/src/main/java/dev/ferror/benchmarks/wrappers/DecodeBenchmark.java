package dev.ferror.benchmarks.wrappers;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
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

/**
 * Decodes a series of zigzag varint deltas, the packing of Protocol Buffers and many time-series
 * formats, with one call per byte: once directly and once through a generated wrapper.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(3)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 8, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class DecodeBenchmark {
  private static final int VALUES = 100_000;

  /** The JDK's DataInputStream, or a bare array, where a call costs next to nothing. */
  @Param({"stream", "array"})
  public String source = "stream";

  private final long[] expected = new long[VALUES];
  private final long[] values = new long[VALUES];
  private Rewindable input = new ArrayInput(new byte[0]);
  private StickyInput wrapper = StickyInput.wrap(input);

  @Setup
  public void setUp() throws IOException {
    byte[] data = encode();
    input = source.equals("stream") ? new StreamInput(data) : new ArrayInput(data);
    wrapper = StickyInput.wrap(input);
    verify(direct());
    verify(wrapped());
  }

  @Benchmark
  public long[] direct() throws IOException {
    input.rewind();
    Input in = input;
    int count = in.readInt();
    long value = 0;
    for (int i = 0; i < count; i++) {
      long zigzag = 0;
      int shift = 0;
      int b;
      do {
        b = in.readUnsignedByte();
        zigzag |= (long) (b & 0x7f) << shift;
        shift += 7;
      } while (b >= 0x80);
      value += (zigzag >>> 1) ^ -(zigzag & 1);
      values[i] = value;
    }
    return values;
  }

  /** The same loop again, because the wrapper deliberately shares no type with its delegate. */
  @Benchmark
  public long[] wrapped() throws IOException {
    input.rewind();
    StickyInput in = wrapper;
    int count = in.readInt();
    long value = 0;
    for (int i = 0; i < count; i++) {
      long zigzag = 0;
      int shift = 0;
      int b;
      do {
        b = in.readUnsignedByte();
        zigzag |= (long) (b & 0x7f) << shift;
        shift += 7;
      } while (b >= 0x80);
      value += (zigzag >>> 1) ^ -(zigzag & 1);
      values[i] = value;
    }
    in.throwIfError();
    return values;
  }

  /** A random walk whose steps take one to three bytes. */
  private byte[] encode() throws IOException {
    Random random = new Random(1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new DataOutputStream(bytes).writeInt(VALUES);
    long value = 0;
    for (int i = 0; i < VALUES; i++) {
      long delta = Math.round(random.nextGaussian() * (random.nextInt(10) == 0 ? 5000 : 30));
      value += delta;
      expected[i] = value;
      long zigzag = (delta << 1) ^ (delta >> 63);
      for (; zigzag >= 0x80; zigzag >>>= 7) {
        bytes.write((int) (zigzag | 0x80));
      }
      bytes.write((int) zigzag);
    }
    return bytes.toByteArray();
  }

  private void verify(long[] decoded) {
    if (!Arrays.equals(decoded, expected)) {
      throw new IllegalStateException("The decoder is wrong");
    }
    Arrays.fill(decoded, 0);
  }

  private interface Rewindable extends Input {
    void rewind();
  }

  private static final class StreamInput implements Rewindable {
    private final ByteArrayInputStream bytes;
    private final DataInputStream in;

    StreamInput(byte[] data) {
      this.bytes = new ByteArrayInputStream(data);
      this.in = new DataInputStream(bytes);
    }

    @Override
    public void rewind() {
      bytes.reset();
    }

    @Override
    public int readUnsignedByte() throws IOException {
      return in.readUnsignedByte();
    }

    @Override
    public int readInt() throws IOException {
      return in.readInt();
    }
  }

  private static final class ArrayInput implements Rewindable {
    private final byte[] data;
    private int position;

    ArrayInput(byte[] data) {
      this.data = data;
    }

    @Override
    public void rewind() {
      position = 0;
    }

    @Override
    public int readUnsignedByte() throws IOException {
      if (position == data.length) {
        throw new EOFException();
      }
      return data[position++] & 0xff;
    }

    @Override
    public int readInt() throws IOException {
      int value = 0;
      for (int i = 0; i < Integer.BYTES; i++) {
        value = (value << 8) | readUnsignedByte();
      }
      return value;
    }
  }
}
