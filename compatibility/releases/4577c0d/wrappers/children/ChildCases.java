package children;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.sql.SQLException;

/** Methods that return another wrapped type. */
public class ChildCases {
  private final SQLException corrupt = new SQLException();

  public void childSharesTheState() {
    StickyArchive archive = StickyArchive.wrap(() -> () -> { throw corrupt; });
    StickyEntry entry = archive.first().archive().first();
    entry.size();
    assertThat(entry.error()).hasValue(corrupt);
    assertThat(assertThrows(IOException.class, archive::throwIfError)).hasCauseThat().isSameInstanceAs(corrupt);
  }

  public void childAfterAFailureIsAFailedWrapper() {
    IOException torn = new IOException();
    StickyArchive archive = StickyArchive.wrap(() -> { throw torn; });
    StickyEntry entry = archive.first();
    assertThat(entry.size()).isEqualTo(0);
    assertThat(entry.next().archive().error()).hasValue(torn);
    assertThat(archive.find("a")).isNull();

    archive.clearError();
    assertThat(archive.hasError()).isFalse();
    entry.size();
    assertThat(archive.error()).hasValue(torn);
  }

  public void nullStaysNullAndFluentCallsGiveTheSameWrapper() {
    StickyArchive archive = StickyArchive.wrap(() -> () -> 5);
    assertThat(archive.find("")).isNull();
    assertThat(archive.find("a").size()).isEqualTo(5);
    assertThat(archive.rewind()).isSameInstanceAs(archive);
  }
}
