package dev.ferror.io;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.arbitraries.ListArbitrary;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** ByteReader gives what DataInputStream gives, and its fallbacks from where that throws. */
class ByteReaderPropertiesTest {
  private static final ByteBuffer NONE = ByteBuffer.allocate(0);

  private Path file;

  @BeforeProperty
  void createFile() throws IOException {
    file = Files.createTempFile("ferror", ".bin");
  }

  @AfterProperty
  void deleteFile() throws IOException {
    Files.delete(file);
  }

  @Property(seed = "1", tries = 60)
  void equalsDataInputStreamAtEveryCut(@ForAll("shortCalls") List<Call> calls, @ForAll long seed)
      throws IOException {
    byte[] content = content(seed, 48);
    for (int cut = 0; cut <= content.length; cut++) {
      assertSameOnEverySource(Arrays.copyOf(content, cut), calls);
    }
  }

  @Property(seed = "2", tries = 200)
  void equalsDataInputStreamAcrossRefills(
      @ForAll("longCalls") List<Call> calls,
      @ForAll long seed,
      @ForAll @IntRange(max = 30) int buffers,
      @ForAll @IntRange(max = 16) int rest)
      throws IOException {
    assertSameOnEverySource(content(seed, buffers * ByteArrays.BUFFER_LENGTH + rest), calls);
  }

  @Property(seed = "3", tries = 50)
  void seeksAndOrdersAsByteBufferDoes(@ForAll long seed) throws IOException {
    byte[] content = content(seed, 5 * ByteArrays.BUFFER_LENGTH);
    for (SourceKind kind : SourceKind.values()) {
      Random random = new Random(seed);
      ByteBuffer expected = ByteBuffer.wrap(content);
      try (ByteReader in = kind.open(content, file)) {
        for (int i = 0; i < 20; i++) {
          int from = kind.canSeekBack() ? 0 : expected.position();
          int offset = from + random.nextInt(kind.canSeekBack() ? content.length - 14 : 2000);
          ByteOrder order = random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
          expected.position(offset).order(order);
          in.order(order).seek(offset);
          assertThat(List.of(in.readShort(), in.readInt(), in.readLong(), in.position()))
              .isEqualTo(
                  List.of(
                      expected.getShort(), expected.getInt(), expected.getLong(), offset + 14L));
        }
      }
    }
  }

  private void assertSameOnEverySource(byte[] content, List<Call> calls) throws IOException {
    List<Object> expected = new ArrayList<>();
    Reference reference = new Reference(content);
    String failure = null;
    long stoppedAt = 0;
    for (Call call : calls) {
      Object result = call.fallback();
      if (failure == null) {
        long start = reference.position();
        try {
          result = call.on(reference);
          stoppedAt = reference.position();
        } catch (EOFException e) {
          failure = " at offset " + start + ", but the input ends at offset " + content.length;
          stoppedAt = call.isBulk() ? content.length : start;
        }
      }
      expected.add(Arrays.asList(result, stoppedAt, failure != null));
    }

    for (SourceKind kind : SourceKind.values()) {
      ByteReader in = kind.open(content, file);
      List<Object> actual = new ArrayList<>();
      for (Call call : calls) {
        actual.add(Arrays.asList(call.on(in), in.position(), in.hasError()));
      }
      IOException error = in.tryClose().orElse(null);
      assertWithMessage("%s of %s bytes", kind, content.length).that(actual).isEqualTo(expected);
      if (failure == null) {
        assertThat(error).isNull();
      } else {
        assertThat(error).isInstanceOf(EOFException.class);
        assertThat(error).hasMessageThat().endsWith(failure);
      }
    }
  }

  /** Random bytes with enough CRs and LFs among them to make every kind of line end. */
  private static byte[] content(long seed, int length) {
    Random random = new Random(seed);
    byte[] content = new byte[length];
    random.nextBytes(content);
    for (int i = 0; i < length / 4; i++) {
      content[random.nextInt(length)] = (byte) (random.nextBoolean() ? '\r' : '\n');
    }
    return content;
  }

  @Provide
  Arbitrary<List<Call>> shortCalls() {
    return calls(Arbitraries.integers().between(0, 9)).ofMaxSize(16);
  }

  @Provide
  Arbitrary<List<Call>> longCalls() {
    int buffer = ByteArrays.BUFFER_LENGTH;
    return calls(
            Arbitraries.oneOf(
                Arbitraries.integers().between(buffer - 16, buffer + 1),
                Arbitraries.integers().between(0, 10 * buffer)))
        .ofMaxSize(80);
  }

