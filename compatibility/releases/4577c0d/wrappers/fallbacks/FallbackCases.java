package fallbacks;

import static com.google.common.truth.Truth.assertThat;

import dev.ferror.*;
import java.io.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;
import org.jspecify.annotations.Nullable;

/** The table of fallbacks. */
public class FallbackCases {
  @ErrorState
  interface Table {
    long UNKNOWN = -2;
    int SMALL = 3;

    static List<String> header() { return List.of("id"); }
    static <T> List<T> none() { return List.of(); }

    @Fallback("7") int read(char c) throws IOException;
    @Fallback("UNKNOWN") long size();
    @Fallback("SMALL") Byte small();
    @Fallback("header") List<String> columns();
    @Fallback("none()") Collection<Integer> widths();
    @Fallback("\"*/ \\\\u000a $L \\\"é\\n\"") String text();
    @Fallback("'\\''") char quote();
    @Fallback("null") String nothing();

    int read();
    long read(long limit);
    short read(short limit);
    @MayReturnEof int next();
    @MayReturnEof Long nextBoxed();
    String readLine();
    @Nullable String comment();
    @Nullable String[] cells();
    String @Nullable [] row();

    boolean flag();
    char letter();
    Byte boxedByte();
    Long boxedLong();
    Float boxedFloat();
    double real();
    Void none(int unused);
    String name();
    byte[] bytes();
    int[][] grid();
    List<String>[] buckets();
    <T> T[] toArray(T[] into);
    Optional<? extends Number> optional();
    OptionalInt optionalInt();
    Iterable<String> iterable();
    NavigableMap<String, ? super Integer> map();
    Deque<String> deque();
    BlockingQueue<String> queue();
    TreeSet<String> tree();
    Properties properties();
    EnumSet<TimeUnit> units();
    EnumMap<TimeUnit, String> unitNames();
    com.google.common.collect.ImmutableList<String> immutable();
    Iterator<String> iterator();
    PrimitiveIterator.OfLong longs();
    Spliterator.OfInt split();
    Enumeration<String> enumeration();
    Stream<String> stream();
    DoubleStream doubles();
  }

  private final StickyFallbackCases_Table table = StickyFallbackCases_Table.open(() -> { throw new IOException(); });

  public void chosen() {
    assertThat(table.read('c')).isEqualTo(7);
    assertThat(table.size()).isEqualTo(-2);
    assertThat(table.small()).isEqualTo((byte) 3);
    assertThat(table.columns()).containsExactly("id");
    assertThat(table.widths()).isEmpty();
    assertThat(table.text()).isEqualTo("*/ \\u000a $L \"é\n");
    assertThat(table.quote()).isEqualTo('\'');
    assertThat(table.nothing()).isNull();
  }

  public void endOfInput() {
    assertThat(List.<Object>of(table.read(), table.read(1L), table.next(), table.nextBoxed()))
        .containsExactly(-1, -1L, -1, -1L);
    assertThat(table.read((short) 1)).isEqualTo((short) 0);
    assertThat(table.readLine()).isNull();
  }

  public void nullable() {
    assertThat(table.comment()).isNull();
    assertThat(table.row()).isNull();
    assertThat(table.cells()).isEmpty();
  }

  public void zeros() {
    assertThat(List.<Object>of(table.flag(), table.letter(), table.boxedByte(), table.boxedLong(), table.boxedFloat(), table.real()))
        .containsExactly(false, '\0', (byte) 0, 0L, 0f, 0d);
    assertThat(table.none(0)).isNull();
  }

  public void empties() {
    assertThat(table.name()).isEmpty();
    assertThat(table.bytes()).isEmpty();
    assertThat(table.bytes()).isSameInstanceAs(table.bytes());
    assertThat(table.grid()).isEmpty();
    assertThat(table.buckets()).isEmpty();
    String[] copy = table.toArray(new String[3]);
    assertThat(copy).isEmpty();
    assertThat(table.optional()).isEmpty();
    assertThat(table.optionalInt()).isEmpty();
    for (Iterable<String> empty : List.of(table.iterable(), table.deque(), table.queue(), table.tree(), table.immutable())) {
      assertThat(empty).isEmpty();
    }
    assertThat(table.map()).isEmpty();
    assertThat(table.units()).isEmpty();
    assertThat(table.unitNames()).isEmpty();
    assertThat(table.properties()).isEmpty();
    assertThat(table.iterator().hasNext() || table.longs().hasNext() || table.enumeration().hasMoreElements()).isFalse();
    assertThat(table.split().estimateSize() + table.stream().count() + table.stream().count() + table.doubles().count()).isEqualTo(0);
  }
}
