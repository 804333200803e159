package dev.ferror.io;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Code that gets an error and goes on, with or without {@code clearError()}. */
class CarryingOnTest {
  @TempDir Path folder;

  @Test
  void readAfterALoggedErrorIsReportedByClose() {
    ByteReader in = ByteReader.open(folder.resolve("absent"));
    in.skip(4);
    IOException first = assertThrows(NoSuchFileException.class, in::throwIfError);
    assertThat(in.readInt()).isEqualTo(0);
    IOException second = assertThrows(IOException.class, in::close);
    assertThat(second).hasMessageThat().contains("clearError()");
    assertThat(second).hasCauseThat().hasCauseThat().isSameInstanceAs(first);
  }

  @Test
  void anotherCheckCoversTheSkippedCall() throws IOException {
    try (ByteWriter out = ByteWriter.of(new byte[1])) {
      out.writeInt(1);
      assertThat(out.error()).isPresent();
      out.writeByte(1);
      assertThrows(IOException.class, out::throwIfError);
    }
  }

  @Test
  void handlerMayAskWhereItStopped() throws IOException {
    try (ByteReader in = ByteReader.of(new byte[3])) {
      in.readShort();
      in.readShort();
      assertThrows(IOException.class, in::throwIfError);
      assertThat(in.position()).isEqualTo(2);
      assertThat(in.order()).isNotNull();
    }
  }

  @Test
  void closeTellsOfBytesThatAFailedFlushDropped() {
    ByteWriter out = ByteWriter.of(failingOnce(new ByteArrayOutputStream(), "write"));
    out.writeShort(1);
    out.flush();
    assertThat(out.error()).isPresent();
    out.clearError();
    out.flush();
    out.writeByte(3);
    assertThat(assertThrows(IOException.class, out::close))
        .hasMessageThat()
        .startsWith("buffered bytes at offset 0 were lost");
  }

  @Test
  void flushThatDroppedNothingCanBeRetried() throws IOException {
    ByteArrayOutputStream arrived = new ByteArrayOutputStream();
    try (ByteWriter out = ByteWriter.of(failingOnce(arrived, "flush"))) {
      out.writeByte(1);
      assertThat(out.error()).isPresent();
      out.clearError();
      out.writeByte(2);
    }
    assertThat(arrived.toByteArray()).isEqualTo(new byte[] {1, 2});
  }

  private static OutputStream failingOnce(ByteArrayOutputStream arrived, String failing) {
    return new OutputStream() {
      private boolean failed;

      @Override
      public void write(int value) throws IOException {
        mayFail("write");
        arrived.write(value);
      }

      @Override
      public void flush() throws IOException {
        mayFail("flush");
      }

      private void mayFail(String call) throws IOException {
        if (!failed && call.equals(failing)) {
          failed = true;
          throw new IOException("busy");
        }
      }
    };
  }
}
