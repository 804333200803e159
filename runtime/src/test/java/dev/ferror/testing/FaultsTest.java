package dev.ferror.testing;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.testing.Faults.Option.BORROWS_STREAM;
import static dev.ferror.testing.Faults.Option.REJECTS_CUT_INPUT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.io.ByteReader;
import dev.ferror.testing.Faults.Option;
import dev.ferror.testing.Faults.Reading;
import dev.ferror.testing.Faults.Writing;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class FaultsTest {
  private static final byte[] INPUT = {1, 2, 3, 4, 5, 6, 7, 0};

  @Test
  void correctReaderPassesEveryFault() {
    Reading<Long> reader =
        in -> {
          try (DataInputStream data = new DataInputStream(new BufferedInputStream(in))) {
            return data.readLong();
          }
        };
    // 8 cuts, 1 call, 2 kinds of short read, 8 breaks and the close.
    assertThat(Faults.checkReader(INPUT, reader, REJECTS_CUT_INPUT)).isEqualTo(20);
  }

  @Test
  void correctUsesOfTheJdkPass() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write("one\ntwo\n".getBytes(UTF_8));
    }
    Reading<?> lines =
        in -> {
          try (in;
              BufferedReader text =
                  new BufferedReader(new InputStreamReader(new GZIPInputStream(in), UTF_8))) {
            return text.lines().collect(Collectors.toList());
          }
        };
    assertThat(Faults.checkReader(packed.toByteArray(), lines, REJECTS_CUT_INPUT))
        .isGreaterThan(2 * packed.size());
  }

  @Test
  void fallbackThatIsDividedByOrParsedCrashes() {
    Reading<Integer> ratio =
        stream -> {
          try (ByteReader in = ByteReader.of(stream)) {
            return in.readInt() / in.readShort();
          }
        };
    assertThat(verdict(ratio)).hasMessageThat().contains("crashed with java.lang.Arithmetic");
    Reading<Integer> number =
        stream -> {
          try (ByteReader in = ByteReader.of(stream)) {
            return Integer.parseInt(in.readString(2, UTF_8));
          }
        };
    assertThat(
            assertThrows(
                AssertionError.class, () -> Faults.checkReader(new byte[] {'4', '2'}, number)))
        .hasMessageThat()
        .containsMatch("crashed with .*NumberFormatException.*only suppressed .*EOFException");
  }

  @Test
  void ownRefusalOfAFallbackIsNoCrash() {
    Reading<Integer> reader =
        stream -> {
          try (ByteReader in = ByteReader.of(stream)) {
            if (in.readByte() != 1) {
              throw new IllegalArgumentException("bad magic");
            }
            return in.readInt();
          }
        };
    assertThat(Faults.checkReader(INPUT, reader)).isEqualTo(20);
  }

  @Test
  void borrowedStreamMustStayOpen() {
    Reading<Integer> reader =
        in -> {
          try (in) {
            return in.read();
          }
        };
    assertThat(verdict(reader, BORROWS_STREAM))
        .hasMessageThat()
        .isEqualTo("With no fault, the code closed a borrowed stream");
  }

  @Test
  void bytesAreCorruptedOnRequest() {
    Reading<byte[]> reader = in -> new byte[new DataInputStream(in).readByte()];
    assertThat(Faults.checkReader(INPUT, reader, BORROWS_STREAM)).isEqualTo(20);
    assertThat(verdict(reader, BORROWS_STREAM, Option.SURVIVES_CORRUPTION))
        .hasMessageThat()
        .startsWith("With the byte at offset 0 corrupted to 0xFF, the code crashed");
  }

  @Test
  void loopThatWaitsForATerminatorHangs() {
    AssertionError verdict =
        verdict(
            in -> {
              int length = 0;
              while (in.read() != 0) {
                length++;
              }
              return length;
            },
            BORROWS_STREAM);
    assertThat(verdict)
        .hasMessageThat()
        .startsWith("With the input cut at offset 0, the code hung");
    assertThat(verdict.getCause().getStackTrace()[4].getClassName())
        .isEqualTo(FaultsTest.class.getName());
  }

  @Test
  void skipLoopHangs() {
    assertThat(
            verdictOnBorrowed(
                in -> {
                  long left = 4;
                  while (left > 0) {
                    left -= in.skip(left);
                  }
                  return in.read();
                }))
        .contains("cut at offset 0, the code hung");
  }

  @Test
  void pollingForMoreHangs() {
    assertThat(
            verdictOnBorrowed(
                in -> {
                  while (in.available() < 4) {
                    Thread.onSpinWait();
                  }
                  return in.read();
                }))
        .contains("cut at offset 0, the code hung");
  }

  @Test
  void hangIsReportedEvenIfTheCodeCatchesErrors() {
    assertThat(
            verdictOnBorrowed(
                in -> {
                  int length = 0;
                  try {
                    while (in.read() != 0) {
                      length++;
                    }
                  } catch (Throwable anything) {
                    return -1;
                  }
                  return length;
                }))
        .contains("hung");
  }

  @Test
  void longFiniteLoopPastTheEndIsNoHang() {
    Reading<Integer> sum =
        in -> {
          int total = 0;
          for (int i = 0; i < 2_000; i++) {
            total += in.read();
          }
          return total;
        };
    assertThat(Faults.checkReader(INPUT, sum, BORROWS_STREAM)).isGreaterThan(2_000);
  }

  @Test
  void leakOnTheErrorPath() {
    assertThat(
            verdict(
                in -> {
                  long value = new DataInputStream(in).readLong();
                  in.close();
                  return value;
                }))
        .hasMessageThat()
        .isEqualTo("With the input cut at offset 0, the code left the stream open");
  }

  @Test
  void streamThatIsNeverClosedSuggestsTheOption() {
    assertThat(verdict(InputStream::readAllBytes)).hasMessageThat().contains("BORROWS_STREAM");
  }

  @Test
  void exceptionTakenForTheEnd() {
    assertThat(
            verdictOnBorrowed(
                in -> {
                  try {
                    return in.readAllBytes();
                  } catch (IOException e) {
                    return new byte[0];
                  }
                }))
        .isEqualTo("With an exception at call 1, the code hid an exception: it returned normally");
  }

  @Test
  void exceptionReplacedWithoutItsCause() {
    assertThat(
            verdictOnBorrowed(
                in -> {
                  try {
                    return in.readAllBytes();
                  } catch (IOException e) {
                    throw new IOException("bad file");
                  }
                }))
        .contains("hid an exception: it threw java.io.IOException: bad file");
  }

  @Test
  void exceptionHiddenBehindABuffer() {
    assertThat(
            verdictOnBorrowed(
                in -> {
                  DataInputStream data = new DataInputStream(new BufferedInputStream(in));
                  int first = data.readInt();
                  try {
                    return first + data.readInt();
                  } catch (IOException e) {
                    return first;
                  }
                }))
        .startsWith("With the stream broken at offset 4, the code hid an exception");
  }

  @Test
  void bufferTakenForFull() {
    assertThat(
            verdictOnBorrowed(
                in -> {
                  byte[] header = new byte[3];
                  return in.read(header) < 0 ? null : header;
                }))
        .isEqualTo(
            "With one-byte reads, the code gave a different result: [1, 0, 0] instead of [1, 2, 3]");
  }

  @Test
  void availableTakenForTheLength() {
    assertThat(verdictOnBorrowed(in -> in.readNBytes(in.available())))
        .startsWith("With one-byte reads, the code gave a different result");
  }

  @Test
  void skipTakenForDone() {
    assertThat(verdictOnBorrowed(in -> in.skip(1) == 1 ? in.read() : -1))
        .startsWith("With skip returning 0, the code gave a different result");
  }

  @Test
  void failedCloseIgnored() {
    assertThat(
            verdict(
                in -> {
                  try {
                    return in.readAllBytes();
                  } finally {
                    closeQuietly(in);
                  }
                }))
        .hasMessageThat()
        .startsWith("With a failing close, the code hid an exception");
  }

  @Test
  void endOfInputUsedAsALengthCrashes() {
    assertThat(verdictOnBorrowed(in -> new int[in.read()]))
        .contains("cut at offset 0, the code crashed with java.lang.NegativeArraySizeException");
  }

  @Test
  void cutInputMustBeRejectedOnlyWhenAsked() {
    assertThat(Faults.checkReader(INPUT, InputStream::readAllBytes, BORROWS_STREAM))
        .isGreaterThan(0);
    assertThat(verdict(InputStream::readAllBytes, BORROWS_STREAM, REJECTS_CUT_INPUT))
        .hasMessageThat()
        .startsWith("With the input cut at offset 0, the code gave a different result: []");
  }

  @Test
  void invalidInputIsNotBlamedOnAFault() {
    assertThat(verdictOnBorrowed(in -> new DataInputStream(in).readUTF()))
        .isEqualTo("With no fault, the code threw java.io.EOFException");
  }

  @Test
  void resultWithoutEqualsIsExplained() {
    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> Faults.checkReader(INPUT, in -> new Object(), BORROWS_STREAM)))
        .hasMessageThat()
        .contains("equals()");
  }

  @Test
  void correctWriterPassesEveryFault() {
    Writing writer =
        out -> {
          try (DataOutputStream data = new DataOutputStream(new BufferedOutputStream(out))) {
            data.writeInt(7);
          }
        };
    assertThat(Faults.checkWriter(writer)).isAtLeast(6);
  }

  @Test
  void printStreamHidesExceptions() {
    assertThat(
            writerVerdict(
                out -> {
                  try (PrintStream print = new PrintStream(out, false, UTF_8)) {
                    print.println("total");
                  }
                }))
        .startsWith("With an exception at call 1, the code hid an exception");
  }

  @Test
  void writerThatLeaksOrIgnoresItsClose() {
    assertThat(
            writerVerdict(
                out -> {
                  out.write(1);
                  out.close();
                }))
        .isEqualTo("With an exception at call 1, the code left the stream open");
    assertThat(
            writerVerdict(
                out -> {
                  try {
                    out.write(1);
                  } finally {
                    closeQuietly(out);
                  }
                }))
        .startsWith("With a failing close, the code hid an exception");
  }

  private static void closeQuietly(AutoCloseable stream) {
    try {
      stream.close();
    } catch (Exception ignored) {
      // The mistake under test.
    }
  }

  private static AssertionError verdict(Reading<?> code, Option... options) {
    return assertThrows(AssertionError.class, () -> Faults.checkReader(INPUT, code, options));
  }

  private static String verdictOnBorrowed(Reading<?> code) {
    return verdict(code, BORROWS_STREAM).getMessage();
  }

  private static String writerVerdict(Writing code) {
    return assertThrows(AssertionError.class, () -> Faults.checkWriter(code)).getMessage();
  }
}
