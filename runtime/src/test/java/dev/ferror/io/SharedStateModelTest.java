package dev.ferror.io;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.Sticky;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Runs seeded scripts on two readers and three writers of one state, with no fault, with each
 * single fault, and with each pair. The model is what each stream should hold. Until a check has
 * told of an error, a check that passes means that every byte has arrived; a commit means that
 * always. Code that catches the error and carries on without clearing it is told by close() of what
 * it skipped. A read that succeeds gives the next bytes of its input, however often it was retried.
 */
class SharedStateModelTest {
  private static final int SCRIPTS = 150;
  private static final int STEPS = 14;

  @Test
  void noByteIsLostUnreported() {
    int faultyRuns = 0;
    for (int seed = 0; seed < SCRIPTS; seed++) {
      int calls = new World(seed, Set.of()).run();
      for (int first = 0; first < calls; first++) {
        for (int second = first; second < calls + 2; second++) {
          new World(seed, new HashSet<>(List.of(first, second))).run();
          faultyRuns++;
        }
      }
    }
    assertThat(faultyRuns).isGreaterThan(10_000);
  }

  private static final class World {
    private final int seed;
    private final Random random;
    private final Set<Integer> faults;
    private final List<Input> inputs = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private final List<Sticky<IOException>> open = new ArrayList<>();
    private int calls;
    private boolean told;

    /** Whether the code has the error that is in force. */
    private boolean caught;

    private boolean skippedSinceCaught;

    World(int seed, Set<Integer> faults) {
      this.seed = seed;
      this.random = new Random(seed * 0x9E3779B97F4A7C15L);
      this.faults = faults;
    }

    /** Returns the number of calls on the streams. */
    int run() {
      int first = random.nextInt(5);
      for (int i = 0; i < 5; i++) {
        open.add((first + i) % 5 < 2 ? new Input().reader : new Output().writer);
      }
      for (int step = 0; step < STEPS && !open.isEmpty(); step++) {
        try {
          step(open.get(random.nextInt(open.size())));
        } catch (UnsupportedOperationException caughtAndIgnored) {
          // The caller goes on as if nothing had happened, so a later check has to tell.
        }
      }
      while (!open.isEmpty()) {
        try {
          close(open.get(0));
        } catch (UnsupportedOperationException fromTheLastCheck) {
          told = true;
        }
      }
      return calls;
    }

    private void step(Sticky<IOException> any) {
      int choice = random.nextInt(18);
      if (choice >= 16) {
        catchAndCarryOn(any);
      } else if (choice < 6) {
        outputs.get(random.nextInt(outputs.size())).writeSome();
      } else if (choice < 11) {
        inputs.get(random.nextInt(inputs.size())).readSome();
      } else if (choice < 14) {
        judge(any.error());
        any.clearError();
        caught = false;
        skippedSinceCaught = false;
      } else if (choice == 14 || !(any instanceof ByteWriter)) {
        close(any);
      } else {
        commit((ByteWriter) any);
      }
    }

    private void catchAndCarryOn(Sticky<IOException> any) {
      try {
        any.throwIfError();
        judge(Optional.empty());
      } catch (IOException e) {
        told = true;
        caught = true;
        skippedSinceCaught = false;
      }
    }

    private void close(Sticky<IOException> wrapper) {
      open.remove(wrapper);
      if (skippedSinceCaught) {
        skippedSinceCaught = false;
        assertThrows(IOException.class, ((Closeable) wrapper)::close);
        return;
      }
      judge(
          wrapper instanceof ByteReader
              ? ((ByteReader) wrapper).tryClose()
              : ((ByteWriter) wrapper).tryClose());
    }

    private void commit(ByteWriter writer) {
      skippedSinceCaught = false;
      try {
        writer.commit();
        outputs.stream().filter(out -> open.contains(out.writer)).forEach(Output::assertWhole);
      } catch (IOException e) {
        told = true;
      } finally {
        open.remove(writer);
      }
    }

