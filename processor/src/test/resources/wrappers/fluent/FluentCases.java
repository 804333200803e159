package fluent;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.*;
import java.io.*;
import java.nio.channels.SeekableByteChannel;
import java.sql.*;

/** Methods that return their own type, whole types with a few methods refined, and attempt. */
@SuppressWarnings("try")
public class FluentCases {
  private final IOException full = new IOException("full");
  private int closes;

  private final Writer fullDisk = new Writer() {
    @Override public void write(char[] text, int offset, int length) throws IOException { throw full; }
    @Override public void flush() {}
    @Override public void close() { closes++; }
  };

  @ErrorState(of = Writer.class)
  interface Text {
    Text append(CharSequence text);
  }

  public void chainThatFailsStillClosesTheDelegate() {
    IOException thrown = assertThrows(IOException.class, () -> {
      try (StickyFluentCases_Text out = StickyFluentCases_Text.wrap(fullDisk).append("head")) {
        out.append("body");
      }
    });
    assertThat(thrown).isSameInstanceAs(full);
    assertThat(closes).isEqualTo(1);
  }

  @ErrorState
  interface Folder extends Closeable {
    Folder openChild() throws IOException;
    @Owning Folder enter() throws IOException;
    @Fallback("this") Folder nextPage() throws IOException;
  }

  public void closingAFailedChildLeavesItsParentOpen() {
    StickyFluentCases_Folder root = StickyFluentCases_Folder.wrap(new Folder() {
      @Override public Folder openChild() throws IOException { throw full; }
      @Override public Folder enter() { return this; }
      @Override public Folder nextPage() { return this; }
      @Override public void close() { closes++; }
    });
    assertThat(root.openChild().tryClose()).hasValue(full);
    assertThat(root.enter().tryClose()).hasValue(full);
    assertThat(closes).isEqualTo(0);
    assertThat(root.nextPage()).isSameInstanceAs(root);
  }

  @ErrorState(of = Writer.class)
  interface Bare {}

  public void withoutWholeTheResultKeepsItsType() throws Exception {
    assertThat(StickyFluentCases_Bare.class.getMethod("append", char.class).getReturnType()).isEqualTo(Writer.class);
  }

  @ErrorState(of = Writer.class, whole = true)
  interface Whole {}

  public void wholeTypeKeepsAChainUnderTheState() {
    StickyFluentCases_Whole out = StickyFluentCases_Whole.wrap(fullDisk);
    assertThat(out.append('a').append("b").append("c", 0, 1)).isSameInstanceAs(out);
    assertThat(out.tryClose()).hasValue(full);
    assertThat(closes).isEqualTo(1);
  }

  @ErrorState(of = BufferedWriter.class, whole = true)
  interface Buffered {}

  @ErrorState(of = BufferedWriter.class)
  interface Listed {
    Listed append(char letter);
  }

  public void inheritedFluentMethodGivesTheWrapper() throws IOException {
    StringWriter text = new StringWriter();
    try (StickyFluentCases_Buffered out = StickyFluentCases_Buffered.wrap(new BufferedWriter(text))) {
      out.append("a").append('b').write("c");
    }
    StickyFluentCases_Listed.wrap(new BufferedWriter(text)).append('d').close();
    assertThat(text.toString()).isEqualTo("abcd");
  }

  @ErrorState(of = ResultSet.class, whole = true)
  interface Rows {
    @Fallback("\"?\"") String getString(int column);
  }

  @ErrorState(of = Statement.class, whole = true)
  interface Query {
    Rows executeQuery(String sql);
    @Always void cancel();
  }

  public void listedMethodsOnlyRefineAWholeType() {
    SQLException down = new SQLException();
    StickyFluentCases_Query query = StickyFluentCases_Query.open(() -> { throw down; });
    StickyFluentCases_Rows rows = query.executeQuery("");
    assertThat(query.executeUpdate("")).isEqualTo(0);
    assertThat(rows.getString(1)).isEqualTo("?");
    assertThat(rows.getString("name")).isEmpty();
    assertThat(rows.error()).hasValue(down);
  }

  @ErrorState(of = SeekableByteChannel.class, whole = true)
  interface Channel {
    SeekableByteChannel truncate(long size);
  }

  public void listedResultStaysAsListed() throws Exception {
    Class<?> wrapper = StickyFluentCases_Channel.class;
    assertThat(wrapper.getMethod("position", long.class).getReturnType()).isEqualTo(wrapper);
    assertThat(wrapper.getMethod("truncate", long.class).getReturnType()).isEqualTo(SeekableByteChannel.class);
  }

  public static class Pipe<R> {
    public Pipe<R> put(R item) throws IOException { return this; }
    public <S> Pipe<S> map(S item) throws IOException { return new Pipe<>(); }
  }

  public static class LongPipe<R> extends Pipe<R> {}

  @ErrorState(of = Pipe.class, whole = true)
  interface Piped {}

  @ErrorState(of = LongPipe.class, whole = true)
  interface LongPiped {}

  public void genericTypes() {
    StickyFluentCases_Piped<String> text = StickyFluentCases_Piped.wrap(new Pipe<String>()).put("a");
    StickyFluentCases_Piped<Integer> numbers = text.map(1);
    numbers.setError(full);
    assertThat(text.error()).hasValue(full);
    StickyFluentCases_LongPiped<String> inherited = StickyFluentCases_LongPiped.wrap(new LongPipe<String>());
    assertThat(inherited.put("a")).isSameInstanceAs(inherited);
  }

  public void attemptGivesItsValueOrTheFallback() {
    StickyFluentCases_Text out = StickyFluentCases_Text.wrap(fullDisk);
    int length = out.attempt(writer -> 5, -1);
    assertThat(length).isEqualTo(5);
    assertThat(out.attempt(writer -> writer.append('a').toString(), "none")).isEqualTo("none");
    assertThat(out.attempt(writer -> 5, -1)).isEqualTo(-1);
    assertThat(out.error()).hasValue(full);
  }

  @ErrorState
  interface Retrier {
    int attempt(java.util.function.IntUnaryOperator task, int times) throws IOException;
  }

  public void ownAttemptWithTwoParametersStaysCallable() {
    assertThat(StickyFluentCases_Retrier.wrap((task, times) -> task.applyAsInt(times)).attempt(n -> n + 1, 2)).isEqualTo(3);
  }
}