  private static ListArbitrary<Call> calls(Arbitrary<Integer> lengths) {
    return Combinators.combine(Arbitraries.of(Method.class), lengths).as(Call::new).list();
  }

  @SuppressWarnings("ImmutableEnumChecker") // Nothing changes the lambdas or fallbacks.
  enum Method {
    BYTE((in, n) -> in.readByte(), (in, n) -> in.readByte(), (byte) 0),
    UNSIGNED_BYTE((in, n) -> in.readUnsignedByte(), (in, n) -> in.readUnsignedByte(), 0),
    BOOLEAN((in, n) -> in.readBoolean(), (in, n) -> in.readBoolean(), false),
    SHORT((in, n) -> in.readShort(), (in, n) -> in.readShort(), (short) 0),
    UNSIGNED_SHORT((in, n) -> in.readUnsignedShort(), (in, n) -> in.readUnsignedShort(), 0),
    CHAR((in, n) -> in.readChar(), (in, n) -> in.readChar(), '\0'),
    INT((in, n) -> in.readInt(), (in, n) -> in.readInt(), 0),
    UNSIGNED_INT((in, n) -> in.readUnsignedInt(), (in, n) -> in.readInt() & 0xFFFFFFFFL, 0L),
    LONG((in, n) -> in.readLong(), (in, n) -> in.readLong(), 0L),
    FLOAT((in, n) -> in.readFloat(), (in, n) -> in.readFloat(), 0f),
    DOUBLE((in, n) -> in.readDouble(), (in, n) -> in.readDouble(), 0d),
    PEEK((in, n) -> in.peek(), (in, n) -> in.peek(), -1),
    AT_END((in, n) -> in.atEnd(), (in, n) -> in.peek() < 0, true),
    LINE((in, n) -> in.readLine(Integer.MAX_VALUE, ISO_8859_1), (in, n) -> in.line(), null),
    BYTES((in, n) -> ByteBuffer.wrap(in.readBytes(n)), Reference::bytes, NONE),
    FULLY(Method::readFully, Reference::bytes, null),
    SKIP(Method::skip, (in, n) -> in.bytes(n).limit(0), NONE);

    final Action<ByteReader> actual;

    final Action<Reference> expected;

    final Object fallback;

    Method(Action<ByteReader> actual, Action<Reference> expected, Object fallback) {
      this.actual = actual;
      this.expected = expected;
      this.fallback = fallback;
    }

    private static ByteBuffer readFully(ByteReader in, int length) {
      byte[] room = new byte[length + 2];
      Arrays.fill(room, (byte) 7);
      in.readFully(room, 1, length);
      assertThat(new byte[] {room[0], room[length + 1]}).isEqualTo(new byte[] {7, 7});
      return ByteBuffer.wrap(room, 1, length);
    }

    private static ByteBuffer skip(ByteReader in, int length) {
      in.skip(length);
      return NONE;
    }
  }

  interface Action<T> {
    Object apply(T in, int length) throws IOException;
  }

  static final class Call {
    private final Method method;
    private final int length;

    Call(Method method, int length) {
      this.method = method;
      this.length = length;
    }

    Object on(ByteReader in) throws IOException {
      return method.actual.apply(in, length);
    }

    Object on(Reference in) throws IOException {
      return method.expected.apply(in, length);
    }

    Object fallback() {
      return method == Method.FULLY ? ByteBuffer.allocate(length) : method.fallback;
    }

    boolean isBulk() {
      return method.compareTo(Method.BYTES) >= 0;
    }

    @Override
    public String toString() {
      return isBulk() ? method + "(" + length + ")" : method.toString();
    }
  }

  static final class Reference extends DataInputStream {
    private final int length;

    Reference(byte[] content) {
      super(new PushbackInputStream(new ByteArrayInputStream(content)));
      this.length = content.length;
    }

    long position() throws IOException {
      return (long) length - available();
    }

    int peek() throws IOException {
      int next = read();
      if (next >= 0) {
        ((PushbackInputStream) in).unread(next);
      }
      return next;
    }

    @SuppressWarnings("deprecation") // It decodes as ISO 8859-1, which is what is compared.
    String line() throws IOException {
      return readLine();
    }

    ByteBuffer bytes(int count) throws IOException {
      byte[] bytes = new byte[count];
      readFully(bytes);
      return ByteBuffer.wrap(bytes);
    }
  }
}
