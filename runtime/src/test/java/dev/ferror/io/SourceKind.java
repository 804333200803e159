package dev.ferror.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Every way to make a reader over the same bytes. */
enum SourceKind {
  ARRAY,
  HEAP_BUFFER,
  READ_ONLY_BUFFER,
  DIRECT_BUFFER,
  FILE,
  SHARED_FILE,
  STREAM,
  ONE_BYTE_STREAM,
  /** Some of its reads even give 0 bytes. */
  RAGGED_STREAM;

  boolean canSeekBack() {
    return compareTo(STREAM) < 0;
  }

  /** Opens a reader, for which it may overwrite {@code file}. */
  ByteReader open(byte[] content, Path file) throws IOException {
    int padded = content.length + 8;
    Random random = new Random(content.length);
    switch (this) {
      case ARRAY:
        return ByteReader.of(content);
      case HEAP_BUFFER:
        return ByteReader.of(inMiddleOf(ByteBuffer.allocate(padded), content));
      case READ_ONLY_BUFFER:
        return ByteReader.of(inMiddleOf(ByteBuffer.allocate(padded), content).asReadOnlyBuffer());
      case DIRECT_BUFFER:
        return ByteReader.of(inMiddleOf(ByteBuffer.allocateDirect(padded), content));
      case FILE:
        return ByteReader.open(Files.write(file, content));
      case SHARED_FILE:
        return ByteReader.open(Files.write(file, content), ByteReader.of(content));
      case STREAM:
        return ByteReader.of(new ChunkedStream(content, () -> Integer.MAX_VALUE));
      case ONE_BYTE_STREAM:
        return ByteReader.of(new ChunkedStream(content, () -> 1));
      case RAGGED_STREAM:
        return ByteReader.of(
            new ChunkedStream(content, () -> random.nextInt(1 << random.nextInt(15))));
    }
    throw new AssertionError(this);
  }

  /** With an array offset, a position, a limit and a byte order that a reader could trip over. */
  private static ByteBuffer inMiddleOf(ByteBuffer room, byte[] content) {
    ByteBuffer buffer = room.position(2).slice();
    buffer.position(3).put(content).flip().position(3);
    return buffer.order(ByteOrder.LITTLE_ENDIAN);
  }
}
