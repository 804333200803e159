import dev.ferror.ErrorState;
import dev.ferror.io.ByteWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/** The commit would replace a good file with a bare gzip header. */
public class CommitBeforeFinish {
  @ErrorState(of = GZIPOutputStream.class)
  interface Packer {}

  static OutputStream view(ByteWriter out) {
    return new OutputStream() {
      @Override
      public void write(int value) {
        out.writeByte(value);
      }
    };
  }

  static void save(Path file, byte[] content) throws IOException {
    try (var out = ByteWriter.replace(file);
        var packer = StickyCommitBeforeFinish_Packer.open(() -> new GZIPOutputStream(view(out)), out)) {
      packer.write(content);
      out.commit(); // expect: UnflushedOutput
    }
  }

  static void finishes(Path file, byte[] content) throws IOException {
    try (var out = ByteWriter.replace(file);
        var packer = StickyCommitBeforeFinish_Packer.open(() -> new GZIPOutputStream(out.asOutputStream()), out)) {
      packer.write(content);
      packer.finish();
      out.commit();
    }
  }

  static void finishesInAStep(OutputStream other) throws IOException {
    var packer = StickyCommitBeforeFinish_Packer.wrap(new GZIPOutputStream(other));
    packer.write(1);
    packer.attempt(GZIPOutputStream::finish);
    packer.throwIfError();
  }

  static void onlySharesTheState(ByteWriter out, OutputStream other) throws IOException {
    try (var packer = StickyCommitBeforeFinish_Packer.open(() -> new GZIPOutputStream(other), out)) {
      packer.write(1);
      out.commit();
    }
  }
}
