package dev.ferror.io;

import dev.ferror.MayReturnEof;
import dev.ferror.Owning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file, pipe or device, whose errors name it. */
final class OpenFile implements Source, Sink {
  /** A channel copies through native memory as large as the request, and keeps that memory. */
  private static final int MAX_TRANSFER = 64 * 1024;

  private final Path file;
  private final SeekableByteChannel channel;

  OpenFile(Path file, @Owning SeekableByteChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  @Owning
  static Source forReading(Path file) throws IOException {
    return new OpenFile(file, Files.newByteChannel(file));
  }

  /** For reading from start to end: the channel of a zip entry would first inflate all of it. */
  @Owning
  static Source forReadingThrough(Path file) throws IOException {
    return file.getFileSystem().equals(FileSystems.getDefault())
        ? forReading(file)
        : new StreamSource(Files.newInputStream(file));
  }

  @Owning
  static Sink forWriting(Path file) throws IOException {
    return new OpenFile(
        file,
        Files.newByteChannel(
            file,
            StandardOpenOption.WRITE,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING));
  }

  @Override
  @MayReturnEof
  public int read(byte[] into, int offset, int length) throws IOException {
    ByteBuffer target = ByteBuffer.wrap(into, offset, Math.min(length, MAX_TRANSFER));
    try {
      return channel.read(target);
    } catch (IOException e) {
      throw FileErrors.naming(file, e);
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      int done = 0;
      while (done < length) {
        int count = Math.min(length - done, MAX_TRANSFER);
        done += channel.write(ByteBuffer.wrap(bytes, offset + done, count));
      }
    } catch (IOException e) {
      throw FileErrors.naming(file, e);
    }
  }

  @Override
  public boolean canSeek() {
    try {
      return channel.position() >= 0;
    } catch (IOException | UnsupportedOperationException pipe) {
      return false;
    }
  }

  @Override
  public void seek(long offset) throws IOException {
    try {
      channel.position(offset);
    } catch (IOException e) {
      throw FileErrors.naming(file, e);
    }
  }

  @Override
  public long sizeHint() throws IOException {
    return canSeek() ? channel.size() : 0;
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileErrors.naming(file, e);
    }
  }
}