    private void judge(Optional<IOException> error) {
      told |= error.isPresent();
      if (!told) {
        outputs.forEach(Output::assertWhole);
      }
    }

    private void mayFail() throws IOException {
      int call = calls++;
      if (faults.contains(call) && (call + seed) % 3 == 0) {
        throw new UnsupportedOperationException();
      } else if (faults.contains(call)) {
        throw new SocketTimeoutException();
      }
    }

    private final class Output extends OutputStream {
      private final ByteArrayOutputStream wanted = new ByteArrayOutputStream();
      private final ByteArrayOutputStream received = new ByteArrayOutputStream();
      private int flushed;
      final ByteWriter writer =
          open.isEmpty() ? ByteWriter.of(this) : ByteWriter.of(this, open.get(open.size() - 1));

      Output() {
        outputs.add(this);
      }

      void writeSome() {
        byte[] bytes = new byte[random.nextInt(6) == 0 ? ByteArrays.BUFFER_LENGTH - 2 : 4];
        Arrays.fill(bytes, (byte) random.nextInt());
        if (open.contains(writer)) {
          skippedSinceCaught |= caught;
          wanted.writeBytes(bytes);
          if (bytes.length == Integer.BYTES) {
            writer.writeInt(ByteBuffer.wrap(bytes).getInt());
          } else {
            writer.writeBytes(bytes);
          }
        }
      }

      @Override
      public void write(int value) {
        throw new AssertionError("single bytes are buffered");
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        received.write(bytes, offset, length / 2);
        mayFail();
        received.write(bytes, offset + length / 2, length - length / 2);
      }

      @Override
      public void flush() throws IOException {
        mayFail();
        flushed = received.size();
      }

      @Override
      public void close() throws IOException {
        mayFail();
      }

      void assertWhole() {
        assertWithMessage("seed %s, faults at calls %s", seed, faults)
            .that(
                Arrays.equals(Arrays.copyOf(received.toByteArray(), flushed), wanted.toByteArray()))
            .isTrue();
      }
    }

    /** An endless text that arrives a few bytes at a time. */
    private final class Input extends InputStream {
      private static final String TEXT = "DO NOT DELETE\r\nkeep\n";

      private int sent;
      private int consumed;
      final ByteReader reader =
          open.isEmpty() ? ByteReader.of(this) : ByteReader.of(this, open.get(open.size() - 1));

      Input() {
        inputs.add(this);
      }

      void readSome() {
        int kind = random.nextInt(4);
        if (!open.contains(reader)) {
          return;
        }
        String ahead = TEXT.repeat(3).substring(consumed % TEXT.length());
        skippedSinceCaught |= caught;
        String got = take(kind);
        if (!reader.hasError()) {
          String line = ahead.lines().findFirst().orElseThrow();
          assertWithMessage("seed %s, faults at calls %s", seed, faults)
              .that(got)
              .isEqualTo(kind == 0 ? line : ahead.substring(0, got.length()));
          consumed += kind == 0 ? ahead.indexOf('\n') + 1 : got.length();
        }
        assertThat(reader.position()).isEqualTo(consumed);
      }

      private String take(int kind) {
        byte[] bytes = new byte[kind == 1 ? Long.BYTES : 9];
        if (kind == 0) {
          return reader.readLine(99, ISO_8859_1);
        } else if (kind == 1) {
          ByteBuffer.wrap(bytes).putLong(reader.readLong());
        } else if (kind == 2) {
          reader.readFully(bytes);
        } else {
          bytes = reader.readBytes(bytes.length);
        }
        return new String(bytes, ISO_8859_1);
      }

      @Override
      public int read() {
        throw new AssertionError("single bytes are buffered");
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        mayFail();
        int count = Math.min(length, 7);
        for (int i = 0; i < count; i++) {
          into[offset + i] = (byte) TEXT.charAt(sent++ % TEXT.length());
        }
        return count;
      }
    }
  }
}
